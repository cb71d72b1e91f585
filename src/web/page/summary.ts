// What stands above every tab: the count, and the literals that it is taken under.
import type { Reply, Result } from "../worker/protocol";
import { button, byId, code, element, fill, hint, plural, type Child } from "./dom";
import { isLong, magnitude } from "./numbers";
import type { Page } from "./page";
import { toggled } from "./state";

const LONGEST_WEIGHT = 24;

const headline = (...children: Child[]): Child => element("p", { class: "headline" }, ...children);
const figure = (...children: Child[]): Child => element("strong", {}, ...children);

function exactCount(page: Page, { count, weight, optimum }: Result): Child[] {
  const noun = plural(count, `${optimum.length > 0 ? "optimal " : ""}answer set`);
  const why = (): void => {
    page.change({ tab: "why" });
    byId("panel").focus();
  };
  if (count === "0")
    return [headline(figure("No"), " answer set ", button({ class: "link" }, why, "Why not?"))];
  const notes = [
    page.state.modes.includes("project") && "projected",
    optimum.length > 0 && `cost ${optimum.join(" ")}`,
    weight && (weight.length <= LONGEST_WEIGHT ? `total weight ${weight}` : "weighted"),
  ].filter(Boolean);
  const remark = notes.length > 0 && element("span", { class: "hint" }, notes.join(", "));
  return [
    headline(isLong(count) && "about ", figure(...magnitude(count)), ` ${noun} `, remark),
    isLong(count) && element("p", { class: "digits", tabindex: "0" }, new Text(`Exactly ${count}`)),
  ];
}

function countOf(page: Page, { value, failure }: Reply<Result>): Child[] {
  if (failure?.isInInput)
    return [headline(element("span", { class: "error" }, "No count: there is an error"))];
  const stopped = failure && hint(`Stopped: ${failure.reason}.`);
  if (value?.complete && !failure) return exactCount(page, value);
  if (value?.estimate) {
    const { count, low, high, confidence, proved } = value.estimate;
    const basis = proved ? "proved" : "judged from the spread of the samples";
    return [
      headline("an estimate of ", figure(...magnitude(count)), " answer sets"),
      hint(
        ...magnitude(low, Math.floor),
        " to ",
        ...magnitude(high, Math.ceil),
        `, with a confidence of ${100 * confidence}%, ${basis}.`,
      ),
      stopped,
    ];
  }
  if (!value || value.count === "0") return [headline("No count"), stopped];
  const noun = plural(value.count, " answer set");
  return [headline("at least ", figure(...magnitude(value.count, Math.floor)), noun), stopped];
}

export function showCount(page: Page, reply: Reply<Result>): void {
  fill(byId("count"), ...countOf(page, reply));
}

export function showLiterals(page: Page): void {
  const chips = (key: "assumptions" | "questions", label: string): Child[] => [
    page.state[key].length > 0 && element("span", { class: "hint" }, label),
    ...page.state[key].map((literal) =>
      button(
        { class: "chip", "aria-label": `Stop ${label.toLowerCase()} ${literal}` },
        () => {
          page.change({ [key]: toggled(page.state[key], literal) });
        },
        code(literal),
        " ×",
      ),
    ),
  ];
  // The row is never empty, or a first assumption would push its atom from under the pointer.
  fill(
    byId("literals"),
    page.state.assumptions.length === 0 && element("span", { class: "hint" }, "Nothing assumed."),
    ...chips("assumptions", "Assuming"),
    ...chips("questions", "Asking"),
  );
}
