// What stands around the editor: the menu of examples, the lesson, included files and options.
import { examples, files } from "aspcount-corpus";
import type { Example, Exercise } from "../tools/example";
import type { Mode } from "../worker/protocol";
import { button, byId, code, element, fill, type Child } from "./dom";
import type { Page } from "./page";
import { setOf } from "./parts";
import { MODES, programOf, toggled, type State } from "./state";

export const OWN = { blank: "blank", draft: "draft", current: "" };

export function showMenu({ example, text }: State, hasDraft: boolean): void {
  const chosen = example?.text === text ? example.id : OWN.current;
  const option = (value: string, label: string): Child =>
    element("option", { value, selected: value === chosen }, label);
  const groups = [...new Set(examples.map(({ group }) => group))].map((label) =>
    element(
      "optgroup",
      { label },
      ...examples.filter(({ group }) => group === label).map(({ id, title }) => option(id, title)),
    ),
  );
  fill(
    byId("examples"),
    chosen === OWN.current && option(OWN.current, "Examples…"),
    option(OWN.blank, "A new program"),
    hasDraft && option(OWN.draft, "What you last typed"),
    ...groups,
  );
}

function inlineMarkdown(text: string): Child[] {
  return text.split(/(`[^`]+`|\*[^*]+\*)/).map((piece, index) => {
    if (index % 2 === 0) return piece;
    return element(piece.startsWith("`") ? "code" : "em", {}, piece.slice(1, -1));
  });
}

function exerciseButton(page: Page, exercise: Exercise): Child {
  const { tab, set, atom } = exercise;
  const rest = tab === "why" ? "Why no answer set?" : "Draw the graph";
  const label = set ? ["Check ", setOf(set)] : atom ? ["Why ", code(atom), "?"] : [rest];
  const start = (): void => {
    page.change({ atom: "", explainsInSet: false, ...exercise });
    byId("panel").focus();
  };
  return button({}, start, ...label);
}

function neighbourButton(page: Page, example: Example, step: number, label: string): Child {
  const neighbour = examples[examples.indexOf(example) + step];
  if (!neighbour) return null;
  const open = (): void => {
    page.open(neighbour, page.state.tab === "cases" && neighbour.people ? { tab: "cases" } : {});
  };
  return button({ class: "link", title: neighbour.title, "data-key": label }, open, label);
}

export function showLesson(page: Page): void {
  const { example } = page.state;
  if (!example) {
    const [first] = examples;
    const start = (): void => {
      if (first) page.open(first);
    };
    const tutorial = button({ class: "link" }, start, "Start the tutorial");
    fill(byId("lesson"), element("div", {}, element("h2", {}, "Your program"), tutorial));
    return;
  }
  const { group, title, introduction, exercises } = example;
  fill(
    byId("lesson"),
    element(
      "div",
      {},
      element("h2", {}, element("small", {}, group), " ", title),
      neighbourButton(page, example, -1, "‹ Previous"),
      neighbourButton(page, example, 1, "Next ›"),
    ),
    introduction !== "" && element("p", {}, ...inlineMarkdown(introduction)),
    exercises.length > 0 &&
      element("p", { class: "chips" }, ...exercises.map((each) => exerciseButton(page, each))),
  );
}

/** The path in the corpus of a file that is named from a folder. */
export function resolved(folder: string, name: string): string {
  return new URL(encodeURI(name), `file:///${folder}/`).pathname.replace(/^\/+/, "");
}

export function showIncluded(state: State): void {
  const paths = new Set<string>();
  const follow = (folder: string, text: string): void => {
    for (const [, name = ""] of text.matchAll(/^#include\s+"([\w.][\w./-]*)"/gm)) {
      const path = resolved(folder, name);
      if (paths.has(path) || !Object.hasOwn(files, path)) continue;
      paths.add(path);
      follow(path.replace(/\/?[^/]*$/, ""), files[path] ?? "");
    }
  };
  follow(programOf(state).folder, state.text);
  fill(byId("included"), ...[...paths].map((path) => listingOf(path) ?? newListing(path)));
}

function listingOf(path: string): HTMLDetailsElement | undefined {
  return [...byId("included").querySelectorAll("details")].find((it) => it.dataset.path === path);
}

function newListing(path: string): HTMLElement {
  const lines = (files[path] ?? "").trimEnd().split("\n");
  const item = (line: string): Child =>
    element("li", { tabindex: "-1", class: line.startsWith("%") && "token-comment" }, line);
  return element(
    "details",
    { "data-path": path },
    element("summary", {}, "Included: ", code(path.replace(/.*\//, ""))),
    element("ol", {}, ...lines.map(item)),
  );
}

export function goToIncluded(path: string, line: number): void {
  const listing = listingOf(path);
  if (!listing) return;
  listing.open = true;
  listing.querySelectorAll("li")[line - 1]?.focus();
}

export function showModes(page: Page): void {
  const boxes = (Object.keys(MODES) as Mode[]).map((mode) => {
    const checked = page.state.modes.includes(mode);
    const box = element("input", { type: "checkbox", checked, "data-key": mode });
    box.addEventListener("change", () => {
      page.change({ modes: toggled(page.state.modes, mode) });
    });
    return element("label", { title: `The command's --${mode}` }, box, MODES[mode]);
  });
  fill(byId("modes"), ...boxes);
}
