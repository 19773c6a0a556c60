// Which parts of a canvas are taken.
import type { Size } from "../ui/canvas";
import type { Box } from "./hulls";

const cell = 1;

/** What can take a place. A line leads from a vertex to its name. */
export const [byLine, byVertex, byLabel, byPatch] = [1, 2, 4, 8];

export class Floor {
  readonly #columns: number;
  readonly #cells: Uint8Array;

  constructor(readonly size: Size) {
    this.#columns = Math.ceil(size.width / cell) + 1;
    this.#cells = new Uint8Array(this.#columns * (Math.ceil(size.height / cell) + 1));
  }

  /** Marks a box, if by is given, and returns what held any of it before. Outside the canvas counts as a label. */
  visit({ x, y, width, height }: Box, by = 0): number {
    const [right, bottom] = [Math.min(x + width, this.size.width), Math.min(y + height, this.size.height)];
    let held = x < 0 || y < 0 || right < x + width || bottom < y + height ? byLabel : 0;
    for (let row = Math.max(0, Math.floor(y / cell)); row * cell < bottom; row++) {
      const start = row * this.#columns;
      for (let i = start + Math.max(0, Math.floor(x / cell)); i < start + right / cell; i++) {
        held |= this.#cells[i] ?? 0;
        this.#cells[i] = (this.#cells[i] ?? 0) | by;
      }
    }
    return held;
  }

  /** Marks a circle, as boxes that cover it. */
  takeCircle(x: number, y: number, radius: number, by: number): void {
    const steps = radius > 12 ? 8 : 2;
    for (let i = 0; i < steps; i++) {
      const across = radius * Math.cos((i * Math.PI) / 2 / steps);
      const down = radius * Math.sin(((i + 1) * Math.PI) / 2 / steps);
      this.visit({ x: x - across, y: y - down, width: 2 * across, height: 2 * down }, by);
    }
  }
}
