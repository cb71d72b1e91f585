// What the page asks of its workers, and what they answer. Only types are here.
import type { Check, CoreRule, Explanation, Why } from "./explanations";

/** Each is the command's option of the same name. */
export type Mode = "optimal" | "project" | "approximate" | "problog";

export interface Program {
  text: string;
  /** The folder of the corpus in which `#include` looks. */
  folder: string;
  modes: Mode[];
  assumptions: string[];
  questions: string[];
}

export interface Diagnostic {
  severity: "note" | "warning" | "error";
  message: string;
  help: string | null;
  file: string | null;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** The answer sets in which some literals hold. It has either `exact` or `interval`. */
export interface Share {
  literals: string[];
  plausibility: number;
  exact?: { count: string; ratio: string };
  interval?: [number, number];
}

/** The start of a list that may be long. */
export interface Some<Item> {
  items: Item[];
  omitted: number;
}

export interface Estimate {
  count: string;
  low: string;
  high: string;
  confidence: number;
  proved: boolean;
}

export interface Result {
  /** A lower bound unless `complete`. */
  count: string;
  complete: boolean;
  weight: string | null;
  /** Empty unless it is proven. */
  optimum: string[];
  estimate: Estimate | null;
  questions: Some<Share>;
  marginals: Some<Share>;
}

export interface Progress {
  phase: string;
  shareDone: number;
  interval: string | null;
  bottleneck: string | null;
}

/** Each task, as a function from what it takes besides the program to what it finds. */
export interface Tasks {
  count: (input: { marginals: boolean }) => Result;
  list: (most: number) => Some<string>[];
  atoms: (input: null) => Some<string>;
  check: (set: string[]) => Explanation<Check>;
  why: (input: { atom: string; set: string[] | null }) => Explanation<Why>;
  core: (input: null) => Explanation<CoreRule[] | null>;
  graph: (input: null) => string;
}

export type Task = keyof Tasks;
export type Input<T extends Task> = Parameters<Tasks[T]>[0];
export type Output<T extends Task> = ReturnType<Tasks[T]>;

export interface Request<T extends Task = Task> {
  program: Program;
  task: T;
  input: Input<T>;
}

export interface Failure {
  /** Whether the diagnostics say what is wrong. If not, a limit was reached. */
  isInInput: boolean;
  reason: string;
}

/** A count that reaches a limit has both a value, which is a lower bound, and a failure. */
export interface Reply<Value> {
  value: Value | null;
  failure: Failure | null;
  diagnostics: Diagnostic[];
}

/** From a worker: any progress, then one reply. A spent worker must not be asked again. */
export type Message<Value> = { progress: Progress } | { reply: Reply<Value>; isSpent: boolean };

export interface SolverOrder {
  module: WebAssembly.Module;
  request: Request;
}
