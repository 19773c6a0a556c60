// The shapes round groups. Package figure draws them by the same rules.
import { polygonContains, polygonHull } from "d3-polygon";
import type { SceneOutline } from "../state/protocol";
import type { Pen } from "../ui/canvas";

export type Point = [x: number, y: number];

/** In the layout's units, as in packages layout and scene. */
export const outlineMargin = 6;
const farthestShared = 50;
const mostTried = 24;

/** The outermost points, clockwise on the screen. */
export function hullOf(points: Point[]): Point[] {
  return polygonHull(points)?.reverse() ?? points;
}

/** An outline's own members, and each shared one that it can reach without taking in another vertex. */
export function reachOf(outline: SceneOutline, places: Float32Array): number[] {
  const at = (node: number): Point => [places[2 * node] ?? 0, places[2 * node + 1] ?? 0];
  const members = new Set([...outline.nodes, ...(outline.shared ?? [])]);
  const own = outline.nodes.map(at);
  let corners = hullOf(own);
  const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
  const [left, right] = [Math.min(...xs) - farthestShared, Math.max(...xs) + farthestShared];
  const [top, bottom] = [Math.min(...ys) - farthestShared, Math.max(...ys) + farthestShared];
  const others: Point[] = [];
  for (let node = 0; 2 * node < places.length; node++) {
    const [x, y] = at(node);
    if (x > left && x < right && y > top && y < bottom && !members.has(node)) others.push([x, y]);
  }
  const strangers = (hull: Point[]): number => others.filter((point) => polygonContains(hull, point)).length;
  const allowed = strangers(corners);
  const reached = [...outline.nodes];
  for (const node of outline.shared?.slice(0, mostTried) ?? []) {
    const point = at(node);
    if (!own.some(([x, y]) => Math.hypot(x - point[0], y - point[1]) < farthestShared)) continue;
    const wider = hullOf([...corners, point]);
    if (strangers(wider) > allowed) continue;
    corners = wider;
    reached.push(node);
  }
  return reached;
}

/** Whatever lies within a margin of a convex polygon. */
export interface Shape {
  corners: Point[];
  margin: number;
}

export function traceShape(pen: Pen, { corners, margin }: Shape): void {
  const outwards = (from: Point, to: Point): number => Math.atan2(to[1] - from[1], to[0] - from[0]) - Math.PI / 2;
  pen.beginPath();
  for (const [i, at] of corners.entries()) {
    const [before, after] = [corners.at(i - 1) ?? at, corners[(i + 1) % corners.length] ?? at];
    const enter = outwards(before, at);
    const turn = (outwards(at, after) - enter + 2 * Math.PI + 1e-6) % (2 * Math.PI);
    pen.arc(at[0], at[1], margin, enter, enter + (corners.length === 1 ? 2 * Math.PI : turn));
  }
  pen.closePath();
}

export function distanceToSegment([x, y]: Point, [ax, ay]: Point, [bx, by]: Point): number {
  const [dx, dy] = [bx - ax, by - ay];
  const along = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(ax + along * dx - x, ay + along * dy - y);
}

export function shapeHolds({ corners, margin }: Shape, point: Point): boolean {
  return (
    polygonContains(corners, point) ||
    corners.some((corner, i) => distanceToSegment(point, corner, corners.at(i - 1) ?? corner) <= margin)
  );
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export function boundsOf({ corners, margin }: Shape): Box {
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const [x, y] of corners) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
  }
  return { x: left - margin, y: top - margin, width: right - left + 2 * margin, height: bottom - top + 2 * margin };
}
