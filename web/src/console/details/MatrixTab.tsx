import { computed, signal, useSignal, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { ofKind } from "../state/facts";
import { feed } from "../state/feed";
import type { Bin, Matrix } from "../state/protocol";
import { selectGroup } from "../state/select";
import { hovered, shownQuery, tab } from "../state/views";
import { type Pen, type Size, useCanvas } from "../ui/canvas";
import { percent, plural, shorten, vertices } from "../ui/format";
import { colourOf, ink } from "../ui/ink";

const mostBins = signal(0);
const matrix = feed(
  "matrix",
  () =>
    tab.value === "matrix" && mostBins.value
      ? { view: shownQuery("colour", "value", "scale"), columns: mostBins.value }
      : undefined,
  80,
);

/** With two kinds of vertex, one heads the rows and the other the columns. */
const table = computed(() => {
  const data = matrix.data.value;
  const { rows, columns, cells } = data?.sides ?? {
    rows: data?.bins ?? [],
    columns: data?.bins ?? [],
    cells: data?.cells ?? "",
  };
  return {
    rows,
    columns,
    cells: Uint8Array.from(atob(cells), (letter) => letter.charCodeAt(0)),
    isSided: Boolean(data?.sides),
  };
});

/** A pixel per cell. Cells inside one colour take it; the others are neutral. */
const image = computed(() => {
  const { rows, columns, cells } = table.value;
  const canvas = new OffscreenCanvas(columns.length || 1, rows.length || 1);
  const pen = canvas.getContext("2d") as OffscreenCanvasRenderingContext2D;
  const pixels = pen.createImageData(canvas.width, canvas.height);
  const channels = (hex: string): number[] => [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
  const neutral = channels(ink.value.dark ? "#b4bfd3" : "#4a566c");
  const tints = rows.map((bin) => (bin.colour < 0 ? neutral : channels(colourOf(bin.colour))));
  const fullest = cells.reduce((a, b) => Math.max(a, b), 1);
  for (const [i, share] of cells.entries()) {
    if (share === 0) continue;
    const [row, column] = [Math.floor(i / columns.length), i % columns.length];
    pixels.data.set((rows[row]?.colour === columns[column]?.colour && tints[row]) || neutral, 4 * i);
    pixels.data[4 * i + 3] = 24 + 231 * (share / fullest) ** 0.7;
  }
  pen.putImageData(pixels, 0, 0);
  return canvas;
});

const nameWidth = 110;

interface Grid {
  left: number;
  top: number;
  /** The width and height of a cell. */
  across: number;
  down: number;
}

function gridOf(size: Size): Grid {
  const { rows, columns, isSided } = table.value;
  const head = isSided ? 64 : 14;
  const fit = (room: number, count: number): number => {
    const exact = Math.min(36, room / count);
    return exact >= 3 ? Math.floor(exact * devicePixelRatio) / devicePixelRatio : exact;
  };
  const [wide, tall] = [fit(size.width - nameWidth - 30, columns.length), fit(size.height - head - 14, rows.length)];
  const [across, down] = isSided ? [wide, tall] : [Math.min(wide, tall), Math.min(wide, tall)];
  return {
    across,
    down,
    left: Math.round(Math.max(nameWidth, (size.width - across * columns.length) / 2)),
    top: Math.round(head + (size.height - head - 14 - down * rows.length) / 2),
  };
}

/** Names as many bins as have room, and always the one that is pointed at. */
function eachName(
  pen: Pen,
  bins: Bin[],
  every: number,
  pointed: number,
  write: (name: string, i: number) => void,
): void {
  for (const [i, bin] of bins.entries()) {
    if (i !== pointed && (i % every !== 0 || (pointed >= 0 && Math.abs(i - pointed) < every))) continue;
    pen.fillStyle = i === pointed ? ink.value.text : ink.value.muted;
    write(bin.name, i);
  }
}

function drawMatrix(pen: Pen, size: Size, under: [number, number] | undefined): void {
  const { rows, columns, isSided } = table.value;
  const { left, top, across, down } = gridOf(size);
  const [width, height] = [across * columns.length, down * rows.length];
  pen.imageSmoothingEnabled = false;
  pen.drawImage(image.value, left, top, width, height);
  pen.fillStyle = ink.value.panel;
  for (let i = 1; across >= 7 && i < columns.length; i++) pen.fillRect(left + i * across, top, 1, height);
  for (let i = 1; down >= 7 && i < rows.length; i++) pen.fillRect(left, top + i * down, width, 1);
  pen.strokeStyle = ink.value.line;
  pen.strokeRect(left - 0.5, top - 0.5, width + 1, height + 1);
  for (const [i, bin] of rows.entries()) {
    pen.fillStyle = colourOf(bin.colour);
    pen.fillRect(left - 7, top + i * down, 4, down);
  }
  for (const [i, bin] of columns.entries()) {
    pen.fillStyle = colourOf(bin.colour);
    pen.fillRect(left + i * across, top - 7, across, 4);
  }

  const mark = hovered.value;
  const holds = (bin: Bin): boolean =>
    mark !== undefined &&
    (isSided ? bin.vertex === mark.vertex : mark.position >= bin.position && mark.position < bin.position + bin.count);
  const [row, column] = under ?? [rows.findIndex(holds), columns.findIndex(holds)];
  pen.textAlign = "right";
  pen.textBaseline = "middle";
  eachName(pen, rows, Math.ceil(13 / down), row, (name, i) =>
    pen.fillText(shorten(name, 17), left - 11, top + (i + 0.5) * down, nameWidth - 14),
  );
  pen.textAlign = "left";
  if (isSided)
    eachName(pen, columns, Math.ceil(16 / across), column, (name, i) => {
      pen.save();
      pen.translate(left + (i + 0.5) * across, top - 12);
      pen.rotate(-Math.PI / 3);
      pen.fillText(shorten(name, 10), 0, 0);
      pen.restore();
    });
  pen.strokeStyle = ink.value.text;
  if (row >= 0) pen.strokeRect(left, top + row * down, width, down);
  if (column >= 0) pen.strokeRect(left + column * across, top, across, height);
}

function caption(data: Matrix, cell: [number, number] | undefined): string {
  const { rows, columns, cells, isSided } = table.value;
  const [a, b] = [rows[cell?.[0] ?? -1], columns[cell?.[1] ?? -1]];
  const [height, width] = [rows[0]?.count ?? 1, columns[0]?.count ?? 1];
  if (!cell || !a || !b) {
    const meaning = height * width > 1 ? `a cell is ${height} × ${width} vertices` : "a filled cell is an edge";
    const sides = [rows, columns].map((bins, kind) =>
      ofKind(
        kind,
        bins.reduce((sum, bin) => sum + bin.count, 0),
      ),
    );
    return `${isSided ? sides.join(" × ") : vertices(data.size)} · ${plural(data.edges, "edge")} · ${meaning}`;
  }
  const share = (cells[cell[0] * columns.length + cell[1]] ?? 0) / 255;
  if (height * width > 1) return `Around ${a.name} and ${b.name}: ${percent(share)} linked`;
  return `${a.name} and ${b.name}: ${share ? "linked" : "not linked"}`;
}

export function MatrixTab(): VNode {
  const under = useSignal<[number, number] | undefined>(undefined);
  const [canvas, size] = useCanvas((pen, area) => {
    if (matrix.data.value?.size) drawMatrix(pen, area, under.value);
  });
  useSignalEffect(() => {
    mostBins.value = Math.max(0, Math.floor(Math.min(size.value.width - nameWidth - 14, size.value.height - 28) / 2));
  });
  const point = (event?: PointerEvent): void => {
    const { left, top, across, down } = gridOf(size.value);
    const [row, column] = event
      ? [Math.floor((event.offsetY - top) / down), Math.floor((event.offsetX - left) / across)]
      : [-1, -1];
    under.value = table.value.rows[row] && table.value.columns[column] ? [row, column] : undefined;
    hovered.value = under.value && table.value.rows[row];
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
          onClick={(event) => hovered.value?.pattern && selectGroup(hovered.value.pattern, event)}
        />
      </div>
      <footer class="toolbar">
        <span class="muted grow clipped">{matrix.data.value && caption(matrix.data.value, under.value)}</span>
      </footer>
    </>
  );
}
