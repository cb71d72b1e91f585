// What outlasts a reload. Each tab has its own state. The draft is the last state in which the user
// typed, so that neither a link nor an example takes their work away. A browser may refuse both.
import { decode, encode, type State } from "./state";

type Area = "localStorage" | "sessionStorage";

function read(area: Area, key: string): string | null {
  try {
    return window[area].getItem(`aspcount.${key}`);
  } catch {
    return null;
  }
}

function write(area: Area, key: string, value: string): boolean {
  try {
    window[area].setItem(`aspcount.${key}`, value);
    return true;
  } catch {
    return false;
  }
}

export const linkedState = (): State | null => decode(location.hash.slice(1));
export const tabState = (): State | null => decode(read("sessionStorage", "state"));
export const draft = (): State | null => decode(read("localStorage", "draft"));
export const theme = (): string | null => read("localStorage", "theme");

export function linkTo(state: State | null): string {
  return location.href.replace(/#.*/, "") + (state ? `#${encode(state)}` : "");
}

/** A link that stayed in the address would undo the change at the next reload. So it goes, unless
 * the address is the only place to keep the state in. */
export function keep(state: State, isDraft: boolean): void {
  const written = encode(state);
  if (isDraft) write("localStorage", "draft", written);
  const address = linkTo(write("sessionStorage", "state", written) ? null : state);
  const linked = linkedState();
  if (linked && encode(linked) === written) return;
  try {
    if (address !== location.href) history.replaceState(null, "", address);
  } catch {
    // Some browsers limit how often the address may change. The next change tries again.
  }
}

export function keepTheme(name: string): void {
  write("localStorage", "theme", name);
}
