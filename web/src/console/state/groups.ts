// The list of groups, of which only the rows in view are asked for.
import { computed, signal } from "@preact/signals";
import { feed } from "./feed";
import { get, labelKeys } from "./place";
import type { Row } from "./protocol";
import { selectedRanks, selectGroup, selectGroups } from "./select";
import { focus, resultQuery } from "./views";

export const wantedRows = signal({ offset: 0, count: 120 });
export const showsChance = computed(() => get("chance") !== undefined);

export const groups = feed("patterns", () => ({
  view: resultQuery("sort", "marked", "chance", ...labelKeys),
  find: focus.value,
  ...wantedRows.value,
}));

function placeOf(rows: Row[], rank: number | undefined): number {
  return rows.findIndex((row) => row.rank === rank);
}

/** The ranks from the first selected row to another, in the list's order. */
function ranksUpTo(rows: Row[], to: number): number[] {
  const from = placeOf(rows, selectedRanks.peek()[0]);
  if (from < 0) return rows.slice(to, to + 1).map((row) => row.rank);
  const ranks = rows.slice(Math.min(from, to), Math.max(from, to) + 1).map((row) => row.rank);
  return to < from ? ranks.reverse() : ranks;
}

/** Selects a row as lists do: Ctrl adds it, and Shift takes all from the first selected one. */
export function chooseRow(rank: number, held: MouseEvent): void {
  const rows = groups.data.peek()?.rows ?? [];
  if (held.shiftKey) selectGroups(ranksUpTo(rows, placeOf(rows, rank)));
  else selectGroup(rank, held);
}

/** Selects the group some rows from the last selected one, or with extend all up to it. */
export function stepGroup(step: number, extend = false): void {
  const rows = groups.data.peek()?.rows ?? [];
  const from = placeOf(rows, selectedRanks.peek().at(-1) ?? focus.peek());
  const to = Math.max(0, Math.min(from + step, rows.length - 1));
  if (rows[to]) selectGroups(extend ? ranksUpTo(rows, to) : [rows[to].rank], "gesture");
}
