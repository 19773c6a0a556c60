// The theme's colours, for canvases, which cannot read CSS variables.
import { computed, signal } from "@preact/signals";
import { applyTheme, savedTheme, type Theme } from "../../shared/theme";
import { hello } from "../state/socket";

export const theme = signal(savedTheme());

export function chooseTheme(next: Theme): void {
  applyTheme(next);
  theme.value = next;
}

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const systemIsDark = signal(prefersDark.matches);

export function followSystemTheme(): void {
  prefersDark.addEventListener("change", () => {
    systemIsDark.value = prefersDark.matches;
  });
}

export const isDark = computed(() => (theme.value === "system" ? systemIsDark.value : theme.value === "dark"));

function resolve(name: string): string {
  const probe = document.body.appendChild(document.createElement("i"));
  probe.style.color = `var(--${name})`;
  const colour = getComputedStyle(probe).color;
  probe.remove();
  return colour;
}

export const ink = computed(() => ({
  dark: isDark.value,
  panel: resolve("panel"),
  line: resolve("line"),
  text: resolve("text"),
  muted: resolve("muted"),
  accent: resolve("accent"),
  good: resolve("good"),
  bad: resolve("bad"),
  font: getComputedStyle(document.body).fontFamily,
}));

/** The colour for an index into the server's palette; grey for -1. */
export function colourOf(index: number): string {
  return hello.value?.palette[index] ?? hello.value?.grey ?? "grey";
}

/** White or black, whichever can be read on a colour of the palette. */
export function textOn(index: number): string {
  const [red = 0, green = 0, blue = 0] = [1, 3, 5].map(
    (at) => ((Number.parseInt(colourOf(index).slice(at, at + 2), 16) / 255 + 0.055) / 1.055) ** 2.4,
  );
  const luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  return 1.05 / (luminance + 0.05) >= 4.5 ? "#fff" : "#000";
}
