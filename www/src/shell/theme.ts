const KEY = "equipot.theme.v1";
export const THEME_CHANGE = "equipot-theme";

/** Follows the system's light or dark setting until the button overrides it, as a projector may need. */
export function setUpTheme(toggle: HTMLElement): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const systemTheme = () => (system.matches ? "dark" : "light");
  const root = document.documentElement;
  let chosen: string | null = null;
  const apply = () => {
    root.dataset.theme = chosen ?? systemTheme();
    toggle.setAttribute("aria-pressed", String(root.dataset.theme === "dark"));
    dispatchEvent(new Event(THEME_CHANGE));
  };
  try {
    chosen = localStorage.getItem(KEY);
  } catch {
    // Without storage, a choice lasts for this visit.
  }
  toggle.addEventListener("click", () => {
    const other = root.dataset.theme === "dark" ? "light" : "dark";
    chosen = other === systemTheme() ? null : other;
    apply();
    try {
      if (chosen) localStorage.setItem(KEY, chosen);
      else localStorage.removeItem(KEY);
    } catch {
      // As above.
    }
  });
  system.addEventListener("change", apply);
  apply();
}
