// Plausibilities and marginals as bars, and the first answer sets.
import type { Reply, Result, Share, Some } from "../../worker/protocol";
import { button, byId, code, element, entry, fill, hint, type Child } from "../dom";
import { fraction, percentage } from "../numbers";
import type { Page, Panel } from "../page";
import { bar, setOf, trouble } from "../parts";

const MOST_ROWS_AT_FIRST = 40;

const opposite = (literal: string): string =>
  literal.startsWith("not ") ? literal.slice(4) : `not ${literal}`;

/** In place of its opposite, if that is there. */
export function assuming(assumptions: string[], literal: string): string[] {
  return [...assumptions.filter((each) => each !== literal && each !== opposite(literal)), literal];
}

/** A row lasts as long as its name is shown, so that its bar is seen to move. */
class Row {
  readonly root: HTMLElement;
  private readonly bar = bar(0);
  private readonly percent = element("span", { class: "percent" });
  private readonly fraction = element("span", { class: "fraction" });

  constructor(
    readonly label: HTMLElement,
    readonly extra: HTMLElement = element("span"),
  ) {
    const cells = [label, this.bar, this.percent, this.fraction, extra];
    this.root = element("li", { class: "row" }, ...cells);
  }

  /** `before` is the share without the assumptions. */
  set(share: Share, result: Result, before: Share | undefined): void {
    this.bar.style.setProperty("--share", String(share.plausibility));
    this.bar.style.setProperty("--before", String(before?.plausibility ?? 0));
    this.bar.classList.toggle("compared", before !== undefined);
    this.bar.title = before ? `${percentage(before)} without the assumptions` : "";
    this.percent.textContent = result.count === "0" && result.complete ? "–" : percentage(share);
    this.fraction.textContent = fraction(share, result);
  }
}

const nameOf = (share: Share): string => share.literals.join(", ");
const byName = (shares: Some<Share> | undefined): Map<string, Share> =>
  new Map(shares?.items.map((share) => [nameOf(share), share]));

export class Answers implements Panel {
  readonly root = element("div", { class: "answers" });
  private readonly notice = element("div");
  private readonly figures = element("div");
  private readonly listing = element("div");
  private readonly questions = element("ul", { class: "rows questions" });
  private readonly marginals = element("ul", { class: "rows marginals" });
  private questionRows = new Map<string, Row>();
  private atomRows = new Map<string, Row>();
  private showsAll = false;
  private readonly entry = entry("Another literal", {
    Assume: (literal) => {
      this.page.change({ assumptions: assuming(this.page.state.assumptions, literal) });
    },
    Ask: (literal) => {
      this.page.change({ questions: assuming(this.page.state.questions, literal) });
    },
  });

  constructor(private readonly page: Page) {
    this.root.append(this.notice, this.figures, this.listing);
  }

  /** The count fills this panel, whichever tab is open. */
  update(): Promise<void> {
    return Promise.resolve();
  }

  /** The next program has nothing to do with this one. */
  clear(): void {
    this.showsAll = false;
    fill(this.figures);
    fill(this.listing);
  }

  show(reply: Reply<Result>, unassumed: Result | null): void {
    const result = reply.value;
    // While a rule is half typed, the last figures stay in view, but faint.
    const isFaulty = reply.failure?.isInInput ?? false;
    this.figures.inert = this.listing.inert = isFaulty;
    fill(this.notice, isFaulty && trouble(this.page, reply));
    if (isFaulty) return;
    if (!result && reply.diagnostics.length > 0) fill(this.listing);
    if (!result || !(result.complete || result.estimate)) {
      fill(this.figures);
      return;
    }
    const before = this.page.state.assumptions.length > 0 ? unassumed : null;
    fill(
      this.figures,
      ...this.questionSection(result, before),
      ...this.marginalSection(result, before, () => {
        this.showsAll = true;
        this.show(reply, unassumed);
      }),
      this.entry,
    );
  }

  showList(sets: Some<string>[], most: number): void {
    // A listed set lacks the atoms that #show hides, and the reduct needs them.
    const canCheck = !this.page.state.text.includes("#show");
    const item = ({ items, omitted }: Some<string>): Child => {
      const check = (): void => {
        this.page.change({ tab: "reduct", set: items });
        byId("panel").focus();
      };
      const link = canCheck && !omitted && button({ class: "link" }, check, "check");
      return element("li", {}, setOf(items, omitted), " ", link);
    };
    fill(
      this.listing,
      sets.length > 0 &&
        element("h3", {}, sets.length > most ? `The first ${most} answer sets` : "Answer sets"),
      sets.length > 1 && !canCheck && hint("They may differ in atoms that #show hides."),
      sets.length > 0 && element("ol", { class: "listing" }, ...sets.slice(0, most).map(item)),
    );
  }

