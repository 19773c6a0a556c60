// Labels that collide neither with each other nor, where that can be helped, with vertices.
import { haloText, type Pen, type Size } from "../ui/canvas";
import { shorten } from "../ui/format";
import type { Spot } from "./spots";

const cell = 2;
const lineHeight = 12;
const mostTried = 500;
const crowd = 120;
const [byVertex, byLabel] = [1, 2];

/** Which parts of the canvas are taken, and by what. */
class Floor {
  readonly columns: number;
  readonly cells: Uint8Array;

  constructor(readonly size: Size) {
    this.columns = Math.ceil(size.width / cell) + 1;
    this.cells = new Uint8Array(this.columns * (Math.ceil(size.height / cell) + 1));
  }

  /** Marks a box, if by is given, and returns what held any of it before. Outside the canvas counts as a label. */
  visit(x: number, y: number, width: number, height: number, by = 0): number {
    if (x < 0 || y < 0 || x + width > this.size.width || y + height > this.size.height) return byLabel;
    let held = 0;
    for (let row = Math.floor(y / cell); row * cell < y + height; row++) {
      for (let i = row * this.columns + Math.floor(x / cell); i < row * this.columns + (x + width) / cell; i++) {
        held |= this.cells[i] ?? 0;
        this.cells[i] = (this.cells[i] ?? 0) | by;
      }
    }
    return held;
  }
}

/** Where a label may go, facing away from the middle of its group first. */
function corners(spot: Spot, width: number, prefersLeft: boolean): [number, number][] {
  const [right, left] = [spot.x + spot.radius + 3, spot.x - spot.radius - 3 - width];
  const [above, below] = [spot.y - spot.radius - 2 - lineHeight, spot.y + spot.radius + 2];
  const sides = prefersLeft ? [left, right] : [right, left];
  const xs = [spot.x - width / 2, ...(prefersLeft ? [spot.x - width, spot.x] : [spot.x, spot.x - width])];
  return [
    ...sides.map((x): [number, number] => [x, spot.y - lineHeight / 2]),
    ...xs.flatMap((x): [number, number][] => [
      [x, above],
      [x, below],
    ]),
  ];
}

/** Draws the labels that fit, by priority, and returns whose they are. */
export function drawLabels(pen: Pen, size: Size, spots: Spot[]): Spot[] {
  const floor = new Floor(size);
  const middles = new Map<number, { sum: number; count: number }>();
  for (const { x, y, radius, node } of spots) {
    floor.visit(x - 0.8 * radius, y - 0.8 * radius, 1.6 * radius, 1.6 * radius, byVertex);
    const middle = middles.get(node.pattern) ?? { sum: 0, count: 0 };
    middles.set(node.pattern, { sum: middle.sum + x, count: middle.count + 1 });
  }
  const visible = spots.filter(
    (s) => s.node.name && s.node.priority >= 0 && s.x > 0 && s.y > 0 && s.x < size.width && s.y < size.height,
  );
  const labelled: Spot[] = [];
  pen.textAlign = "left";
  pen.textBaseline = "middle";
  for (const [place, spot] of visible
    .sort((a, b) => b.node.priority - a.node.priority)
    .slice(0, mostTried)
    .entries()) {
    // A crowd needs only its leaders named; zooming in names the rest.
    if (visible.length > crowd && labelled.length >= crowd / 3) break;
    const text = spot.node.kind === "disc" ? `#${spot.node.pattern}` : shorten(spot.node.name, 28);
    const width = pen.measureText(text).width;
    const middle = middles.get(spot.node.pattern);
    const options = corners(spot, width, middle !== undefined && spot.x < middle.sum / middle.count);
    const heldBy = options.map(([x, y]) => floor.visit(x - 1, y, width + 2, lineHeight));
    // The first few names matter more than the vertices that they would cover.
    const corner = options[heldBy.indexOf(0)] ?? (place < 20 ? options[heldBy.indexOf(byVertex)] : undefined);
    if (!corner) continue;
    floor.visit(corner[0] - 1, corner[1], width + 2, lineHeight, byLabel);
    haloText(pen, text, corner[0], corner[1] + lineHeight / 2 + 0.5);
    labelled.push(spot);
  }
  return labelled;
}
