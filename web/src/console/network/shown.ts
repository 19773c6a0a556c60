// What the Network tab shows: the whole network or the selection, where its nodes are, and which of them stand out.
import { computed, effect, signal, untracked } from "@preact/signals";
import { type Feed, feed } from "../state/feed";
import { offline } from "../state/offline";
import { get, getAll, lookKeys, query, selectionKeys } from "../state/place";
import type { Scene } from "../state/protocol";
import { hasSelection, selectedRanks, stretch } from "../state/select";
import { frame, status } from "../state/socket";
import { focus, resultQuery, tab } from "../state/views";
import { type Drawing, heading, newDrawing } from "./drawing";

/** As scene.MaxVertices. */
const mostDrawn = 5000;
const selectingKeys = selectionKeys.filter((key) => key !== "move_selected");

/** The groups that the whole drawing of a result outlines; another could not stand out in it. */
const outlined = signal<{ result: string; ranks: Set<number> } | undefined>(undefined);

/** Whether the selection could be shown within the whole network. */
export const fitsWhole = computed(() => {
  const known = outlined.value;
  const lacks = (rank: number): boolean => known?.result === resultQuery() && !known.ranks.has(rank);
  return (
    (status.value?.dataset.vertices ?? 0) <= mostDrawn &&
    get("other") === undefined &&
    !get("tie")?.includes("-") &&
    (get("edit") !== undefined || get("track") !== undefined || !getAll("pattern").map(Number).some(lacks))
  );
});

/** Groups and chosen vertices stand out in the whole. A stretch of a plot or a vertex's surroundings are drawn alone. */
export const usuallyWhole = computed(() => (["to", "around", "track"] as const).every((key) => !get(key)));

export const showsWhole = computed(
  () =>
    !hasSelection.value ||
    (fitsWhole.value && (offline || get("show") === "whole" || (get("show") !== "selection" && usuallyWhole.value))),
);

/** A drag in a plot asks for one selection after another. The larger they are the more seldom, or its frames would wait. */
function pauseBetweenScenes(): number {
  const edges = untracked(() => (showsWhole.value || !get("to") ? 0 : (scene.data.value?.edges ?? 0)));
  return Math.min(600, 120 + edges / 80);
}

export const scene: Feed<Scene> = feed(
  "scene",
  () => {
    if (tab.value !== "network") return undefined;
    const keys = [...(showsWhole.value ? [] : selectingKeys), ...lookKeys, "bundle"] as const;
    return { view: `${resultQuery(...keys)}&show=${showsWhole.value ? "whole" : "selection"}` };
  },
  pauseBetweenScenes,
);

export const drawing = signal<Drawing | undefined>(undefined);

/** Changes when the user asks for other vertices, rather than for another look at the same ones. */
export const subject = computed(() => `${get("run")} ${query(...selectingKeys)}`);

/** The key that holds the moves made by hand in the drawing on show. */
export const moveKey = computed(() => (showsWhole.value ? "move" : "move_selected"));

/** The nodes that a move's name stands for: a vertex's number, or g and a group's rank. */
export function movedBy(shown: Drawing, name: string): number[] {
  if (name.startsWith("g")) return shown.scene.outlines.find(({ rank }) => `g${rank}` === name)?.nodes ?? [];
  const node = shown.nodeOf.get(Number(name));
  return node === undefined ? [] : [node];
}

export function shift(places: Float32Array, nodes: number[], dx: number, dy: number): void {
  for (const node of nodes) places.set([(places[2 * node] ?? 0) + dx, (places[2 * node + 1] ?? 0) + dy], 2 * node);
}

/** By node, 1 if it is selected; undefined if all that is drawn is alike. */
export function selectedIn(shown: Drawing): Uint8Array | undefined {
  if (!hasSelection.value || !showsWhole.value) return undefined;
  const { nodes, outlines, ends } = shown.scene;
  const ranks = standingOut.value;
  const range = get("to") ? stretch() : undefined;
  const around = new Set(getAll("around").map(Number));
  const vertices = new Set([...(get("vertices")?.split(".").map(Number) ?? []), ...around]);
  const selected = Uint8Array.from(nodes, ({ vertex, position }) =>
    Number(vertices.has(vertex) || (range !== undefined && position >= range.from && position < range.to)),
  );
  for (const outline of outlines)
    if (ranks.includes(outline.rank)) for (const node of outline.nodes.concat(outline.shared ?? [])) selected[node] = 1;
  if (around.size > 0)
    for (const [i, end] of ends.entries()) if (around.has(nodes[end]?.vertex ?? -1)) selected[ends[i ^ 1] ?? 0] = 1;
  return selected.includes(1) ? selected : undefined;
}

/** The selected groups by their present ranks, which edits may have changed. */
export const standingOut = computed(() =>
  getAll("edit").length > Number(get("selected_after") ?? 0) ? [focus.value] : selectedRanks.value,
);

/** Keeps drawing in step with the server's frames and the user's moves. */
export function followFrames(): void {
  effect(() => {
    const [latest, next, before] = [frame.value, scene.data.value, drawing.peek()];
    if (!next) drawing.value = undefined;
    // While another drawing is on its way, the moves in the URL are already that one's.
    if (!next || latest?.id !== scene.id.value || (scene.waiting.value && before?.id === latest.id && before.settled))
      return;
    const kept = before?.id === latest.id ? before : newDrawing(latest.id, next, latest.places, before);
    const goals = latest.places.slice();
    for (const [name = "", dx, dy] of getAll(moveKey.value).map((move) => move.split("_")))
      shift(goals, movedBy(kept, name), Number(dx) || 0, Number(dy) || 0);
    drawing.value = heading(kept, goals, latest.settled);
  });
  effect(() => {
    const outlines = scene.data.value?.outlines;
    if (outlines && !scene.waiting.peek() && showsWhole.peek())
      outlined.value = { result: untracked(resultQuery), ranks: new Set(outlines.map(({ rank }) => rank)) };
  });
}
