// The buttons for a link and for the colours, and the row of tabs.
import { button, byId, element, fill } from "./dom";
import type { Page } from "./page";
import { TABS, type Tab } from "./state";
import { keepTheme, linkTo, theme } from "./storage";

export function setUpTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  let chosen = theme();
  const isDark = (): boolean => (chosen ? chosen === "dark" : system.matches);
  const apply = (): void => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    byId("theme").ariaPressed = String(isDark());
  };
  system.addEventListener("change", apply);
  byId("theme").addEventListener("click", () => {
    chosen = isDark() ? "light" : "dark";
    keepTheme(chosen);
    apply();
  });
  apply();
}

/** The link is shown too, since a site without HTTPS has no clipboard. */
export async function share(page: Page): Promise<void> {
  const link = linkTo(page.state);
  let words = "Copied. The link holds the program:";
  try {
    await navigator.clipboard.writeText(link);
  } catch {
    words = "Copy this link, which holds the program:";
  }
  const field = element("input", { readonly: true, value: link });
  fill(byId("notice"), element("label", {}, words, field));
  field.focus();
  field.select();
}

export function showTabs(page: Page): void {
  const names = Object.keys(TABS) as Tab[];
  const tabs = names.map((tab, index) => {
    const isOpen = tab === page.state.tab;
    const attributes = {
      role: "tab",
      id: `tab-${tab}`,
      "data-key": tab,
      "aria-selected": String(isOpen),
      "aria-controls": "panel",
      tabindex: isOpen ? "0" : "-1",
    };
    const open = (): void => {
      page.change({ tab });
    };
    const made = button(attributes, open, TABS[tab]);
    made.addEventListener("keydown", (event) => {
      const targets = {
        ArrowLeft: index - 1,
        ArrowRight: (index + 1) % names.length,
        Home: 0,
        End: -1,
      };
      if (!Object.hasOwn(targets, event.key) || event.altKey) return;
      event.preventDefault();
      const next = names.at(targets[event.key as keyof typeof targets]) ?? tab;
      page.change({ tab: next });
      byId(`tab-${next}`).focus();
    });
    return made;
  });
  fill(byId("tabs"), ...tabs);
  byId("panel").setAttribute("aria-labelledby", `tab-${page.state.tab}`);
}
