// The drawing in pixels, and what lies under a point of it.
import { mean } from "d3-array";
import type { ZoomTransform } from "d3-zoom";
import type { SceneNode } from "../state/protocol";
import type { Size } from "../ui/canvas";
import { type Drawing, isDisc, type Region, xOf, yOf } from "./drawing";
import {
  type Box,
  boundsOf,
  distanceToSegment,
  hullOf,
  outlineMargin,
  type Point,
  type Shape,
  shapeHolds,
} from "./hulls";

export interface Spot {
  index: number;
  node: SceneNode;
  x: number;
  y: number;
  radius: number;
  /** It lies outside a selection. */
  faded: boolean;
}

/** A region in pixels. */
export interface Patch extends Shape {
  region: Region;
  bounds: Box;
  /** The mean of its own nodes. */
  middle: Point;
  selected: boolean;
}

/** What stands out in a drawing. */
export interface Emphasis {
  /** By node, 1 if it is selected. */
  selected: Uint8Array | undefined;
  ranks: number[];
}

/** Zooming in opens space between vertices rather than only enlarging them. */
function radiusOf(node: SceneNode, scale: number): number {
  if (isDisc(node)) return node.radius * scale;
  const unit = node.scale ?? 1;
  const k = scale * unit;
  return Math.max(
    1,
    Math.min(5, 0.8 * k),
    (node.radius / unit) * Math.min(Math.max(1.3 * k, Math.min(1.6, 2.2 * k)), 3.4 + (k - 3.4) / 4, 5.5),
  );
}

export class Spots {
  readonly all: Spot[];
  readonly patches: Patch[];

  constructor(
    readonly drawing: Drawing,
    readonly camera: ZoomTransform,
    readonly size: Size,
    readonly emphasis: Emphasis,
  ) {
    this.all = drawing.scene.nodes.map((node, index) => ({
      index,
      node,
      x: camera.applyX(xOf(drawing.places, index)),
      y: camera.applyY(yOf(drawing.places, index)),
      radius: radiusOf(node, camera.k),
      faded: emphasis.selected?.[index] === 0,
    }));
    this.patches = drawing.regions.map((region) => {
      const spots = region.around.map((node) => this.all[node] as Spot);
      const widest = Math.max(...spots.map((spot) => spot.radius));
      const shape = {
        corners: hullOf(spots.map(({ x, y }) => [x, y])),
        margin: region.outline ? Math.max(Math.min(outlineMargin * camera.k, 22), widest + 1.5) : widest,
      };
      const selected = emphasis.selected !== undefined && emphasis.ranks.includes(region.rank);
      const own = spots.slice(0, region.outline?.nodes.length);
      const middle: Point = [mean(own, ({ x }) => x) ?? 0, mean(own, ({ y }) => y) ?? 0];
      return { ...shape, region, middle, bounds: boundsOf(shape), selected };
    });
  }

  shows({ x, y, radius }: Spot): boolean {
    return x > -radius && y > -radius && x < this.size.width + radius && y < this.size.height + radius;
  }

  showsBox({ x, y, width, height }: Box): boolean {
    return x > -width && y > -height && x < this.size.width && y < this.size.height;
  }

  ofVertex(vertex: number | undefined): Spot | undefined {
    return this.all[this.drawing.nodeOf.get(vertex ?? -1) ?? -1];
  }

  /** The node whose rim is nearest, if the point is on it or all but. */
  at([x, y]: Point): Spot | undefined {
    let [best, least]: [Spot | undefined, number] = [undefined, Infinity];
    for (const spot of this.all) {
      const gap = Math.hypot(spot.x - x, spot.y - y) - spot.radius;
      if (gap < Math.min(least, spot.radius < 2.5 ? 1.5 : 4) && !spot.node.open) [best, least] = [spot, gap];
    }
    return best;
  }

  /** The innermost region at a point. */
  patchAt(point: Point): Patch | undefined {
    return this.patches.findLast((patch) => shapeHolds(patch, point));
  }

  ends(edge: number): [Spot, Spot] {
    const ends = this.drawing.scene.ends;
    return [this.all[ends[2 * edge] ?? 0] as Spot, this.all[ends[2 * edge + 1] ?? 0] as Spot];
  }

  /** In units of a plain edge's. */
  widthOf(edge: number): number {
    return (this.drawing.widths?.[edge] ?? 32) / 32;
  }

  edgesOf(spot: Spot): number[] {
    const edges: number[] = [];
    const ends = this.drawing.scene.ends;
    for (let i = ends.indexOf(spot.index); i >= 0; i = ends.indexOf(spot.index, i + 1)) edges.push(i >> 1);
    return edges;
  }

  /** The edge at a point, among those of the region there. In a thicket of edges the user means none of them. */
  edgeAt(point: Point): number | undefined {
    const patch = this.patchAt(point);
    const edges = this.drawing.layers[patch ? this.patches.indexOf(patch) + 1 : 0] ?? [];
    let [best, least, near]: [number | undefined, number, number] = [undefined, Infinity, 0];
    for (const edge of edges) {
      const [a, b] = this.ends(edge);
      const gap = distanceToSegment(point, [a.x, a.y], [b.x, b.y]) - this.widthOf(edge) / 2;
      if (gap > 3 || a.node.kind === "compressor" || b.node.kind === "compressor") continue;
      if (++near > 4) return undefined;
      if (gap < least) [best, least] = [edge, gap];
    }
    return best;
  }
}
