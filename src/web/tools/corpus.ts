// The examples, read from the corpus and the tutorial. The page has no copy of either.
import { readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import type { Mode } from "../worker/protocol";
import type { Example, Exercise } from "./example";

const EXPERIMENTS = { byrne: "Byrne 1989", dieussaert: "Dieussaert et al. 2000" };
const FITTED_MODELS = {
  "suppression/weighted": "The suppression task, weighted",
  "selection/model": "Wason's selection task",
  "syllogisms/model": "Syllogisms",
};
const MODES: Mode[] = ["optimal", "project", "approximate", "problog"];

/** The words of a command line, which may be in single quotes. */
function wordsOf(line: string): string[] {
  return [...line.matchAll(/'([^']*)'|\S+/g)].map((word) => word[1] ?? word[0]);
}

function valuesOf(words: string[], option: string): string[] {
  return words.filter((_, index) => words[index - 1] === option);
}

/** Without the transcript, and with each paragraph of comment on one line, for the editor to wrap. */
function forThePage(text: string): string {
  return text.replace(/\n+% \$ [^]*/, "\n").replace(/(?<=^% .{80,})\n% (?=\S)/gm, " ");
}

function exercisesIn(section: string): Exercise[] {
  return (section.match(/^\$ \.\/aspcount .*/gm) ?? []).flatMap((line): Exercise[] => {
    const words = wordsOf(line);
    const assumptions = valuesOf(words, "--assume");
    const [set] = valuesOf(words, "--check");
    const [atom] = valuesOf(words, "--why");
    if (set !== undefined) return [{ tab: "reduct", set: set.split(" "), assumptions }];
    if (atom !== undefined) return [{ tab: "why", atom, assumptions }];
    if (words.includes("--why-unsat")) return [{ tab: "why", assumptions }];
    return words.includes("--graph") ? [{ tab: "graph", assumptions }] : [];
  });
}

export function readCorpus(root: string): { files: Record<string, string>; examples: Example[] } {
  const read = (path: string): string => readFileSync(join(root, path), "utf8");
  const idsIn = (folder: string): string[] =>
    readdirSync(join(root, "corpus", folder), { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".lp"))
      .map((name) => join(folder, name.replace(/\.lp$/, "")))
      .sort();

  const example = (id: string, group: string, more: Partial<Example> = {}): Example => {
    const text = read(`corpus/${id}.lp`);
    const words = wordsOf(/^% \$ .*/m.exec(text)?.[0] ?? "");
    return {
      id,
      group,
      title: basename(id)
        .replaceAll("-", " ")
        .replace(/^./, (first) => first.toUpperCase()),
      text: forThePage(text),
      modes: MODES.filter((mode) => words.includes(`--${mode}`)),
      assumptions: valuesOf(words, "--assume"),
      questions: valuesOf(words, "--question"),
      introduction: "",
      exercises: [],
      ...more,
    };
  };

  const tutorial = read("docs/tutorial.md")
    .split(/^## /m)
    .filter((section) => /^\d/.test(section))
    .map((section) => {
      const [title = "", introduction = ""] = section.split("\n\n");
      const id = /corpus\/(\S+)\.lp/.exec(section)?.[1];
      if (!id) throw new Error(`docs/tutorial.md names no program under "${title}"`);
      return example(id, "Tutorial", { title, introduction, exercises: exercisesIn(section) });
    });

  const [columns = [], ...rows] = read("corpus/suppression/experiments.csv")
    .split("\n")
    .filter((line) => line && !line.startsWith("#"))
    .map((line) => line.split(","));
  const cases = rows.map((row) => {
    const cell = (column: string): string => {
      const value = row[columns.indexOf(column)];
      if (!value) throw new Error(`corpus/suppression/experiments.csv lacks a value of ${column}`);
      return value;
    };
    const found = example(`suppression/${cell("case")}-${cell("group")}`, "Suppression task");
    return {
      ...found,
      title: found.title.replace(/ (\d)$/, (_, group) => `, group ${"I".repeat(Number(group))}`),
      people: Object.entries(EXPERIMENTS).map(([column, experiment]) => ({
        experiment,
        percent: Number(cell(column)),
      })),
    };
  });

  return {
    files: Object.fromEntries(
      idsIn("").map((id) => [`${id}.lp`, forThePage(read(`corpus/${id}.lp`))]),
    ),
    examples: [
      ...tutorial,
      example("marbles", "Plausibility"),
      example("weekend/running-example", "Plausibility", { title: "The weekend" }),
      ...cases,
      ...idsIn("reasoning").map((id) => example(id, "Reasoning")),
      ...Object.entries(FITTED_MODELS).map(([id, title]) =>
        example(id, "Fitted to people", { title }),
      ),
    ],
  };
}
