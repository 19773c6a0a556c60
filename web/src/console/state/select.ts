// The ways to change the selection.
import { tell } from "./notices";
import { type Changes, cleared, get, getAll, go, type Step, selectionKeys } from "./place";
import { send } from "./socket";
import { resultQuery, summary, zoom } from "./views";

export function select(changes: Changes, step: Step = "push"): void {
  // Later edits reorder the plot but keep the same vertices selected, so the server must know which order this was.
  go({ ...cleared(selectionKeys), selected_after: getAll("edit").length || undefined, ...changes }, step);
}

export function selectPattern(rank: number, step: Step = "push"): void {
  select({ pattern: rank, vertex: undefined }, step);
}

/** Selects size positions from a start, moved or cut to fit the order. */
export function selectStretch(start: number, size: number, step: Step = "gesture"): void {
  const length = summary.data.peek()?.length ?? 0;
  const kept = Math.min(Math.max(Math.round(size), 2), length);
  const from = Math.min(Math.max(Math.round(start), 0), length - kept);
  select({ from, to: from + kept }, step);
}

/** The selected positions. A drag reads them from the URL, which is ahead of the server's answer. */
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
  if (!now || event.target !== event.currentTarget || event.altKey || event.ctrlKey || event.metaKey) return;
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

/** Selects the best pattern between two positions, or that stretch if there is none. */
export function selectPeak(from: number, to: number): void {
  locate(`from=${Math.max(0, Math.floor(from))}&to=${Math.ceil(to)}`, { vertex: undefined });
}

export function jumpTo(vertex: number): void {
  locate(`vertex=${vertex}`, { vertex });
}

/** The changes that turn any selection into the plain stretch that it now covers. */
export function asStretch(): Changes {
  const now = zoom.data.peek();
  return now
    ? { ...cleared(selectionKeys), selected_after: getAll("edit").length || undefined, from: now.from, to: now.to }
    : {};
}

export function addNeighbours(vertex: number): void {
  const named = selectionKeys.some((key) => get(key) !== undefined);
  go({ ...(named ? {} : asStretch()), around: [...getAll("around"), vertex] });
}
