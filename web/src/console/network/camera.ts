import { type ZoomTransform, zoomIdentity } from "d3-zoom";
import type { Size } from "../ui/canvas";
import { type Drawing, xOf, yOf } from "./drawing";

/** Pixels per layout unit beyond which fitted vertices would only get fatter, and likewise for discs. */
const [closest, closestToDiscs] = [13, 1.8];
/** Room for the numbers above outlines, and for the tools under the drawing. */
const [above, below] = [36, 42];

/** The view that shows some nodes, or else all, with room for labels at their sides. */
export function fitted(drawing: Drawing, size: Size, only?: number[]): ZoomTransform {
  let [left, right, top, bottom, most] = [Infinity, -Infinity, Infinity, -Infinity, 0];
  const { nodes, places: isMap } = drawing.scene;
  for (const i of only ?? nodes.keys()) {
    const [x, y, { radius = 0, scale = 1, open = false } = {}] = [
      xOf(drawing.goals, i),
      yOf(drawing.goals, i),
      nodes[i],
    ];
    [left, right] = [Math.min(left, x - radius), Math.max(right, x + radius)];
    [top, bottom] = [Math.min(top, y - radius), Math.max(bottom, y + radius)];
    most = Math.max(most, open ? Infinity : isMap ? closestToDiscs : (only ? 0.6 * closest : closest) / scale);
  }
  if (left > right) return zoomIdentity;
  const side = nodes.length > 400 && !only ? 20 : Math.min(nodes.length > 90 && !only ? 44 : 70, size.width / 10);
  const height = size.height - above - below - (only && !isMap ? 40 : 0);
  const scale = Math.max(0.01, Math.min(most, (size.width - 2 * side) / (right - left), height / (bottom - top)));
  return zoomIdentity
    .translate(size.width / 2, (size.height + above - below) / 2)
    .scale(scale)
    .translate(-(left + right) / 2, -(top + bottom) / 2);
}

/** Part of the way from one view to another. The scale changes by equal factors, about the point that both have in common. */
export function between(from: ZoomTransform, to: ZoomTransform, share: number): ZoomTransform {
  const k = from.k * (to.k / from.k) ** share;
  const moved = Math.abs(to.k / from.k - 1) < 1e-3 ? share : (k - from.k) / (to.k - from.k);
  return zoomIdentity.translate(from.x + (to.x - from.x) * moved, from.y + (to.y - from.y) * moved).scale(k);
}

/** About how many pixels two views are apart. */
export function gap(a: ZoomTransform, b: ZoomTransform, size: Size): number {
  const [x, y] = a.apply(b.invert([0, 0]));
  return Math.abs(x) + Math.abs(y) + Math.abs(a.k / b.k - 1) * size.width;
}
