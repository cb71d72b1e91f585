// Pick a set of atoms, and step through its reduct and the least model of that.
import type { Check, ReducedRule, SourceRule } from "../../worker/explanations";
import { button, code, element, entry, fill, hint, plural, type Child } from "../dom";
import type { Page, Panel } from "../page";
import { atomChips, placeLink, trouble } from "../parts";
import { programOf, toggled } from "../state";
import type { Job, Solver } from "../workers";
import { isSame, stepsOf, type Step } from "./reduct_steps";

const MOST_ATOMS_IN_VIEW = 80;
const MOST_VIOLATED_RULES = 40;

function atomList(label: string, atoms: string[], kindOf: (atom: string) => string): Child[] {
  // Of a long list, those that are marked come first.
  const isLong = atoms.length > MOST_ATOMS_IN_VIEW;
  const ordered = isLong ? [...atoms.filter(kindOf), ...atoms.filter((it) => !kindOf(it))] : atoms;
  const chips = ordered
    .slice(0, MOST_ATOMS_IN_VIEW)
    .map((atom) => element("code", { class: `chip ${kindOf(atom)}` }, atom));
  const rest = isLong ? `and ${atoms.length - chips.length} more` : atoms.length === 0 && "empty";
  return [
    element("dt", {}, label),
    element("dd", { class: "chips" }, ...chips, rest && element("span", { class: "hint" }, rest)),
  ];
}

function reducedForm({ kept, rule, as = rule, because = "" }: ReducedRule): Child {
  return kept ? code(as) : element("span", { class: "hint" }, `dropped: ${because}`);
}

export class Reduct implements Panel {
  readonly root = element("div", { class: "reduct" });
  private readonly chips = element("div", { class: "chips", role: "group", "aria-label": "Atoms" });
  private readonly walk = element("div");
  private readonly narration = element("div", { class: "narration", "aria-live": "polite" });
  private readonly stage = element("div");
  private readonly position = element("span", { class: "hint" });
  private check: Check | null = null;
  private steps: Step[] = [];
  private index = 0;
  private wantsAnswerSet = false;

  private readonly moves = (
    [
      ["‹ Back", () => this.index - 1],
      ["Next step ›", () => this.index + 1],
      ["Verdict", () => this.steps.length - 1],
    ] as const
  ).map(([label, target], place) => {
    const move = (): void => {
      this.goTo(target());
    };
    return { target, button: button({ class: place === 1 && "primary" }, move, label) };
  });
  private readonly controls = element(
    "div",
    { class: "chips controls" },
    ...this.moves.map((move) => move.button),
    this.position,
  );

  constructor(
    private readonly page: Page,
    private readonly solver: Solver,
  ) {
    const pick = (set: string[]): void => {
      page.change({ set });
    };
    const find = (): void => {
      this.wantsAnswerSet = true;
      pick([]);
    };
    this.root.append(
      element("h3", {}, "Pick a set of atoms"),
      this.chips,
      element(
        "div",
        { class: "chips tools" },
        button({}, find, "An answer set"),
        button(
          {},
          () => {
            pick([]);
          },
          "None",
        ),
        entry("Another atom", {
          Add: (atom) => {
            pick([...new Set([...page.state.set, atom])]);
          },
        }),
      ),
      this.walk,
    );
  }

  /** The next set is walked through from the start. */
  rewind(): void {
    this.index = 0;
    this.steps = [];
  }

  async update(job: Job): Promise<void> {
    const { page, solver, wantsAnswerSet } = this;
    const program = programOf(page.state);
    this.wantsAnswerSet = false;
    const atoms = await solver.ask(job, program, "atoms", null);
    if (!atoms.value) {
      fill(this.chips);
      fill(this.walk, trouble(page, atoms));
      return;
    }
    const { set } = page.state;
    const chips = atomChips(atoms.value, set, (atom) => {
      page.change({ set: toggled(page.state.set, atom) });
    });
    fill(this.chips, ...chips, chips.length === 1 && hint("Facts are in every set already."));

    let note: Child = null;
    const [first] = atoms.value.items;
    if (wantsAnswerSet && first !== undefined) {
      // An explanation names all the atoms of its answer set, and a listing only the shown ones.
      const reply = await solver.ask(job, program, "why", { atom: first, set: null });
      const found = reply.value?.json.answer_set;
      const open = new Set(atoms.value.items);
      if (found) {
        page.change({ set: atoms.value.omitted ? found : found.filter((atom) => open.has(atom)) });
        return;
      }
      note = reply.value ? hint("There is no answer set to pick.") : trouble(page, reply);
    }

    const reply = await solver.ask(job, program, "check", set);
    if (!reply.value) {
      fill(this.walk, trouble(page, reply));
      return;
    }
    // Whoever has reached the verdict is trying sets, and stays there.
    const wasAtEnd = this.index === this.steps.length - 1;
    this.check = reply.value.json;
    this.steps = stepsOf(this.check);
    fill(this.walk, note, this.controls, this.narration, this.stage);
    this.goTo(wasAtEnd ? this.steps.length - 1 : Math.min(this.index, this.steps.length - 1));
  }

