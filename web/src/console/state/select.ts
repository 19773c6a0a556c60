// The selection, the open card, and the ways to change them.
import { computed } from "@preact/signals";
import { addEdge, linking } from "./edits";
import { tell } from "./notices";
import { offline } from "./offline";
import { type Changes, cleared, get, getAll, getNumber, go, type Step, selectionKeys } from "./place";
import { send } from "./socket";
import { hasSelection, resultQuery, summary, zoom } from "./views";

export { hasSelection };

/** The groups that are selected as such, by rank. */
export const selectedRanks = computed(() => {
  if (get("track")) return zoom.data.value?.focus ? [zoom.data.value.focus] : [];
  return [...getAll("pattern"), ...(get("tie")?.split(".") ?? [])].map(Number).filter((rank) => rank > 0);
});

/** The vertices of a pasted list. */
export const marked = computed(() => new Set(get("marked")?.split(".").map(Number)));

export const openedVertex = computed(() => getNumber("vertex"));
export const openedEdge = computed(() => get("edge")?.split(".").map(Number) as [number, number] | undefined);

const noCard: Changes = { vertex: undefined, edge: undefined };

function selection(changes: Changes): Changes {
  // Later edits reorder the plot but keep the same vertices selected, so the server must know which order this was.
  return { ...cleared(selectionKeys), selected_after: getAll("edit").length || undefined, ...changes };
}

function select(changes: Changes, step: Step = "push"): void {
  go(selection({ ...noCard, ...changes }), step);
}

export function clearSelection(): void {
  go({ ...cleared(selectionKeys), ...noCard });
}

export function selectGroups(ranks: number[], step: Step = "push"): void {
  if (ranks.length === 0) clearSelection();
  else select({ pattern: offline ? ranks.slice(-1) : ranks }, step);
}

type Modifiers = Pick<MouseEvent, "ctrlKey" | "metaKey" | "shiftKey">;

/** Selects a group. With Ctrl or Shift held, it joins or leaves those that are selected. */
export function selectGroup(rank: number, held?: Modifiers): void {
  const now = held?.ctrlKey || held?.metaKey || held?.shiftKey ? selectedRanks.peek() : [];
  selectGroups(now.includes(rank) ? now.filter((each) => each !== rank) : [...now, rank]);
}

export function selectVertices(vertices: number[]): void {
  if (vertices.length === 0) clearSelection();
  else select({ vertices: vertices.join(".") });
}

/** Selects a group of a compared run. */
export function selectOther(run: string, rank: number): void {
  select({ other: `${run}.${rank}` });
}

/** Selects a followed group, and moves to a time at which it exists. */
export function selectTrack(track: number, time: number | undefined): void {
  select({ track, time });
}

/** Selects a group of the whole time. */
export function selectOfAllTime(rank: number): void {
  select({ pattern: rank, time: undefined, window: undefined });
}

/** Lists the edges between two groups. A negative number is a family of groups. */
export function showTie(a: number, b: number): void {
  select({ tie: `${a}.${b}`, tab: "edges" });
}

/** Selects size positions from a start, moved or cut to fit the order. */
export function selectStretch(start: number, size: number, step: Step = "gesture"): void {
  const length = summary.data.peek()?.length ?? 0;
  const kept = Math.min(Math.max(Math.round(size), 2), length);
  const from = Math.min(Math.max(Math.round(start), 0), length - kept);
  select({ from, to: from + kept }, step);
}

/** The positions in the zoom. A drag reads them from the URL, which is ahead of the server's answer. */
export function stretch(): { from: number; to: number } | undefined {
  const exact = get("to") !== undefined && getAll("around").length === 0 && getAll("edit").length === 0;
  return exact ? { from: Number(get("from") ?? 0), to: Number(get("to")) } : zoom.data.value;
}

/** Grows or shrinks the selection about a point, given as a share of its width. */
export function scaleStretch(factor: number, anchor = 0.5): void {
  const now = stretch();
  if (!now) return;
  const size = now.to - now.from;
  const next = factor > 1 ? Math.ceil(size * factor) : Math.floor(size * factor);
  selectStretch(now.from + (size - next) * anchor, next);
}

export function selectAll(): void {
  selectStretch(0, Number.POSITIVE_INFINITY, "push");
}

/** The keys that both plots answer. */
export function onPlotKey(event: KeyboardEvent): void {
  const now = stretch();
  if (!now || offline || event.target !== event.currentTarget || event.altKey || event.ctrlKey || event.metaKey) return;
  const size = now.to - now.from;
  const slide = Math.ceil(size / (event.shiftKey ? 1 : 4));
  const action = {
    ArrowLeft: () => selectStretch(now.from - slide, size),
    ArrowRight: () => selectStretch(now.from + slide, size),
    ArrowUp: () => scaleStretch(1 / 1.5),
    ArrowDown: () => scaleStretch(1.5),
    Home: () => selectStretch(0, size),
    End: () => selectStretch(Number.POSITIVE_INFINITY, size),
  }[event.key];
  if (action) event.preventDefault();
  action?.();
}

function locate(where: string, more: Changes): void {
  send("locate", { view: `${resultQuery()}&${where}` }, ({ data, error }) => {
    if (error) tell(error, true);
    else select({ ...Object.fromEntries(new URLSearchParams(data)), ...more });
  });
}

/** Selects the best group between two positions, or that stretch if there is none. */
export function selectPeak(from: number, to: number): void {
  locate(`from=${Math.max(0, Math.floor(from))}&to=${Math.ceil(to)}`, {});
}

/** Opens a vertex's card, and selects its group. */
export function jumpTo(vertex: number): void {
  locate(`vertex=${vertex}`, { vertex });
}

/** Opens a vertex's card, or ends the edge that is being added there. */
export function openVertex(vertex: number): void {
  if (linking.value === undefined) go({ ...noCard, vertex }, "replace");
  else addEdge(linking.value, vertex);
}

export function openEdge(u: number, v: number): void {
  go({ ...noCard, edge: `${u}.${v}` }, "replace");
}

/** Closes the card of a vertex or an edge. */
export function closeCard(): void {
  linking.value = undefined;
  go(noCard, "replace");
}

/** The changes that keep the same vertices selected when ranks change; several groups cannot be kept. */
export function withoutRanks(): Changes {
  const [now, ranks] = [zoom.data.peek(), selectedRanks.peek()];
  if (ranks.length === 0) return {};
  return now && ranks.length === 1 ? selection({ from: now.from, to: now.to }) : cleared(selectionKeys);
}

export function addNeighbours(vertex: number): void {
  go({ around: [...getAll("around"), vertex] });
}
