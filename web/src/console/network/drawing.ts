// The scene on show and where its nodes are, easing towards the server's latest frame.
import { computed, effect, signal } from "@preact/signals";
import { feed } from "../state/feed";
import { get, query, selectionKeys } from "../state/place";
import type { Scene } from "../state/protocol";
import { frame } from "../state/socket";
import { selectionQuery, tab } from "../state/views";

export interface Drawing {
  id: number;
  scene: Scene;
  /** x and y of each node as drawn now, and where it is heading. */
  places: Float32Array;
  goals: Float32Array;
  /** Whether goals are final. */
  settled: boolean;
  nodeOf: Map<number, number>;
}

/** Vertices that the user has dragged, by vertex. */
export const pins = signal<Record<number, [number, number]>>({});

export const scene = feed(
  "scene",
  () => (tab.value === "network" ? { view: selectionQuery("colour", "bundle"), pins: pins.value } : undefined),
  120,
);

export const drawing = signal<Drawing | undefined>(undefined);

/** Changes when the user asks for other vertices, rather than for another look at the same ones. */
export const subject = computed(() => `${get("run")} ${query(...selectionKeys)}`);

export function xOf(places: Float32Array, node: number): number {
  return places[2 * node] ?? 0;
}

export function yOf(places: Float32Array, node: number): number {
  return places[2 * node + 1] ?? 0;
}

/** Starts each vertex where it was drawn before, so that the eye can follow it. */
function carryOver(before: Drawing | undefined, next: Scene, goals: Float32Array): Pick<Drawing, "places" | "nodeOf"> {
  const places = goals.slice();
  const nodeOf = new Map<number, number>();
  for (const [index, node] of next.nodes.entries()) {
    if (node.kind !== "vertex") continue;
    nodeOf.set(node.vertex, index);
    const old = before?.nodeOf.get(node.vertex);
    if (before && old !== undefined) places.set([xOf(before.places, old), yOf(before.places, old)], 2 * index);
  }
  return { places, nodeOf };
}

effect(() => {
  const [latest, next, before] = [frame.value, scene.data.value, drawing.peek()];
  if (!next) drawing.value = undefined;
  if (!next || latest?.id !== scene.id.value) return;
  const kept = before?.id === latest.id ? before : carryOver(before, next, latest.places);
  drawing.value = { ...kept, id: latest.id, scene: next, goals: latest.places, settled: latest.settled };
});

subject.subscribe(() => {
  pins.value = {};
});
