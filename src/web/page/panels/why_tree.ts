// A justification as a tree. It may be long and go round in circles, so each step is unfolded in one
// place only, and what lies deep only when it is opened.
import type { Reason, ReasonKind, WhyStep } from "../../worker/explanations";
import { code, element, type Child } from "../dom";
import type { Page } from "../page";
import { placeLink } from "../parts";

const OPEN_DEPTH = 6;
const MOST_OPEN_STEPS = 60;
const MOST_BRANCHES = 100;

/** After an atom that has only this reason, and as one of several. */
const PHRASES: Record<ReasonKind, [string, string]> = {
  fact: ["is a fact", ""],
  derived: ["is derived", ""],
  chosen: ["is chosen", ""],
  disjunct: ["satisfies a disjunction", ""],
  blocked: ["fails: its rule is blocked", "blocked"],
  not_chosen: ["is not chosen", "not chosen"],
  other_disjunct: ["is not needed", "not needed"],
  no_instance: ["fails: its rule cannot apply", "cannot apply"],
  elements: ["", ""],
};

export function whyTree(page: Page, steps: WhyStep[]): HTMLElement {
  const unfolded = new Set<number>();

  function citation({ kind, file = "", line = 0, rule }: Reason): Child {
    const text = rule !== undefined && kind !== "fact" && code(rule);
    return line > 0 && element("span", { class: "citation" }, text, placeLink(page, file, line));
  }

  function branches<Item>(items: Item[], branch: (item: Item) => Child): Child[] {
    const more = items.length - MOST_BRANCHES;
    const rest = more > 0 ? [element("li", { class: "hint" }, `and ${more} more`)] : [];
    return [...items.slice(0, MOST_BRANCHES).map(branch), ...rest];
  }

  function premises({ supports, assumes, obstacle }: Reason, depth: number): Child[] {
    const numbers = [...supports, ...assumes];
    if (numbers.length === 0 && obstacle !== undefined)
      return [element("li", {}, element("p", {}, code(obstacle), " cannot hold"))];
    return branches(numbers, (number) => stepNode(number, depth + 1));
  }

  function node(words: Child[], cited: Child, below: (() => Child[]) | null, open: boolean): Child {
    if (!below) return element("li", {}, element("p", {}, ...words, cited));
    const list = element("ul");
    const toggle = element("button", { class: "fold" }, ...words);
    const show = (isOpen: boolean): void => {
      if (isOpen && !list.firstChild) list.append(...below().filter((it) => it instanceof Node));
      list.hidden = !isOpen;
      toggle.ariaExpanded = String(isOpen);
    };
    toggle.addEventListener("click", () => {
      show(toggle.ariaExpanded !== "true");
    });
    show(open);
    return element("li", {}, element("p", {}, toggle, cited), list);
  }

  function stepNode(number: number, depth: number): Child {
    const step = steps[number];
    if (!step) return null;
    const { holds, reasons, complete } = step;
    const truth = holds ? "holds" : "fails";
    const subject = element("code", { class: `chip ${truth}` }, step.atom ?? step.condition ?? "");
    const only = reasons.length === 1 && complete ? reasons[0] : undefined;
    const isLeaf = only
      ? only.supports.length + only.assumes.length === 0 && only.obstacle === undefined
      : reasons.length === 0;
    if (!isLeaf && unfolded.has(number))
      return node([subject, ` ${truth} (explained already)`], null, null, false);
    unfolded.add(number);
    const isOpen = depth < OPEN_DEPTH && unfolded.size <= MOST_OPEN_STEPS;

    if (only) {
      const words = [subject, ` ${PHRASES[only.kind][0] || truth}`];
      return node(words, citation(only), isLeaf ? null : () => premises(only, depth), isOpen);
    }
    if (isLeaf) {
      const phrase = complete && !holds && step.atom ? "fails: it has no rule" : truth;
      return node([subject, ` ${phrase}`], null, null, false);
    }
    const reasonNode = (reason: Reason): Child => {
      const isEnd = reason.supports.length + reason.assumes.length === 0 && !reason.obstacle;
      const below = isEnd ? null : () => premises(reason, depth);
      return node([PHRASES[reason.kind][1] || truth], citation(reason), below, isOpen);
    };
    const all = (): Child[] => [
      ...branches(reasons, reasonNode),
      !complete && element("li", { class: "hint" }, "and more"),
    ];
    return node([subject, holds ? " holds" : " fails: no rule derives it"], null, all, isOpen);
  }

  return element("ul", { class: "tree" }, stepNode(0, 0));
}
