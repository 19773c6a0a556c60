export type Theme = "light" | "dark" | "system";

const key = "dvig-theme";

export function savedTheme(): Theme {
  const saved = localStorage.getItem(key);
  return saved === "light" || saved === "dark" ? saved : "system";
}

export function applyTheme(theme: Theme = savedTheme()): void {
  localStorage.setItem(key, theme);
  document.documentElement.dataset.theme = theme;
}
