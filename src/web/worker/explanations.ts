// The JSON of the library's explanations, as docs/explanations.md describes it.

export interface Explanation<Json> {
  text: string;
  json: Json;
  dot: string | null;
}

export interface SourceRule {
  file: string;
  line: number;
  rule: string;
}

export interface ReducedRule extends SourceRule {
  kept: boolean;
  as?: string;
  because?: string;
  derives?: string[];
}

export interface Check {
  stable: boolean;
  set: string[];
  unfounded: string[];
  violated: SourceRule[];
  reduct: ReducedRule[];
  reduct_omitted: number;
  rounds: string[][];
  rounds_suffice: boolean;
  smaller_model?: string[];
}

export type ReasonKind =
  | "fact"
  | "derived"
  | "chosen"
  | "disjunct"
  | "blocked"
  | "not_chosen"
  | "other_disjunct"
  | "no_instance"
  | "elements";

export interface Reason extends Partial<SourceRule> {
  kind: ReasonKind;
  obstacle?: string;
  supports: number[];
  assumes: number[];
}

export interface WhyStep {
  atom?: string;
  condition?: string;
  holds: boolean;
  complete: boolean;
  reasons: Reason[];
}

export interface Why {
  atom: string;
  holds: boolean | null;
  answer_set: string[] | null;
  steps: WhyStep[];
}

export interface CoreRule extends SourceRule {
  constraint: boolean;
}
