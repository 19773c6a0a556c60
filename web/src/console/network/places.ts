// Where a label can stand, the best place first.
import { range } from "d3-array";
import { isDisc } from "./drawing";
import type { Box, Point } from "./hulls";
import type { Patch, Spot } from "./spots";

/** Where a label can touch its node, the most natural place first. */
export function placesBy(spot: Spot, width: number, height: number, prefersLeft: boolean): Box[] {
  const radius = spot.radius + (spot.node.asked ? 3 : 0);
  const [side, corner] = [radius + 4, (spot.node.second ? radius : 0.72 * radius) + 3];
  const [above, below] = [-radius - 3 - height, radius + 3];
  const offsets: [number, number][] = [
    [side, -height / 2],
    [-side - width, -height / 2],
    [-width / 2, above],
    [-width / 2, below],
    [corner, -corner - height],
    [corner, corner],
    [-corner - width, -corner - height],
    [-corner - width, corner],
    [-width / 6, above],
    [-width / 6, below],
    [(-5 * width) / 6, above],
    [(-5 * width) / 6, below],
  ];
  if (isDisc(spot.node)) offsets.unshift([-width / 2, below], [-width / 2, above]);
  return offsets.map(([x, y]) => ({
    x: spot.x + (prefersLeft ? -x - width : x),
    y: spot.y + y,
    width,
    height,
  }));
}

/** Boxes a gap outside a region: centred above it, and then from its top round both sides. */
export function placesRound({ corners, margin, bounds }: Patch, width: number, height: number, gap = 1): Box[] {
  const lean = (direction: number): number => (Math.max(-1, Math.min(1, 1.6 * direction)) - 1) / 2;
  return [0, 1, -1, 2, -2, 8, 3, -3, 7, -7, 4, -4, 6, -6, 5, -5].flatMap((step) => {
    const [dx, dy] = [Math.sin((step * Math.PI) / 8), -Math.cos((step * Math.PI) / 8)];
    const [farX, farY] = corners.reduce((a, b) => (a[0] * dx + a[1] * dy > b[0] * dx + b[1] * dy ? a : b));
    const y = farY + dy * (margin + gap) + lean(dy) * height;
    if (step % 8 !== 0) return { x: farX + dx * (margin + gap) + lean(dx) * width, y, width, height };
    return [0.5, 0.3, 0.7].map((share) => ({ x: bounds.x + bounds.width / 2 - share * width, y, width, height }));
  });
}

/** About how far the middle of a box lies outside a region, taken for an ellipse. */
function outside({ x, y, width, height }: Box, { bounds }: Patch): number {
  const [dx, dy] = [x + width / 2 - bounds.x - bounds.width / 2, y + height / 2 - bounds.y - bounds.height / 2];
  if (dx === 0 && dy === 0) return -Math.min(bounds.width, bounds.height) / 2;
  return Math.hypot(dx, dy) * (1 - 0.5 / Math.hypot(dx / bounds.width, dy / bounds.height));
}

/** Boxes that touch a region, and then some that stand a little off. */
export function placesForTitle(patch: Patch, width: number, height: number): Box[] {
  return [1, -2, 5, 10, 16].flatMap((gap) => placesRound(patch, width, height, gap));
}

/** Whether a title would be taken for that of another group, since it lies by that one and further from its own. */
export function misleads(place: Box, own: Patch, all: Patch[]): boolean {
  const near = Math.min(outside(place, own), 24);
  return all.some(
    (other) =>
      other.region.outline &&
      !other.region.outline.chance &&
      outside(place, other) < near &&
      outside(own.bounds, other) > 0,
  );
}

/** Boxes about the middle of a region. */
export function placesWithin({ middle }: Patch, width: number, height: number): Box[] {
  const steps = [0, 2, -2, 4, -4, 7, -7];
  const offsets = steps.flatMap((dx) => steps.map((dy): Point => [dx, dy]));
  return offsets
    .sort((a, b) => Math.hypot(...a) - Math.hypot(...b))
    .map(([dx, dy]) => ({ x: middle[0] + dx - width / 2, y: middle[1] + dy - height / 2, width, height }));
}

/** Boxes for the end of a line from a node, the nearest first. */
export function placesFarOff(spot: Spot, width: number, height: number): Box[] {
  return [10, 16, 23, 32, 44, 58, 74, 92].flatMap((reach) =>
    Array.from({ length: 24 }, (_, step): Box => {
      const [dx, dy] = [Math.cos((step * Math.PI) / 12), Math.sin((step * Math.PI) / 12)];
      const [x, y] = [
        spot.x + dx * (spot.radius + reach + width / 2),
        spot.y + dy * (spot.radius + reach + height / 2),
      ];
      return { x: x - width / 2, y: y - height / 2, width, height };
    }),
  );
}

/** The line from a node's rim to the nearest point of a box, as a point every other pixel. */
export function lineTo(spot: Spot, { x, y, width, height }: Box): Point[] {
  const [dx, dy] = [
    Math.max(x, Math.min(spot.x, x + width)) - spot.x,
    Math.max(y, Math.min(spot.y, y + height)) - spot.y,
  ];
  const length = Math.hypot(dx, dy);
  return range(spot.radius, length, 2).map((along) => [spot.x + (dx * along) / length, spot.y + (dy * along) / length]);
}
