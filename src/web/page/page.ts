// What each part of the page may use of the whole.
import type { Example } from "../tools/example";
import type { Editor } from "./editor";
import type { State } from "./state";
import type { Job } from "./workers";

export interface Page {
  readonly state: State;
  readonly editor: Editor;
  change(changes: Partial<State>): void;
  open(example: Example, changes?: Partial<State>): void;
  /** Shows a place in the program, or in a file that it includes. */
  goTo(file: string, line: number, column?: number): void;
}

/** What a tab shows. */
export interface Panel {
  readonly root: HTMLElement;
  /** Brings it up to date with the state. */
  update(job: Job): Promise<void>;
}
