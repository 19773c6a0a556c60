// The drawing in pixels, and what lies under a point of it.
import { type Quadtree, quadtree } from "d3-quadtree";
import type { ZoomTransform } from "d3-zoom";
import type { SceneNode } from "../state/protocol";
import { type Drawing, xOf, yOf } from "./drawing";

export interface Spot {
  index: number;
  node: SceneNode;
  x: number;
  y: number;
  radius: number;
}

export class Spots {
  readonly all: Spot[];
  #tree: Quadtree<Spot> | undefined;

  constructor(
    readonly drawing: Drawing,
    camera: ZoomTransform,
  ) {
    // Zooming in opens space between vertices rather than only enlarging them.
    const grown = camera.k <= 4 ? camera.k : Math.min(8, 4 + (camera.k - 4) / 4);
    this.all = drawing.scene.nodes.map((node, index) => ({
      index,
      node,
      x: camera.applyX(xOf(drawing.places, index)),
      y: camera.applyY(yOf(drawing.places, index)),
      radius: Math.max(1, node.radius * (node.kind === "disc" ? camera.k : grown)),
    }));
  }

  ofVertex(vertex: number | undefined): Spot | undefined {
    return this.all[this.drawing.nodeOf.get(vertex ?? -1) ?? -1];
  }

  at(x: number, y: number): Spot | undefined {
    this.#tree ??= quadtree(
      this.all,
      (spot) => spot.x,
      (spot) => spot.y,
    );
    const nearest = this.#tree.find(x, y);
    return nearest && Math.hypot(nearest.x - x, nearest.y - y) <= nearest.radius + 4 ? nearest : undefined;
  }

  /** Visits every stride-th edge. */
  eachEdge(visit: (a: Spot, b: Spot) => void, stride = 1): void {
    const ends = this.drawing.scene.ends;
    for (let i = 0; i < ends.length; i += 2 * stride) {
      const [a, b] = [this.all[ends[i] ?? 0], this.all[ends[i + 1] ?? 0]];
      if (a && b) visit(a, b);
    }
  }

  edgeAt(x: number, y: number): [Spot, Spot] | undefined {
    let [best, least]: [[Spot, Spot] | undefined, number] = [undefined, 4];
    this.eachEdge((a, b) => {
      if (a.node.kind !== "vertex" || b.node.kind !== "vertex") return;
      const [dx, dy] = [b.x - a.x, b.y - a.y];
      const along = Math.max(0, Math.min(1, ((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy)));
      const distance = Math.hypot(a.x + along * dx - x, a.y + along * dy - y);
      if (distance < least) [best, least] = [[a, b], distance];
    });
    return best;
  }
}
