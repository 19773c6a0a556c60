// What-if edits: a list in the URL, which the server applies to a copy of the graph.
import { signal } from "@preact/signals";
import { cleared, getAll, getNumber, go, selectionKeys } from "./place";

export interface Edit {
  kind: string;
  u: number;
  v: number;
}

/** Undone edits, and the list that they continue. */
const undone = signal<{ after: string; edits: string[] }>({ after: "", edits: [] });

/** The vertex from which an edge is being added. */
export const linking = signal<number | undefined>(undefined);

export function edits(): Edit[] {
  return getAll("edit").map((text) => {
    const [kind = "", u, v] = text.split(".");
    return { kind, u: Number(u), v: Number(v) };
  });
}

function redoable(): string[] {
  return undone.value.after === getAll("edit").join() ? undone.value.edits : [];
}

function setEdits(list: string[], toRedo: string[]): void {
  undone.value = { after: list.join(), edits: toRedo };
  const selectionIsGone = (getNumber("selected_after") ?? 0) > list.length;
  go({ ...(selectionIsGone ? cleared(selectionKeys) : {}), edit: list });
}

export function removeVertex(vertex: number): void {
  setEdits([...getAll("edit"), `drop.${vertex}`], []);
  go({ vertex: undefined }, "replace");
}

export function removeEdge(u: number, v: number): void {
  setEdits([...getAll("edit"), `cut.${u}.${v}`], []);
  go({ edge: undefined }, "replace");
}

export function startLink(from: number): void {
  linking.value = from;
}

export function addEdge(u: number, v: number): void {
  linking.value = undefined;
  if (u !== v) setEdits([...getAll("edit"), `link.${u}.${v}`], []);
}

export function canRedo(): boolean {
  return redoable().length > 0;
}

export function undo(): void {
  const list = getAll("edit");
  if (list.length > 0) setEdits(list.slice(0, -1), [...list.slice(-1), ...redoable()]);
}

export function redo(): void {
  const [next, ...rest] = redoable();
  if (next) setEdits([...getAll("edit"), next], rest);
}

export function discardEdits(): void {
  setEdits([], []);
}
