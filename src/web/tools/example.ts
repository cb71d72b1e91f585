import type { Mode } from "../worker/protocol";

/** What the tutorial does with its program, for the reader to try. */
export interface Exercise {
  tab: "reduct" | "why" | "graph";
  set?: string[];
  atom?: string;
  assumptions: string[];
}

export interface Example {
  /** Its path in the corpus, without ".lp". */
  id: string;
  group: string;
  title: string;
  text: string;
  modes: Mode[];
  assumptions: string[];
  questions: string[];
  /** In Markdown, with nothing but `code` and *emphasis*. */
  introduction: string;
  exercises: Exercise[];
  /** For a case of the suppression task: the percentage that drew the conclusion, by experiment. */
  people?: { experiment: string; percent: number }[];
}
