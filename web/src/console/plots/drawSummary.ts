import { ticks } from "d3-array";
import type { Summary } from "../state/protocol";
import { stretch } from "../state/select";
import { hovered, summary, zoom } from "../state/views";
import type { Pen, Size } from "../ui/canvas";
import { ink } from "../ui/ink";
import { type Area, areaOf, drawHeightAxis, drawLines, yOf } from "./axes";

export interface SummaryScale extends Area {
  x: (position: number) => number;
  position: (x: number) => number;
}

export function summaryScale(size: Size, data: Summary): SummaryScale {
  const faint = data.lines.filter((line) => line.faint).map((line) => line.top);
  const area = areaOf(size, Math.max(data.ceiling, ...faint), 14);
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
  if (!now || now.to <= now.from) return undefined;
  const [left, right] = [scale.x(now.from), Math.min(scale.x(now.to), scale.right)];
  const pad = Math.max(0, 4 - (right - left)) / 2;
  return [left - pad, right + pad];
}

/** Where the vertices of a selection with gaps lie; undefined if it has none. */
function scatteredParts(): [number, number][] | undefined {
  const data = zoom.data.value;
  if (!data || data.size === data.to - data.from) return undefined;
  return data.columns.map((column) => [column.position, column.position + column.count]);
}

function drawPositionAxis(pen: Pen, scale: SummaryScale, data: Summary): void {
  const powers = Array.from({ length: 9 }, (_, power) => [10 ** (power + 1), 3 * 10 ** (power + 1)]).flat();
  const candidates = data.knee ? [0, ...powers.slice(2)] : ticks(0, data.length, (scale.right - scale.left) / 80);
  pen.textAlign = "center";
  pen.textBaseline = "top";
  pen.fillStyle = ink.value.muted;
  let free = 0;
  for (const tick of candidates) {
    if (tick > data.length || !Number.isInteger(tick) || scale.x(tick) < free) continue;
    pen.fillRect(Math.round(scale.x(tick)), scale.bottom, 1, 4);
    pen.fillText(tick.toLocaleString("en-US", { notation: "compact" }), scale.x(tick), scale.bottom + 7);
    free = scale.x(tick) + 34;
  }
}

export function drawSummary(pen: Pen, size: Size): void {
  const data = summary.data.value;
  if (!data) return;
  const scale = summaryScale(size, data);
  const snap = (x: number): number => Math.round(x * devicePixelRatio) / devicePixelRatio;
  const edge = (i: number): number => snap(scale.x((data.starts[i] ?? 0) + 0.5));
  drawHeightAxis(pen, scale, data.whole_heights);
  drawPositionAxis(pen, scale, data);

  const edges = selectionEdges(scale);
  const top = scale.top - 6;
  pen.fillStyle = "#ff8a0030";
  const parts = scatteredParts();
  for (const [left, right] of parts?.map((part) => part.map(scale.x) as [number, number]) ?? (edges ? [edges] : []))
    pen.fillRect(left, top, Math.max(right - left, 2), scale.bottom - top);

  for (const [values, alpha] of [
    [data.high, 0.5],
    [data.low, 0.65],
  ] as const) {
    pen.beginPath();
    for (const [i, value] of values.entries()) {
      const y = yOf(scale, value);
      pen.rect(edge(i), y, Math.max(edge(i + 1) - edge(i), 1), scale.bottom - y);
    }
    pen.fillStyle = ink.value.accent;
    pen.globalAlpha = alpha;
    pen.fill();
  }
  pen.globalAlpha = 1;
  drawLines(pen, scale, data.lines, edge);

  if (edges) {
    const [left, right] = edges;
    pen.strokeStyle = pen.fillStyle = "#e07000";
    pen.setLineDash(parts ? [2, 4] : []);
    pen.strokeRect(left, top, right - left, scale.bottom - top);
    for (const x of right - left > 12 ? edges : []) {
      pen.beginPath();
      pen.roundRect(x - 2.5, (top + scale.bottom) / 2 - 9, 5, 18, 2.5);
      pen.fill();
    }
  }
  if (hovered.value) {
    pen.fillStyle = ink.value.text;
    pen.fillRect(scale.x(hovered.value.position + 0.5) - 0.5, scale.top, 1, scale.bottom - scale.top);
  }
}
