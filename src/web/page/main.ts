// The page. There is one state, and every change to it passes through `adopt`, which keeps it, shows
// it, and starts two jobs: the count, and whatever the open tab needs. Each has a worker of its own,
// so a count that never ends holds up no explanation.
import type { Example } from "../tools/example";
import { PROGRAM_FILE } from "../worker/constants";
import { Activity } from "./activity";
import { Counting } from "./counting";
import { byId, fill, hint } from "./dom";
import { Editor } from "./editor";
import { setUpTheme, share, showTabs } from "./header";
import type { Page, Panel } from "./page";
import { Answers } from "./panels/answers";
import { Cases } from "./panels/cases";
import { Graph } from "./panels/graph";
import { Reduct } from "./panels/reduct";
import { Why } from "./panels/why";
import * as source from "./source";
import { exampleNamed, programOf, stateOf, type State, type Tab } from "./state";
import * as storage from "./storage";
import { showLiterals } from "./summary";
import { Solver, type Job } from "./workers";

const FIRST_EXAMPLE = "marbles";
const TYPING_PAUSE_MILLISECONDS = 200;

class WholePage implements Page {
  state = stateOf(undefined);
  readonly editor = new Editor(byId("editor"), (text) => {
    this.isDraft = true;
    this.adopt({ ...this.state, text }, TYPING_PAUSE_MILLISECONDS);
  });

  private readonly explainer = new Solver();
  private readonly panels = {
    answers: new Answers(this),
    reduct: new Reduct(this, this.explainer),
    why: new Why(this, this.explainer),
    graph: new Graph(this, this.explainer),
    cases: new Cases(this, this.explainer),
  } satisfies Record<Tab, Panel>;
  private readonly counting = new Counting(this, this.panels.answers);
  private readonly activity = new Activity(() => {
    this.run();
  });

  /** The program that the count is of. */
  private counted = "";
  private isDraft = false;

  change(changes: Partial<State>): void {
    if (changes.tab) this.panels.reduct.rewind();
    this.adopt({ ...this.state, ...changes });
  }

  open(example: Example, changes: Partial<State> = {}): void {
    this.load({ ...stateOf(example), ...changes });
  }

  goTo(file: string, line: number, column = 1): void {
    if (file === PROGRAM_FILE) this.editor.goTo(line, column);
    else source.goToIncluded(source.resolved(programOf(this.state).folder, file), line);
  }

  load(state: State): void {
    this.isDraft = false;
    this.counted = "";
    this.editor.open(state.text);
    this.panels.answers.clear();
    this.panels.reduct.rewind();
    this.adopt(state);
    source.showLesson(this);
  }

  run(): void {
    this.counted = "";
    this.adopt(this.state);
  }

  private adopt(state: State, pause = 0): void {
    this.state = state;
    storage.keep(state, this.isDraft);
    fill(byId("notice"));
    source.showMenu(state, !this.isDraft && storage.draft() !== null);
    source.showIncluded(state);
    source.showModes(this);
    showLiterals(this);
    showTabs(this);
    this.startJobs(pause);
  }

  private startJobs(pause: number): void {
    const afterPause = (work: (job: Job) => Promise<void>) => async (job: Job) => {
      await new Promise((resolve) => setTimeout(resolve, pause));
      job.signal.throwIfAborted();
      await work(job);
    };
    const program = JSON.stringify(programOf(this.state));
    if (program !== this.counted) {
      this.counted = program;
      this.counting.expect();
      this.activity.start(
        byId("count"),
        afterPause((job) => this.counting.run(job)),
        () => {
          this.counting.stopped();
        },
      );
    }

    // A tab that was not open may hold what is long out of date, so it comes in once it is ready.
    const area = byId("panel");
    const panel: Panel = this.panels[this.state.tab];
    if (!area.contains(panel.root)) fill(area);
    this.activity.start(
      area,
      afterPause(async (job) => {
        this.editor.cite([]);
        await panel.update(job);
        if (!job.signal.aborted) fill(area, panel.root);
      }),
      () => {
        fill(area, hint("Stopped."));
      },
    );
  }
}

const page = new WholePage();
setUpTheme();

byId("share").addEventListener("click", () => void share(page));
byId("examples").addEventListener("change", ({ target }) => {
  const { value } = target as HTMLSelectElement;
  page.load((value === source.OWN.draft ? storage.draft() : null) ?? stateOf(exampleNamed(value)));
});
addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) page.run();
});

function openLink(otherwise: State): void {
  const linked = storage.linkedState();
  const isBroken = !linked && location.hash.length > 1;
  page.load(linked ?? otherwise);
  if (isBroken) fill(byId("notice"), "The link holds no program, and names no example.");
}

addEventListener("hashchange", () => {
  openLink(page.state);
});
openLink(storage.tabState() ?? storage.draft() ?? stateOf(exampleNamed(FIRST_EXAMPLE)));
