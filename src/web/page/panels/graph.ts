// The dependency graph, with its loops.
import { element, fill, hint, type Child } from "../dom";
import type { Page, Panel } from "../page";
import { picture, trouble } from "../parts";
import { programOf } from "../state";
import type { Job, Solver } from "../workers";

const LEGEND = {
  fact: "a fact",
  open: "in a choice or a disjunction",
  loop: "a positive loop",
  negation: "through “not”",
};

function legend(): Child {
  const items = Object.entries(LEGEND).map(([kind, words]) =>
    element("li", {}, element("span", { class: `swatch ${kind}` }), words),
  );
  return element("ul", { class: "legend" }, ...items);
}

export class Graph implements Panel {
  readonly root = element("div", { class: "graph" });

  constructor(
    private readonly page: Page,
    private readonly solver: Solver,
  ) {}

  async update(job: Job): Promise<void> {
    const { page } = this;
    const reply = await this.solver.ask(job, programOf(page.state), "graph", null);
    if (reply.value === null) {
      fill(this.root, trouble(page, reply));
      return;
    }
    const loops = reply.value.match(/^ {2}subgraph cluster/gm)?.length ?? 0;
    const tally =
      loops > 1 ? `are ${loops} positive loops` : `is ${loops ? "one" : "no"} positive loop`;
    fill(
      this.root,
      hint(`An arrow leads from each atom of a body to each atom of its head. There ${tally}.`),
      await picture(page, job, reply.value, "Dependency graph"),
      legend(),
    );
  }
}
