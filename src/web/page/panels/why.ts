// Why an atom holds or fails, or else why there is no answer set.
import type { CoreRule, Why as Justification } from "../../worker/explanations";
import { button, code, element, entry, fill, hint, type Child } from "../dom";
import type { Page, Panel } from "../page";
import { atomChips, doubtsOfAtom, picture, placeLink, setOf, trouble } from "../parts";
import { programOf } from "../state";
import type { Job, Solver } from "../workers";
import { assuming } from "./answers";
import { whyTree } from "./why_tree";

const MOST_CORE_RULES = 200;

export class Why implements Panel {
  readonly root = element("div", { class: "why" });
  private readonly chips = element("div", { class: "chips", role: "group", "aria-label": "Atoms" });
  private readonly inSet = element("input", { type: "checkbox" });
  private readonly drawn = element("input", { type: "checkbox" });
  private readonly answer = element("div");
  private readonly form: HTMLElement;

  constructor(
    private readonly page: Page,
    private readonly solver: Solver,
  ) {
    this.inSet.addEventListener("change", () => {
      page.change({ explainsInSet: this.inSet.checked });
    });
    this.drawn.addEventListener("change", () => {
      page.change({});
    });
    this.form = element(
      "div",
      {},
      element("h3", {}, "Pick an atom"),
      this.chips,
      element(
        "div",
        { class: "chips tools" },
        entry("Another atom", { Explain: this.pick }),
        element("label", { title: "The set picked under Reduct" }, this.inSet, "In the picked set"),
        element("label", {}, this.drawn, "As a picture"),
      ),
    );
  }

  private readonly pick = (atom: string): void => {
    this.page.change({ atom });
  };

  async update(job: Job): Promise<void> {
    const { page, solver } = this;
    const program = programOf(page.state);
    const { atom, set, explainsInSet } = page.state;
    this.inSet.checked = explainsInSet;

    const core = await solver.ask(job, program, "core", null);
    if (!core.value) {
      fill(this.root, trouble(page, core));
      return;
    }
    if (core.value.json) {
      fill(this.root, ...this.blame(core.value.json, core.value.text));
      return;
    }

    const atoms = (await solver.ask(job, program, "atoms", null)).value ?? {
      items: [],
      omitted: 0,
    };
    fill(this.chips, ...atomChips(atoms, atom ? [atom] : [], this.pick));
    const parts = atom
      ? await this.explain(job, atom, explainsInSet ? set : null)
      : [hint("You will see the rules that derive it, or what blocks each of them.")];
    fill(this.answer, ...parts);
    fill(this.root, this.form, this.answer);
  }

  private async explain(job: Job, atom: string, set: string[] | null): Promise<Child[]> {
    const { page } = this;
    const reply = await this.solver.ask(job, programOf(page.state), "why", { atom, set });
    if (!reply.value) return [trouble(page, reply)];
    const { json, text, dot } = reply.value;
    if (!json.answer_set) return [hint(text)];
    page.editor.cite(
      json.steps[0]?.reasons.map(({ file = "", line = 0 }) => ({ file, line })) ?? [],
    );
    return [
      doubtsOfAtom(page, reply),
      this.verdict(json, json.answer_set, set !== null),
      this.drawn.checked && dot
        ? await picture(page, job, dot, "Derivation")
        : whyTree(page, json.steps),
    ];
  }

  private verdict({ atom, holds }: Justification, answerSet: string[], wasGiven: boolean): Child {
    const { page } = this;
    const { assumptions, modes } = page.state;
    const optimal = modes.includes("optimal") ? "optimal " : "";
    const scope = assumptions.length > 0 ? " under the assumptions" : "";
    const isImpossible = !holds && !wasGiven;
    const title = isImpossible
      ? `holds in no ${optimal}answer set${scope}`
      : holds
        ? "holds"
        : "fails";
    const insist = (): void => {
      page.change({ assumptions: assuming(assumptions, atom) });
    };
    return element(
      "div",
      { class: "narration", "data-verdict": String(holds) },
      element("h3", {}, code(atom), ` ${title}`),
      element(
        "p",
        {},
        isImpossible ? "This is why it fails in " : "in the answer set ",
        setOf(answerSet),
        ". ",
        isImpossible && !optimal && button({ class: "link" }, insist, "Assume it all the same"),
      ),
    );
  }

  /** The library's text is a verdict, then the rules indented under headings, then remarks. */
  private blame(rules: CoreRule[], text: string): Child[] {
    const [verdict = "", ...remarks] = text.split("\n").filter((line) => /^\S.*\.$/.test(line));
    const list = (title: string, chosen: CoreRule[]): Child[] => {
      const rows = chosen
        .slice(0, MOST_CORE_RULES)
        .map(({ file, line, rule }) =>
          element(
            "tr",
            {},
            element("td", {}, placeLink(this.page, file, line)),
            element("td", {}, code(rule)),
          ),
        );
      if (rows.length === 0) return [];
      return [
        element("h3", {}, title),
        element("table", { class: "rules" }, element("tbody", {}, ...rows)),
        chosen.length > rows.length && hint(`and ${chosen.length - rows.length} more`),
      ];
    };
    const constraints = rules.filter(({ constraint }) => constraint);
    const others = rules.filter(({ constraint }) => !constraint);
    this.page.editor.cite(rules);
    return [
      element(
        "div",
        { class: "narration", "data-verdict": "false" },
        element("h3", {}, verdict.replace(/\.$/, "")),
        element("p", {}, remarks.join(" ")),
      ),
      ...list("What cannot be met", constraints),
      ...list(constraints.length > 0 ? "Given" : "To blame", others),
    ];
  }
}
