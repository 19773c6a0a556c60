// What the user can change from within a drawing.
import { cleared, get, getAll, go, selectionKeys } from "../state/place";
import { selectVertices } from "../state/select";
import { moveKey, showsWhole, usuallyWhole } from "./shown";

/** Moves a vertex or a group further from where the layout puts it. */
export function move(name: string, dx: number, dy: number): void {
  const moves = getAll(moveKey.peek());
  const before = moves.find((each) => each.startsWith(`${name}_`));
  const [, x = 0, y = 0] = before?.split("_").map(Number) ?? [];
  const next = [name, (x + dx).toFixed(1), (y + dy).toFixed(1)].join("_");
  go({ [moveKey.peek()]: [...moves.filter((each) => each !== before), next] }, "gesture");
}

export function undoMoves(): void {
  go({ [moveKey.peek()]: undefined });
}

export function toggleWhole(): void {
  const whole = !showsWhole.peek();
  const show = whole ? "whole" : "selection";
  go({ show: whole === usuallyWhole.peek() ? undefined : show });
}

export function toggleBundle(): void {
  go({ bundle: get("bundle") ? undefined : 1 });
}

/** Adds a vertex to those chosen one by one, or takes it out. */
export function toggleVertex(vertex: number): void {
  const now = get("vertices")?.split(".").map(Number) ?? [];
  selectVertices(now.includes(vertex) ? now.filter((each) => each !== vertex) : [...now, vertex]);
}

const nothingSelected = { ...cleared(selectionKeys), vertex: undefined, edge: undefined };

/** Opens a family on the map; 0 closes everything. */
export function openFamily(family: number): void {
  go({ ...nothingSelected, tab: "groups", family: family || undefined });
}

/** Selects groups and stays on the map, where they open. */
export function openGroups(ranks: number[]): void {
  go({ ...nothingSelected, selected_after: getAll("edit").length || undefined, tab: "groups", pattern: ranks });
}
