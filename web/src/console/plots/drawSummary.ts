import { least, range } from "d3-array";
import type { Summary } from "../state/protocol";
import { hasSelection, stretch } from "../state/select";
import { chanceLevel, hovered, summary, zoom } from "../state/views";
import { haloText, type Pen, type Size } from "../ui/canvas";
import { colourOf, ink } from "../ui/ink";
import { type Area, areaOf, drawHeightAxis, drawLines, drawNumbers, roomForMarks, yOf } from "./axes";

export interface SummaryScale extends Area {
  x: (position: number) => number;
  position: (x: number) => number;
}

export function summaryScale(size: Size, data: Summary): SummaryScale {
  const faint = data.lines.filter((line) => line.faint).map((line) => line.top);
  const area = areaOf(
    size,
    Math.max(data.ceiling, ...faint, chanceLevel.value),
    18,
    roomForMarks(data.lines) + (data.knee ? 20 : 8),
  );
  const bend = (position: number): number => (data.knee ? Math.log1p(position / data.knee) : position);
  const unbend = (bent: number): number => (data.knee ? data.knee * Math.expm1(bent) : bent);
  const perUnit = (area.right - area.left) / bend(data.length || 1);
  return {
    ...area,
    x: (position) => area.left + bend(position) * perUnit,
    position: (x) => Math.min(data.length, unbend(Math.max(0, x - area.left) / perUnit)),
  };
}

/** The selection's edges on screen, never too close to see or to grab. */
export function selectionEdges(scale: SummaryScale): [number, number] | undefined {
  const now = stretch();
  if (!now || now.to <= now.from || !hasSelection.value || scatteredParts()) return undefined;
  const [left, right] = [scale.x(now.from), Math.min(scale.x(now.to), scale.right)];
  const pad = Math.max(0, 4 - (right - left)) / 2;
  return [left - pad, right + pad];
}

/** The stretches of a selection with gaps; undefined if it has none. */
function scatteredParts(): [number, number][] | undefined {
  const data = zoom.data.value;
  if (!data || !hasSelection.value || data.size === data.to - data.from) return undefined;
  const parts: [number, number][] = [];
  for (const { position, count } of data.columns) {
    const last = parts.at(-1);
    if (last?.[1] === position) last[1] += count;
    else parts.push([position, position + count]);
  }
  return parts;
}

/** A stretched axis needs its positions; a linear one reads without them. */
function drawPositionAxis(pen: Pen, scale: SummaryScale, data: Summary): void {
  const y = scale.bottom + roomForMarks(data.lines);
  pen.textAlign = "center";
  pen.textBaseline = "top";
  pen.fillStyle = ink.value.muted;
  let free = 0;
  for (const tick of [
    0,
    ...Array.from({ length: 8 }, (_, power) => [10 ** (power + 2), 3 * 10 ** (power + 2)]).flat(),
  ]) {
    if (tick > data.length || scale.x(tick) < free) continue;
    pen.fillRect(Math.round(scale.x(tick)), y, 1, 3);
    pen.fillText(tick.toLocaleString("en-US", { notation: "compact" }), scale.x(tick), y + 5);
    free = scale.x(tick) + 34;
  }
}

/** Each column is solid up to its lowest link, and paler up to its highest. */
function drawColumns(pen: Pen, scale: SummaryScale, data: Summary, edge: (i: number) => number): void {
  for (const [i, high] of data.high.entries()) {
    const [colour, x, width] = [data.colours[i] ?? -1, edge(i), Math.max(edge(i + 1) - edge(i), 1)];
    pen.fillStyle = colourOf(colour);
    pen.globalAlpha = colour < 0 ? 0.35 : 0.75;
    pen.fillRect(x, yOf(scale, high), width, scale.bottom - yOf(scale, high));
    const low = yOf(scale, data.low[i] ?? 0);
    pen.globalAlpha = colour < 0 ? 0.35 : 1;
    pen.fillRect(x, low, width, scale.bottom - low);
  }
  pen.globalAlpha = 1;
}

/** The word goes where the plot under it is lowest. */
function drawChance(pen: Pen, scale: SummaryScale, data: Summary, edge: (i: number) => number): void {
  const y = Math.round(yOf(scale, chanceLevel.value)) + 0.5;
  pen.save();
  pen.strokeStyle = ink.value.text;
  pen.setLineDash([4, 3]);
  pen.beginPath();
  pen.moveTo(scale.left, y);
  pen.lineTo(scale.right, y);
  pen.stroke();
  pen.restore();
  const width = pen.measureText("chance").width + 16;
  const covered = (left: number): number =>
    data.high.filter((high, i) => high >= chanceLevel.value && edge(i + 1) > left && edge(i) < left + width).length;
  const left = least(range(scale.right - width, scale.left, -8), covered) ?? scale.left;
  pen.textAlign = "center";
  pen.textBaseline = "bottom";
  haloText(pen, "chance", left + width / 2, y - 2);
}

function drawSelection(pen: Pen, scale: SummaryScale): void {
  const [edges, top] = [selectionEdges(scale), 2];
  pen.strokeStyle = ink.value.accent;
  pen.fillStyle = ink.value.accent;
  for (const [left, right] of scatteredParts()?.map((part) => part.map(scale.x) as [number, number]) ??
    (edges ? [edges] : [])) {
    pen.globalAlpha = 0.13;
    pen.fillRect(left, top, Math.max(right - left, 2), scale.bottom - top);
    pen.globalAlpha = 1;
    if (edges || right - left > 6) pen.strokeRect(left, top, right - left, scale.bottom - top);
  }
  for (const x of edges && edges[1] - edges[0] > 12 ? edges : []) {
    pen.beginPath();
    pen.roundRect(x - 2, (top + scale.bottom) / 2 - 8, 4, 16, 2);
    pen.fill();
  }
}

export function drawSummary(pen: Pen, size: Size): void {
  const data = summary.data.value;
  if (!data?.top && !data?.lines.length) return;
  const scale = summaryScale(size, data);
  const snap = (x: number): number => Math.round(x * devicePixelRatio) / devicePixelRatio;
  // Once per column: this runs in every frame of a drag.
  const edges = data.starts.map((start) => snap(scale.x(start + 0.5)));
  const edge = (i: number): number => edges[i] ?? scale.right;
  drawHeightAxis(pen, scale, data.whole_heights);
  if (data.knee) drawPositionAxis(pen, scale, data);
  drawColumns(pen, scale, data, edge);
  drawSelection(pen, scale);
  drawLines(pen, scale, data.lines, edge);
  if (chanceLevel.value > 0) drawChance(pen, scale, data, edge);
  drawNumbers(
    pen,
    data.peaks
      .slice(0, (scale.right - scale.left) / 22)
      .map(({ rank, position, height }) => ({ rank, x: scale.x(position), y: yOf(scale, height) })),
  );
  if (hovered.value) {
    pen.fillStyle = ink.value.text;
    pen.fillRect(scale.x(hovered.value.position + 0.5) - 0.5, scale.top, 1, scale.bottom - scale.top);
  }
}