  /** What else #show prints is a term, which can be neither assumed nor explained. */
  allowOnly(atoms: Set<string>): void {
    for (const [name, { label, extra }] of this.atomRows) {
      if (atoms.has(name)) continue;
      label.toggleAttribute("disabled", true);
      label.title = "A fact, or a term that #show prints: there is nothing to assume";
      extra.hidden = true;
    }
  }

  private questionSection(result: Result, before: Result | null): Child[] {
    const earlier = byName(before?.questions);
    const rows = [...byName(result.questions)].map(([name, share]): [string, Row] => {
      const row = this.questionRows.get(name) ?? new Row(code(name));
      row.set(share, result, earlier.get(name));
      return [name, row];
    });
    this.questionRows = new Map(rows);
    const { example } = this.page.state;
    // The figures of people answer the example's own question, and no other.
    const [asked] = /^question\(.*\)\.$/m.exec(example?.text ?? "") ?? [];
    const isAsked = rows.length === 1 && asked === `question(${rows[0]?.[0] ?? ""}).`;
    const people = (isAsked ? (example?.people ?? []) : []).map(({ experiment, percent }, index) =>
      element(
        "li",
        { class: "row people" },
        element("span", {}, `People, ${experiment}`),
        bar(percent / 100, `experiment-${index}`),
        element("span", { class: "percent" }, `${percent}%`),
      ),
    );
    fill(this.questions, ...rows.map(([, row]) => row.root), ...people);
    return rows.length > 0 ? [HEADINGS.questions, this.questions] : [];
  }

  private marginalSection(result: Result, before: Result | null, showAll: () => void): Child[] {
    const [shares, earlier] = [byName(result.marginals), byName(before?.marginals)];
    const { omitted } = result.marginals;
    // An atom that the assumptions rule out keeps its row. Those that always hold come last.
    const names = [...new Set([...(omitted ? [] : earlier.keys()), ...shares.keys()])];
    const isCertain = (name: string): boolean =>
      (earlier.get(name) ?? shares.get(name))?.plausibility === 1;
    names.sort((a, b) => Number(isCertain(a)) - Number(isCertain(b)));
    const shown = this.showsAll ? names : names.slice(0, MOST_ROWS_AT_FIRST);

    const rows = shown.map((atom): [string, Row] => {
      const row = this.atomRows.get(atom) ?? this.newAtomRow(atom);
      const never = { literals: [atom], plausibility: 0 };
      const exact = result.complete ? { exact: { count: "0", ratio: "0/1" } } : {};
      row.set(shares.get(atom) ?? { ...never, ...exact }, result, earlier.get(atom));
      this.label(row, atom);
      return [atom, row];
    });
    this.atomRows = new Map(rows);
    fill(this.marginals, ...rows.map(([, row]) => row.root));
    if (rows.length === 0) return [];
    return [
      HEADINGS.marginals,
      HEADINGS.advice,
      this.marginals,
      shown.length < names.length
        ? button({ class: "link" }, showAll, `Show ${names.length - shown.length} more`)
        : omitted > 0 && hint(`There are ${omitted} more. Pick some with #show.`),
    ];
  }

  private label({ label, extra }: Row, atom: string): void {
    const { assumptions } = this.page.state;
    const [isTrue, isFalse] = [assumptions.includes(atom), assumptions.includes(`not ${atom}`)];
    label.dataset.assumed = isTrue ? "true" : isFalse ? "false" : "";
    label.ariaLabel = isTrue || isFalse ? `${atom}, assumed ${String(isTrue)}` : atom;
    label.title = isTrue ? "Assume it false" : isFalse ? "Let it go" : "Assume it true";
    label.removeAttribute("disabled");
    extra.hidden = false;
  }

  private newAtomRow(atom: string): Row {
    const { page } = this;
    const cycle = (): void => {
      const { assumptions } = page.state;
      page.change({
        assumptions: assumptions.includes(`not ${atom}`)
          ? assumptions.filter((each) => each !== `not ${atom}`)
          : assuming(assumptions, assumptions.includes(atom) ? `not ${atom}` : atom),
      });
    };
    const explain = (): void => {
      page.change({ tab: "why", atom, explainsInSet: false });
      byId("panel").focus();
    };
    return new Row(
      button({ class: "assume" }, cycle, code(atom)),
      button({ class: "link", "aria-label": `Why ${atom}?` }, explain, "why?"),
    );
  }
}

const HEADINGS = {
  questions: element("h3", {}, "Plausibility"),
  marginals: element("h3", {}, "Marginals"),
  advice: hint(
    "Click an atom to assume it true, again for false, and again to let it go. " +
      "A line then marks where each bar was.",
  ),
};
