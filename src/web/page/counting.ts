// The job that follows every change to the program. Each finding is shown as soon as it is there.
import type { Diagnostic, Program, Reply, Result } from "../worker/protocol";
import { byId, fill } from "./dom";
import type { Page } from "./page";
import type { Answers } from "./panels/answers";
import { problemList } from "./parts";
import { MODES, programOf } from "./state";
import { showCount } from "./summary";
import { Solver, type Job } from "./workers";

const MOST_LISTED = 10;
const NOWHERE = { file: null, line: 0, column: 0, endLine: 0, endColumn: 0 };

/** The library advises the command's options, which are boxes here. */
function forThePage(advice: string): string {
  return Object.entries(MODES).reduce(
    (words, [mode, label]) => words.replace(`add --${mode}`, `tick “${label}”`),
    advice,
  );
}

export class Counting {
  private readonly solver = new Solver();
  /** The last result without assumptions, which those with some are shown against. */
  private unassumed: { key: string; result: Result | null } | null = null;
  /** What still shows the program before this one. */
  private stale: "all" | "count" | "" = "";

  constructor(
    private readonly page: Page,
    private readonly answers: Answers,
  ) {}

  /** The program has changed, and a run is to come. */
  expect(): void {
    this.markStale("all");
  }

  async run(job: Job): Promise<void> {
    const program = programOf(this.page.state);
    const free: Program = { ...program, assumptions: [] };
    const key = JSON.stringify(free);

    // A few answer sets can be had where the count cannot. One more tells whether that is all.
    const listed = await this.solver.ask(job, program, "list", MOST_LISTED + 1);
    this.showProblems(listed.diagnostics);
    // An error, or a grounding without end, would be met again.
    if (listed.failure && listed.diagnostics.some(({ severity }) => severity === "error")) {
      this.show({ ...listed, value: null }, null);
      return;
    }
    this.answers.showList(listed.value ?? [], MOST_LISTED);
    this.markStale("count");

    const reply = await this.count(job, program);
    this.showProblems(reply.diagnostics);
    if (program.assumptions.length === 0) this.unassumed = { key, result: reply.value };
    this.show(reply, this.unassumed?.key === key ? this.unassumed.result : null);
    if (reply.failure) return;

    if (this.unassumed?.key !== key) {
      this.unassumed = { key, result: (await this.count(job, free)).value };
      this.show(reply, this.unassumed.result);
    }
    if (/#show[^./]*:/.test(program.text)) {
      const atoms = (await this.solver.ask(job, free, "atoms", null)).value;
      if (atoms?.omitted === 0) this.answers.allowOnly(new Set(atoms.items));
    }
  }

  /** Marginals take far more memory than the count, which may fit without them. */
  private async count(job: Job, program: Program): Promise<Reply<Result>> {
    const whole = await this.solver.ask(job, program, "count", { marginals: true });
    if (!whole.failure || !whole.value) return whole;
    const bare = await this.solver.ask(job, program, "count", { marginals: false });
    const message = `there are no marginals, since ${whole.failure.reason}`;
    if (!bare.failure) bare.diagnostics.push({ ...NOWHERE, severity: "note", message, help: null });
    return bare;
  }

  stopped(): void {
    if (!this.stale) return;
    if (this.stale === "all") {
      this.answers.clear();
      this.showProblems([]);
    }
    const advice = this.page.state.modes.includes("approximate") ? "" : ". Try Estimate";
    const failure = { isInInput: false, reason: `you pressed Stop${advice}` };
    this.show({ value: null, failure, diagnostics: [] }, null);
  }

  private show(reply: Reply<Result>, unassumed: Result | null): void {
    this.markStale("");
    showCount(this.page, reply);
    this.answers.show(reply, unassumed);
  }

  private markStale(stale: typeof this.stale): void {
    this.stale = byId("findings").dataset.stale = stale;
  }

  private showProblems(found: Diagnostic[]): void {
    const diagnostics = found.map((each) => ({
      ...each,
      message: forThePage(each.message),
      help: each.help && forThePage(each.help),
    }));
    this.page.editor.mark(diagnostics);
    fill(byId("problems"), problemList(this.page, diagnostics));
  }
}
