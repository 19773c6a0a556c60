import { computed, signal, useSignal, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { feed } from "../state/feed";
import { get } from "../state/place";
import type { Matrix } from "../state/protocol";
import { selectGroup } from "../state/select";
import { hovered, selectionQuery, tab } from "../state/views";
import { type Pen, type Size, useCanvas } from "../ui/canvas";
import { percent, plural, shorten, vertices } from "../ui/format";
import { colourOf, ink } from "../ui/ink";
import { Legend } from "../ui/Legend";

const mostBins = signal(0);
const matrix = feed(
  "matrix",
  () =>
    tab.value === "matrix" && mostBins.value ? { view: selectionQuery("colour"), columns: mostBins.value } : undefined,
  80,
);
const cells = computed(() => Uint8Array.from(atob(matrix.data.value?.cells ?? ""), (letter) => letter.charCodeAt(0)));

/** A pixel per cell. Cells inside one colour take it; the others are neutral. */
const image = computed(() => {
  const bins = matrix.data.value?.bins ?? [];
  const canvas = new OffscreenCanvas(bins.length || 1, bins.length || 1);
  const pen = canvas.getContext("2d") as OffscreenCanvasRenderingContext2D;
  const pixels = pen.createImageData(canvas.width, canvas.height);
  const channels = (hex: string): number[] => [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
  const neutral = channels(ink.value.dark ? "#b4bfd3" : "#4a566c");
  const tints = bins.map((bin) => (bin.colour < 0 ? neutral : channels(colourOf(bin.colour))));
  const fullest = cells.value.reduce((a, b) => Math.max(a, b), 1);
  for (const [i, share] of cells.value.entries()) {
    if (share === 0) continue;
    const [row, column] = [Math.floor(i / bins.length), i % bins.length];
    pixels.data.set((bins[row]?.colour === bins[column]?.colour && tints[row]) || neutral, 4 * i);
    pixels.data[4 * i + 3] = 50 + 205 * Math.sqrt(share / fullest);
  }
  pen.putImageData(pixels, 0, 0);
  return canvas;
});

const nameWidth = 96;

function gridOf(size: Size, data: Matrix): { left: number; top: number; cell: number; side: number } {
  const room = Math.min(size.width - nameWidth - 14, size.height - 28);
  const exact = Math.min(36, room / data.bins.length);
  const cell = exact >= 3 ? Math.floor(exact * devicePixelRatio) / devicePixelRatio : exact;
  const side = cell * data.bins.length;
  return {
    cell,
    side,
    left: Math.round(nameWidth + (size.width - nameWidth - 14 - side) / 2),
    top: Math.round((size.height - side) / 2),
  };
}

function drawMatrix(pen: Pen, size: Size, data: Matrix, column: number | undefined): void {
  const { left, top, cell, side } = gridOf(size, data);
  pen.imageSmoothingEnabled = false;
  pen.drawImage(image.value, left, top, side, side);
  pen.fillStyle = ink.value.panel;
  for (let i = 1; cell >= 7 && i < data.bins.length; i++) {
    pen.fillRect(left + i * cell, top, 1, side);
    pen.fillRect(left, top + i * cell, side, 1);
  }
  pen.strokeStyle = ink.value.line;
  pen.strokeRect(left - 0.5, top - 0.5, side + 1, side + 1);

  const position = hovered.value?.position ?? -1;
  const row = data.bins.findIndex((bin) => position >= bin.position && position < bin.position + bin.count);
  const every = Math.ceil(13 / cell);
  pen.textAlign = "right";
  pen.textBaseline = "middle";
  for (const [i, bin] of data.bins.entries()) {
    pen.fillStyle = colourOf(bin.colour);
    pen.fillRect(left - 7, top + i * cell, 4, cell);
    pen.fillRect(left + i * cell, top - 7, cell, 4);
    if (i !== row && (i % every !== 0 || (row >= 0 && Math.abs(i - row) < every))) continue;
    pen.fillStyle = i === row ? ink.value.text : ink.value.muted;
    pen.fillText(shorten(bin.name, 14), left - 11, top + (i + 0.5) * cell, nameWidth - 14);
  }
  if (row < 0) return;
  pen.strokeStyle = ink.value.text;
  pen.strokeRect(left, top + row * cell, side, cell);
  pen.strokeRect(left + (column ?? row) * cell, top, cell, side);
}

function caption(data: Matrix, cell: [number, number] | undefined): string {
  const [a, b] = (cell ?? []).map((i) => data.bins[i]);
  const width = data.bins[0]?.count ?? 1;
  if (!cell || !a || !b) {
    const meaning = width > 1 ? `a cell is ${width} × ${width} vertices` : "a filled cell is an edge";
    return `${vertices(data.size)} · ${plural(data.edges, "edge")} · ${meaning}`;
  }
  const share = (cells.value[cell[0] * data.bins.length + cell[1]] ?? 0) / 255;
  if (width > 1) return `Around ${a.name} and ${b.name}: ${percent(share)} linked`;
  return `${a.name} and ${b.name}: ${share ? "linked" : "not linked"}`;
}

export function MatrixTab(): VNode {
  const under = useSignal<[number, number] | undefined>(undefined);
  const [canvas, size] = useCanvas((pen, area) => {
    if (matrix.data.value?.size) drawMatrix(pen, area, matrix.data.value, under.value?.[1]);
  });
  useSignalEffect(() => {
    mostBins.value = Math.max(0, Math.floor(Math.min(size.value.width - nameWidth - 14, size.value.height - 28) / 2));
  });
  const data = matrix.data.value;
  const point = (event?: PointerEvent): void => {
    const grid = data && gridOf(size.value, data);
    const cell =
      grid &&
      event &&
      ([event.offsetY - grid.top, event.offsetX - grid.left].map((p) => Math.floor(p / grid.cell)) as [number, number]);
    under.value = cell?.every((i) => data?.bins[i]) ? cell : undefined;
    hovered.value = data?.bins[under.value?.[0] ?? -1];
  };
  return (
    <>
      <div class="stage">
        <canvas
          ref={canvas}
          role="img"
          aria-label="The selection's adjacency matrix, in which groups are blocks on the diagonal"
          onPointerMove={point}
          onPointerLeave={() => point()}
          onClick={() => hovered.value?.pattern && selectGroup(hovered.value.pattern)}
        />
      </div>
      <Legend attribute={get("colour")} entries={data?.legend} />
      <footer class="toolbar">
        <span class="muted grow clipped">{data && caption(data, under.value)}</span>
      </footer>
    </>
  );
}
