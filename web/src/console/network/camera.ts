import { type ZoomTransform, zoomIdentity } from "d3-zoom";
import type { Size } from "../ui/canvas";
import { type Drawing, xOf, yOf } from "./drawing";

/** Pixels per layout unit beyond which a fitted drawing would only get fatter. */
const closest = 11;

/** The view that shows the whole drawing, with room for labels at its sides. */
export function fitted(drawing: Drawing, size: Size): ZoomTransform {
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const [i, node] of drawing.scene.nodes.entries()) {
    const [x, y] = [xOf(drawing.goals, i), yOf(drawing.goals, i)];
    [left, right] = [Math.min(left, x - node.radius), Math.max(right, x + node.radius)];
    [top, bottom] = [Math.min(top, y - node.radius), Math.max(bottom, y + node.radius)];
  }
  if (left > right) return zoomIdentity;
  const margin = drawing.scene.nodes.length > 400 ? 20 : Math.min(75, size.width / 8);
  const scale = Math.max(
    0.01,
    Math.min(closest, (size.width - 2 * margin) / (right - left), (size.height - 44) / (bottom - top)),
  );
  return zoomIdentity
    .translate(size.width / 2, size.height / 2)
    .scale(scale)
    .translate(-(left + right) / 2, -(top + bottom) / 2);
}

export function between(from: ZoomTransform, to: ZoomTransform, share: number): ZoomTransform {
  const mix = (a: number, b: number): number => a + (b - a) * share;
  return zoomIdentity.translate(mix(from.x, to.x), mix(from.y, to.y)).scale(mix(from.k, to.k));
}

/** About how many pixels two views are apart. */
export function gap(a: ZoomTransform, b: ZoomTransform, size: Size): number {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y) + Math.abs(a.k / b.k - 1) * size.width;
}
