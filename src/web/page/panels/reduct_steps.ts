// The definition of an answer set, applied to one set and cut into steps.
import type { Check, ReducedRule, SourceRule } from "../../worker/explanations";
import { plural, type Child } from "../dom";
import { setOf } from "../parts";

export interface Step {
  title: string;
  words: Child[];
  /** The rules that it turns on, and whether they are at fault. */
  rules: SourceRule[];
  isFault?: boolean;
  showsReduct: boolean;
  /** How many rounds of the least model are done, once it is begun. */
  rounds?: number;
}

export const isSame = (a: SourceRule, b: SourceRule): boolean =>
  a.file === b.file && a.line === b.line && a.rule === b.rule;

const isRewritten = (rule: ReducedRule): boolean => rule.kept && rule.as !== rule.rule;

/** Whether a kept rule has several atoms in its head. The reduct may then have no least model. */
function hasDisjunction({ reduct }: Check): boolean {
  return reduct.some(({ as = "" }) => {
    let head = as.replace(/"(?:\\.|[^"\\])*"/g, "").replace(/:-[^]*/, "");
    for (let before = ""; before !== head;)
      [before, head] = [head, head.replace(/\([^()]*\)/g, "")];
    return /[;|,]/.test(head);
  });
}

function modelStep({ violated }: Check): Step {
  const count = violated.length;
  return {
    title: "Is the set a model?",
    words: [
      count
        ? `No: it violates ${count === 1 ? "a rule" : `${count} rules`}.`
        : "Yes: wherever the body of a rule holds in the set, so does its head.",
    ],
    rules: violated,
    isFault: true,
    showsReduct: false,
  };
}

function reductStep({ reduct, reduct_omitted }: Check): Step {
  const changed = reduct.filter((rule) => !rule.kept || isRewritten(rule));
  return {
    title: "The reduct",
    words: [
      changed.length > 0 || reduct_omitted > 0
        ? "The set settles each “not” and each choice. A rule that it blocks is dropped, and the " +
          "others keep only their positive part."
        : "There is nothing here for the set to settle, so every rule is kept as it is.",
    ],
    rules: changed,
    showsReduct: true,
  };
}

function roundSteps(check: Check): Step[] {
  const { rounds, reduct, rounds_suffice } = check;
  const isDisjunctive = hasDisjunction(check);
  const steps = rounds.map((atoms, index): Step => {
    const added = new Set(atoms);
    return {
      title: `${isDisjunctive ? "What must hold" : "The least model"}, round ${index + 1}`,
      words: [
        index === 0
          ? "Start from nothing. The rules of the reduct that need nothing give "
          : "The rules whose bodies now hold add ",
        setOf(atoms),
        ".",
        isDisjunctive && " A disjunction counts if the set has just one of its atoms.",
      ],
      rules: reduct.filter(({ derives }) => derives?.some((atom) => added.has(atom))),
      showsReduct: true,
      rounds: index + 1,
    };
  });
  const found = isDisjunctive
    ? "Every model of the reduct within the set has these atoms."
    : `This is the least model of the reduct${rounds.length > 0 ? "" : ": the empty set"}.`;
  const end = rounds_suffice
    ? found
    : "But that leaves a disjunction or an aggregate unsatisfied, so the test is for minimality.";
  const title = rounds.length > 0 ? "Nothing more follows" : "Nothing follows";
  return [...steps, { title, words: [end], rules: [], showsReduct: true, rounds: rounds.length }];
}

function minimalityStep({ set, unfounded, rounds }: Check): Step {
  const needless = new Set(unfounded);
  const smaller = set.filter((atom) => !needless.has(atom));
  return {
    title: "Is the set a minimal model of the reduct?",
    words:
      unfounded.length > 0
        ? ["No: the smaller set ", setOf(smaller), " will do."]
        : ["No atom can be left out of it."],
    rules: [],
    showsReduct: true,
    rounds: rounds.length,
  };
}

function verdictStep(check: Check): Step {
  const { stable, rounds_suffice, violated, unfounded, rounds } = check;
  const isLeast = rounds_suffice && !hasDisjunction(check);
  const faults: Child[] = [violated.length > 0 && "It is not a model. "];
  if (unfounded.length > 0)
    faults.push(
      `The reduct does not call for the unfounded ${plural(unfounded.length, "atom")} `,
      setOf(unfounded),
      ".",
    );
  return {
    title: stable ? "It is an answer set" : "It is not an answer set",
    words: stable
      ? [`The set is ${isLeast ? "the least" : "a minimal"} model of its own reduct.`]
      : faults,
    rules: violated,
    isFault: true,
    showsReduct: true,
    rounds: rounds.length,
  };
}

export function stepsOf(check: Check): Step[] {
  return [
    modelStep(check),
    reductStep(check),
    ...roundSteps(check),
    ...(check.rounds_suffice ? [] : [minimalityStep(check)]),
    verdictStep(check),
  ];
}
