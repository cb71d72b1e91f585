// The one way that the page makes elements. A string is always text, and never markup.

export type Child = Node | string | null | false;
type Attributes = Record<string, string | boolean | null>;

/** A short program can have an atom of megabytes, and laying that out would freeze the page. */
const LONGEST_TEXT = 2000;

function nodesOf(children: Child[]): (Node | string)[] {
  const clipped = (text: string): string =>
    text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
  return children
    .filter((child) => child !== null && child !== false)
    .map((child) => (typeof child === "string" ? clipped(child) : child));
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes))
    if (value !== null && value !== false) made.setAttribute(name, value === true ? "" : value);
  made.append(...nodesOf(children));
  return made;
}

export function button(
  attributes: Attributes,
  action: () => void,
  ...children: Child[]
): HTMLButtonElement {
  const made = element("button", { type: "button", ...attributes }, ...children);
  made.addEventListener("click", action);
  return made;
}

export const code = (text: string): HTMLElement => element("code", {}, text);
export const hint = (...children: Child[]): HTMLElement =>
  element("p", { class: "hint" }, ...children);

export function byId(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`index.html has no #${id}`);
  return found;
}

/** Replaces the children. The keyboard stays where it was, or on the element of the same data-key,
 * or failing that on the parent. */
export function fill(parent: HTMLElement, ...children: Child[]): void {
  const nodes = nodesOf(children);
  const old = parent.childNodes;
  if (nodes.length === old.length && nodes.every((node, index) => node === old[index])) return;
  const focused = document.activeElement;
  const hadFocus = focused instanceof HTMLElement && focused !== parent && parent.contains(focused);
  parent.replaceChildren(...nodes);
  if (!hadFocus) return;
  const key = focused.dataset.key;
  const heir = parent.contains(focused)
    ? focused
    : [...parent.querySelectorAll<HTMLElement>("[data-key]")].find((it) => it.dataset.key === key);
  if (!heir) parent.tabIndex = -1;
  (heir ?? parent).focus({ preventScroll: true });
}

/** A field for an atom or a literal. Enter is its first action. */
export function entry(label: string, actions: Record<string, (text: string) => void>): HTMLElement {
  const input = element("input", {
    "aria-label": label,
    placeholder: label,
    autocapitalize: "off",
    autocomplete: "off",
    spellcheck: "false",
  });
  const buttons = Object.keys(actions).map((name) => element("button", {}, name));
  const form = element("form", { class: "entry" }, input, ...buttons);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const text = input.value.trim().replace(/\.$/, "");
    input.value = "";
    if (text) actions[(event.submitter ?? buttons[0])?.textContent ?? ""]?.(text);
  });
  return form;
}

export function plural(count: number | string, noun: string): string {
  return `${noun}${String(count) === "1" ? "" : "s"}`;
}
