export type Theme = "light" | "dark" | "system";

const key = "dvig-theme";

/** A sandboxed frame has no storage, and throws when asked for it. */
function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

export function savedTheme(): Theme {
  const saved = storage()?.getItem(key);
  return saved === "light" || saved === "dark" ? saved : "system";
}

export function applyTheme(theme: Theme = savedTheme()): void {
  storage()?.setItem(key, theme);
  document.documentElement.dataset.theme = theme;
}
