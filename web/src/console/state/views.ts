// What more than one panel needs.
import { computed, signal } from "@preact/signals";
import { feed } from "./feed";
import { get, type Key, query, resultKeys, selectionKeys } from "./place";
import type { Mark, Member } from "./protocol";
import { compared } from "./runs";

export function resultQuery(...more: Key[]): string {
  return query(...resultKeys, ...more);
}

export function selectionQuery(...more: Key[]): string {
  return resultQuery(...selectionKeys, ...more);
}

export const summaryColumns = signal(0);
export const zoomColumns = signal(0);

export const summary = feed("summary", () =>
  summaryColumns.value ? { view: resultQuery("compare", "axis"), columns: summaryColumns.value } : undefined,
);

export const zoom = feed("zoom", () =>
  zoomColumns.value ? { view: selectionQuery("compare", "colour"), columns: zoomColumns.value } : undefined,
);

/** The rank of the pattern that the selection is about, or 0. */
export const focus = computed(() => zoom.data.value?.focus ?? 0);

export const tabs = computed(() => ["network", "matrix", "members", ...(compared.value.length ? ["compare"] : [])]);
export const tab = computed(() => tabs.value.find((name) => name === get("tab")) ?? "network");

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
