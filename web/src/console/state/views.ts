// What more than one panel needs.
import { computed, signal } from "@preact/signals";
import { feed } from "./feed";
import { offline } from "./offline";
import { get, type Key, query, resultKeys, selectionKeys } from "./place";
import type { Mark, Member } from "./protocol";
import { compared } from "./runs";
import { status } from "./socket";

export function resultQuery(...more: Key[]): string {
  return query(...resultKeys, ...more);
}

export function selectionQuery(...more: Key[]): string {
  return resultQuery(...selectionKeys, ...more);
}

export const hasSelection = computed(() =>
  selectionKeys.some((key) => key !== "selected_after" && key !== "move_selected" && get(key) !== undefined),
);

export const everything = `&to=${2 ** 31 - 1}`;

/** The keys that select the whole network while nothing else is selected; the server would choose the top group. */
export function orEverything(): string {
  return hasSelection.value ? "" : everything;
}

/** The selection, or else the whole network. */
export function shownQuery(...more: Key[]): string {
  return selectionQuery(...more) + orEverything();
}

export const summaryColumns = signal(0);
export const zoomColumns = signal(0);

export const summary = feed("summary", () =>
  summaryColumns.value
    ? { view: resultQuery("compare", "axis", "colour", "value", "scale"), columns: summaryColumns.value }
    : undefined,
);

export const zoom = feed("zoom", () =>
  zoomColumns.value
    ? { view: selectionQuery("compare", "colour", "value", "scale"), columns: zoomColumns.value }
    : undefined,
);

/** The height that a group must reach to stand out, or 0 if the method measures none. */
export const chanceLevel = computed(() => summary.data.value?.chance_level ?? 0);

/** The rank of the group that the selection is about, or 0. */
export const focus = computed(() => (hasSelection.value && zoom.data.value?.focus) || 0);

export type Tab = "network" | "groups" | "matrix" | "members" | "edges" | "compare";

/** Beyond this the whole network is not drawn vertex by vertex. */
const mostDrawn = 5000;

export const tabs = computed((): Tab[] => [
  "network",
  "groups",
  ...(offline ? (["members"] as const) : (["matrix", "members", "edges"] as const)),
  ...(compared.value.length ? (["compare"] as const) : []),
]);
export const defaultTab = computed(
  (): Tab => ((status.value?.dataset.vertices ?? 0) > mostDrawn ? "groups" : "network"),
);
export const tab = computed(
  () => tabs.value.find((name) => name === get("tab")) ?? (hasSelection.value ? "network" : defaultTab.value),
);

/** The vertex under the pointer, in whichever view. */
export const hovered = signal<Mark | undefined>(undefined);

/** The vertices gathered for "Group around these". */
export const picked = signal<Member[]>([]);

export function togglePick(member: Member): void {
  const others = picked.value.filter((each) => each.vertex !== member.vertex);
  picked.value = others.length < picked.value.length ? others : [...others, member];
}

export function isPicked(member: Member): boolean {
  return picked.value.some((each) => each.vertex === member.vertex);
}
