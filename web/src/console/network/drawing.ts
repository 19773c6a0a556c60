// A scene with the places of its nodes, and what follows from those.
import type { Scene, SceneNode, SceneOutline } from "../state/protocol";
import { reachOf } from "./hulls";

/** A tinted area: a group's outline, or an open disc of the map. */
export interface Region {
  outline?: SceneOutline;
  /** The index of the open disc. */
  disc?: number;
  rank: number;
  colour: number;
  /** The nodes whose edges are drawn with it, and those that it is drawn round. */
  nodes: number[];
  around: number[];
}

export interface Drawing {
  id: number;
  scene: Scene;
  /** x and y of each node as drawn now, and where it is heading. */
  places: Float32Array;
  goals: Float32Array;
  /** Whether goals are final. */
  settled: boolean;
  nodeOf: Map<number, number>;
  regions: Region[];
  /** The edges within no region, then those of each region. */
  layers: number[][];
  /** By node: its region's index plus 1, or 0. */
  layerOf: Int32Array;
  /** By edge, as in the scene. */
  widths: Uint8Array | undefined;
  arrows: Uint8Array | undefined;
}

export function xOf(places: Float32Array, node: number): number {
  return places[2 * node] ?? 0;
}

export function yOf(places: Float32Array, node: number): number {
  return places[2 * node + 1] ?? 0;
}

export function isDisc(node: SceneNode): boolean {
  return node.kind === "disc" || node.kind === "family";
}

function bytes(base64: string | undefined): Uint8Array | undefined {
  return base64 ? Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)) : undefined;
}

function regionsOf(scene: Scene, at: Float32Array): Region[] {
  const regions: Region[] = scene.outlines.map((outline) => ({ ...outline, outline, around: outline.nodes }));
  for (const [disc, node] of scene.nodes.entries()) {
    if (!node.open) continue;
    const within = (i: number): boolean =>
      i > disc && Math.hypot(xOf(at, i) - xOf(at, disc), yOf(at, i) - yOf(at, disc)) < node.radius;
    const nodes = [...scene.nodes.keys()].filter(within);
    regions.push({ disc, rank: node.pattern, colour: node.colour, nodes, around: [disc] });
  }
  return regions;
}

/** Starts each vertex where it was drawn before, so that the eye can follow it. */
export function newDrawing(id: number, scene: Scene, goals: Float32Array, before?: Drawing): Drawing {
  const places = goals.slice();
  const nodeOf = new Map<number, number>();
  for (const [index, node] of scene.nodes.entries()) {
    if (node.kind !== "vertex") continue;
    nodeOf.set(node.vertex, index);
    const old = before?.nodeOf.get(node.vertex);
    if (before && old !== undefined) places.set([xOf(before.places, old), yOf(before.places, old)], 2 * index);
  }
  const regions = regionsOf(scene, goals);
  const layerOf = new Int32Array(scene.nodes.length);
  for (const [i, region] of regions.entries())
    for (const node of region.nodes) if (!layerOf[node] || !region.outline) layerOf[node] = i + 1;
  const layers: number[][] = [[], ...regions.map(() => [])];
  for (let edge = 0; 2 * edge < scene.ends.length; edge++) {
    const [a, b] = [layerOf[scene.ends[2 * edge] ?? 0], layerOf[scene.ends[2 * edge + 1] ?? 0]];
    layers[a === b ? (a ?? 0) : 0]?.push(edge);
  }
  const [widths, arrows] = [bytes(scene.widths), bytes(scene.arrows)];
  return { id, scene, places, goals, settled: false, nodeOf, regions, layers, layerOf, widths, arrows };
}

/** The drawing with its nodes heading elsewhere. Once they stay, outlines reach for their shared members. */
export function heading(drawing: Drawing, goals: Float32Array, settled: boolean): Drawing {
  const regions = drawing.regions.map((region) =>
    region.outline?.shared ? { ...region, around: settled ? reachOf(region.outline, goals) : region.nodes } : region,
  );
  return { ...drawing, goals, settled, regions };
}