  private goTo(index: number): void {
    const { check, steps } = this;
    const step = steps[index];
    if (!check || !step) return;
    this.index = index;
    this.position.textContent = `Step ${index + 1} of ${steps.length}`;
    for (const { button, target } of this.moves)
      button.ariaDisabled = String(target() === index || !steps[target()]);
    const isVerdict = index === steps.length - 1;
    this.narration.dataset.verdict = isVerdict ? String(check.stable) : "";
    fill(this.narration, element("h3", {}, step.title), element("p", {}, ...step.words));
    fill(this.stage, this.sets(check, step, isVerdict), ...this.rules(check, step));
    this.page.editor.cite(step.rules);
  }

  private sets(check: Check, { rounds }: Step, isVerdict: boolean): Child {
    const [set, unfounded] = [new Set(check.set), new Set(isVerdict ? check.unfounded : [])];
    const isGrowing = rounds !== undefined && this.steps[this.index - 1]?.rounds !== rounds;
    const newest = new Set(isGrowing ? check.rounds[rounds - 1] : []);
    const kindOf = (atom: string): string =>
      isVerdict && !set.has(atom) ? "faulty" : newest.has(atom) ? "new" : "";
    return element(
      "dl",
      { class: "sets" },
      ...atomList("The set", check.set, (atom) => (unfounded.has(atom) ? "faulty" : "")),
      ...(rounds === undefined
        ? []
        : atomList("Derived", check.rounds.slice(0, rounds).flat(), kindOf)),
    );
  }

  private rules({ reduct, violated, reduct_omitted }: Check, step: Step): Child[] {
    const row = (rule: SourceRule, reduced: Child, isDropped: boolean): Child => {
      const isMarked = step.rules.some((each) => isSame(each, rule));
      const mark = step.isFault ? "faulty" : step.rounds === undefined ? "" : "new";
      const tag = isMarked && mark && (step.isFault ? "violated" : "fires");
      return element(
        "tr",
        { class: isMarked && mark },
        element("td", {}, placeLink(this.page, rule.file, rule.line)),
        element("td", {}, element(isDropped ? "s" : "span", {}, code(rule.rule))),
        step.showsReduct && element("td", {}, reduced),
        element("td", { class: "tag" }, tag),
      );
    };
    const { showsReduct } = step;
    const rows = [
      ...reduct.map((rule) => row(rule, reducedForm(rule), showsReduct && !rule.kept)),
      ...violated
        .filter((rule) => !reduct.some((each) => isSame(each, rule)))
        .slice(0, MOST_VIOLATED_RULES)
        .map((rule) => row(rule, null, false)),
    ];
    const heading = (label: string, isSeen = true): Child =>
      element("th", {}, element("span", { class: !isSeen && "unseen" }, label));
    const headings = [
      heading("Place", false),
      heading("Ground rule"),
      showsReduct && heading("In the reduct"),
      heading("In this step", false),
    ];
    const omitted = `${reduct_omitted} more ground ${plural(reduct_omitted, "rule")}, and facts`;
    return [
      rows.length > 0 &&
        element(
          "table",
          { class: "rules" },
          element("thead", {}, element("tr", {}, ...headings)),
          element("tbody", {}, ...rows),
        ),
      hint(
        reduct_omitted > 0
          ? `Not shown: ${omitted}.`
          : "Facts are always kept. They are not shown, nor are rules that can never apply.",
      ),
    ];
  }
}
