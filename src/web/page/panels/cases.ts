// The twelve cases of the suppression task, counted here and now, beside what people answered.
import { examples } from "aspcount-corpus";
import type { Example } from "../../tools/example";
import type { Share } from "../../worker/protocol";
import { button, element, fill, hint, type Child } from "../dom";
import { percentage } from "../numbers";
import type { Page, Panel } from "../page";
import { bar } from "../parts";
import { programOf, stateOf } from "../state";
import type { Job, Solver } from "../workers";

const CASES = examples.filter(({ people }) => people);
const EXPERIMENTS = CASES[0]?.people?.map(({ experiment }) => experiment) ?? [];

interface Outcome {
  example: Example;
  share: Share | undefined;
}

function cell(text: string, ...more: Child[]): Child {
  return element("td", {}, element("span", { class: "percent" }, text), ...more);
}

function meanError(outcomes: Outcome[], experiment: number): string {
  let sum = 0;
  for (const { example, share } of outcomes) {
    const percent = example.people?.[experiment]?.percent;
    if (!share || percent === undefined) return "–";
    sum += Math.abs(100 * share.plausibility - percent);
  }
  return (sum / outcomes.length).toFixed(1);
}

export class Cases implements Panel {
  readonly root = element("div", { class: "cases" });

  constructor(
    private readonly page: Page,
    private readonly solver: Solver,
  ) {}

  async update(job: Job): Promise<void> {
    const { state } = this.page;
    const outcomes: Outcome[] = [];
    for (const example of CASES) {
      const program = programOf(example === state.example ? state : stateOf(example));
      const reply = await this.solver.ask(job, program, "count", { marginals: false });
      outcomes.push({ example, share: reply.value?.questions.items[0] });
    }
    const headings = ["Case", "Model", ...EXPERIMENTS].map((it) => element("th", {}, it));
    const errors = EXPERIMENTS.map((_, index) => cell(meanError(outcomes, index)));
    const label = element("th", { colspan: "2", scope: "row" }, "Mean absolute error, in points");
    fill(
      this.root,
      hint(
        "Byrne's suppression task, as modelled by Dietz, Fichte and Hamiti: the plausibility of " +
          "each conclusion, beside the share of people who drew it in two experiments. " +
          "Open a case and change its rules, and its row follows.",
      ),
      element(
        "table",
        {},
        element("thead", {}, element("tr", {}, ...headings)),
        element("tbody", {}, ...outcomes.map((outcome) => this.row(outcome))),
        element("tfoot", {}, element("tr", {}, label, ...errors)),
      ),
    );
  }

  private row({ example, share }: Outcome): Child {
    const open = (): void => {
      this.page.open(example, { tab: "cases" });
    };
    const link = button({ class: "link", "data-key": example.id }, open, example.title);
    return element(
      "tr",
      { "aria-current": example === this.page.state.example && "true" },
      element("th", { scope: "row" }, link),
      share ? cell(percentage(share), bar(share.plausibility)) : cell("–"),
      ...(example.people ?? []).map(({ percent }, index) =>
        cell(`${percent}%`, bar(percent / 100, `experiment-${index}`)),
      ),
    );
  }
}
