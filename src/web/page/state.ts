// All that the user has chosen. It has one written form, which serves for links and for storage.
import { examples } from "aspcount-corpus";
import type { Example } from "../tools/example";
import type { Mode, Program } from "../worker/protocol";

export const MODES: Record<Mode, string> = {
  optimal: "Optimal only",
  project: "Project",
  approximate: "Estimate",
  problog: "ProbLog",
};

export const TABS = {
  answers: "Answers",
  reduct: "Reduct",
  why: "Why",
  graph: "Graph",
  cases: "12 cases",
};
export type Tab = keyof typeof TABS;

export interface State {
  text: string;
  /** That the text started from. */
  example: Example | undefined;
  modes: Mode[];
  assumptions: string[];
  questions: string[];
  tab: Tab;
  /** The candidate for the reduct. */
  set: string[];
  /** To be explained: in `set`, or in an answer set that suits it. */
  atom: string;
  explainsInSet: boolean;
}

export function stateOf(example: Example | undefined): State {
  return {
    text: example?.text ?? "",
    example,
    modes: example?.modes ?? [],
    assumptions: example?.assumptions ?? [],
    questions: example?.questions ?? [],
    tab: "answers",
    set: [],
    atom: "",
    explainsInSet: false,
  };
}

export function exampleNamed(id: string | null): Example | undefined {
  return examples.find((example) => example.id === id);
}

export function programOf({ text, example, modes, assumptions, questions }: State): Program {
  return {
    text,
    folder: example?.id.replace(/\/?[^/]*$/, "") ?? "",
    modes,
    assumptions,
    questions,
  };
}

/** The tab comes last, since a program's final dot would be taken for the end of a sentence. */
export function encode(state: State): string {
  const lists = {
    example: state.example ? [state.example.id] : [],
    program: [state.text],
    option: state.modes,
    assume: state.assumptions,
    question: state.questions,
    set: state.set,
    why: state.atom ? [state.atom] : [],
    in: state.explainsInSet ? ["set"] : [],
    tab: [state.tab],
  };
  return new URLSearchParams(
    Object.entries(lists).flatMap(([key, values]) => values.map((value) => [key, value])),
  ).toString();
}

/** Null if it names neither a program nor an example. */
export function decode(written: string | null): State | null {
  const fields = new URLSearchParams(written ?? "");
  const example = exampleNamed(fields.get("example"));
  const text = fields.get("program");
  if (text === null && !example) return null;
  const start = text === null ? stateOf(example) : { ...stateOf(undefined), text, example };
  const all = (key: string, before: string[] = []): string[] => [
    ...new Set([...before, ...fields.getAll(key)]),
  ];
  const tab = fields.get("tab") ?? "";
  return {
    ...start,
    text: start.text.replace(/\r\n?/g, "\n"),
    modes: all("option", start.modes).filter((mode): mode is Mode => Object.hasOwn(MODES, mode)),
    assumptions: fields.has("assume") ? all("assume") : start.assumptions,
    questions: all("question", start.questions),
    set: all("set"),
    atom: fields.get("why") ?? "",
    explainsInSet: fields.get("in") === "set",
    tab: Object.hasOwn(TABS, tab) ? (tab as Tab) : "answers",
  };
}

export function toggled<Item>(items: Item[], item: Item): Item[] {
  return items.includes(item) ? items.filter((each) => each !== item) : [...items, item];
}
