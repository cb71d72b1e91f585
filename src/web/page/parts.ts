// Pieces that several parts of the page show.
import { PROGRAM_FILE } from "../worker/constants";
import type { Diagnostic, Reply } from "../worker/protocol";
import { button, code, element, hint, type Child } from "./dom";
import type { Page } from "./page";
import { draw, type Job } from "./workers";

const MOST_ATOMS_OF_A_SET = 60;
const MOST_CHIPS = 120;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function placeLink(page: Page, file: string, line: number, column?: number): Child {
  const label = file === PROGRAM_FILE ? `line ${line}` : `${file.replace(/.*\//, "")}:${line}`;
  const go = (): void => {
    page.goTo(file, line, column);
  };
  return line > 0 && button({ class: "link place" }, go, label);
}

export function setOf(atoms: string[], omitted = 0): HTMLElement {
  const shown = atoms.slice(0, MOST_ATOMS_OF_A_SET);
  const more = atoms.length - shown.length + omitted;
  return code(`{${shown.join(", ")}${more ? `, and ${more} more` : ""}}`);
}

/** Atoms to press, and how many more there are. Those that are pressed get room of their own. */
export function atomChips(
  atoms: { items: string[]; omitted: number },
  pressed: string[],
  press: (atom: string) => void,
): Child[] {
  const shown = [...new Set([...atoms.items.slice(0, MOST_CHIPS), ...pressed.slice(-MOST_CHIPS)])];
  const more = Math.max(atoms.items.length - MOST_CHIPS, 0) + atoms.omitted;
  const chips = shown.map((atom) =>
    button(
      { class: "chip", "aria-pressed": String(pressed.includes(atom)), "data-key": `atom ${atom}` },
      () => {
        press(atom);
      },
      atom,
    ),
  );
  return [...chips, more > 0 && hint(`and ${more} more, which you can type`)];
}

export function bar(share: number, kind = ""): HTMLElement {
  const made = element("span", { class: `bar ${kind}`, "aria-hidden": "true" });
  made.style.setProperty("--share", String(share));
  return made;
}

export function problemList(page: Page, diagnostics: Diagnostic[]): Child {
  const items = diagnostics.map(({ severity, message, help, file, line, column }) =>
    element(
      "li",
      { class: severity },
      element("strong", {}, capitalised(severity)),
      " ",
      // The name of what is not a file, such as an assumption, is in angle brackets.
      file !== null && !file.startsWith("<") && placeLink(page, file, line, column),
      element("p", {}, message),
      help !== null && element("p", { class: "fix" }, element("strong", {}, "Fix: "), help),
    ),
  );
  return items.length > 0 && element("ul", { class: "problems" }, ...items);
}

/** Such as that the atom to be explained may be a typo. */
export function doubtsOfAtom(page: Page, { diagnostics }: Reply<unknown>): Child {
  return problemList(
    page,
    diagnostics.filter(({ file }) => file === "<--why>"),
  );
}

/** Why a reply has no value. An error in the program is listed under the editor already. */
export function trouble(page: Page, { failure, diagnostics }: Reply<unknown>): Child {
  if (!failure?.isInInput) return hint(`Stopped: ${failure?.reason ?? "no reply came"}.`);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  return errors.some(({ file }) => file !== null && !file.startsWith("<"))
    ? hint("The program has an error, which is shown under the editor.")
    : problemList(page, errors);
}

/** The picture is an image and no part of the document, so nothing in it can act on the page. */
export async function picture(page: Page, job: Job, dot: string, name: string): Promise<Child> {
  const reply = await draw(job, dot);
  if (reply.value === null) return trouble(page, reply);
  const address = `data:image/svg+xml,${encodeURIComponent(reply.value)}`;
  const image = element("img", { src: address, alt: name });
  const frame = element("div", { tabindex: "0", role: "group", "aria-label": name }, image);
  const zoom = button(
    { class: "link", "aria-pressed": "false" },
    () => (zoom.ariaPressed = String(frame.classList.toggle("full-size"))),
    "Full size",
  );
  const save = element("a", { href: address, download: `${name}.svg` }, "Save as SVG");
  return element("figure", {}, frame, element("figcaption", {}, zoom, save));
}
