// How the result is shown: the tab, colours, sizes, sorts and names.
import { computed } from "@preact/signals";
import { cleared, get, getAll, go, open, selectionKeys } from "./place";
import { run } from "./runs";
import { withoutRanks } from "./select";
import { defaultTab, type Tab } from "./views";

export function openTab(name: Tab | undefined): void {
  if (name) go({ tab: name === "network" && defaultTab.peek() === name ? undefined : name });
}

/** Goes to a place that was saved. */
export function openView(saved: string): void {
  open(new URLSearchParams(saved));
}

export const fillsWindow = computed(() => get("full") !== undefined);

export function toggleFillWindow(): void {
  go({ full: fillsWindow.peek() ? undefined : 1 });
}

/** Colours by an attribute, or by group if there is none. */
export function colourBy(attribute: string | undefined): void {
  go({ colour: attribute, value: undefined, scale: undefined });
}

/** Picks a value out in the legend, or puts it back. */
export function toggleValue(value: string): void {
  const now = getAll("value");
  go({ value: now.includes(value) ? now.filter((each) => each !== value) : [...now, value] });
}

export function showAllValues(): void {
  go({ value: undefined });
}

export function setScale(scale: "ramp" | "values"): void {
  go({ scale, value: undefined });
}

export function sizeBy(measure: string | undefined): void {
  go({ size: measure });
}

export function sortGroups(by: string): void {
  go({ sort: by });
}

export function sortMembers(by: string | undefined): void {
  go({ order: by }, "replace");
}

export function sortEdges(by: string | undefined): void {
  go({ edge_order: by }, "replace");
}

export function showChance(shown: boolean): void {
  go({ chance: shown ? 1 : undefined }, "replace");
}

export function setAxis(axis: "linear" | "stretched"): void {
  go({ axis });
}

/** Lists the groups at a height, or the peaks for 0. */
export function setLevel(height: number): void {
  const peaks = run.peek()?.quality?.level ? 0 : undefined;
  go({ ...withoutRanks(), level: height || peaks }, "gesture");
}

/** Finds the groups again among the edges of at least this weight, or among all. */
export function setThreshold(least: number | undefined): void {
  go({ ...cleared(selectionKeys), edge: undefined, min_weight: least }, "gesture");
}

/** Names a group of the run on show by its anchor; an empty name takes the given one away. */
export function renameGroup(anchor: string, name: string): void {
  const key = `${get("run")}.${anchor}.`;
  const text = name.replace(/\s+/g, " ").trim();
  go({ name: [...getAll("name").filter((each) => !each.startsWith(key)), ...(text ? [key + text] : [])] });
}
