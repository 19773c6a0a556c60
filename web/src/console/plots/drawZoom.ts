import type { Column, Zoom } from "../state/protocol";
import { heightName, level } from "../state/runs";
import { hovered, summary, zoom } from "../state/views";
import { haloText, type Pen, type Size } from "../ui/canvas";
import { count, decimal, shorten } from "../ui/format";
import { colourOf, ink } from "../ui/ink";
import { type Area, areaOf, drawHeightAxis, drawLines, drawSteps, yOf } from "./axes";

export function zoomArea(size: Size, data: Zoom): Area {
  const faint = data.lines.filter((line) => line.faint).flatMap((line) => line.values);
  return areaOf(size, Math.max(data.top, ...faint), 36);
}

function barWidth(area: Area, data: Zoom): number {
  return (area.right - area.left) / data.columns.length;
}

export function columnAt(area: Area, data: Zoom, x: number): Column | undefined {
  return data.columns[Math.floor((x - area.left) / barWidth(area, data))];
}

function drawBars(pen: Pen, area: Area, data: Zoom): void {
  const width = barWidth(area, data);
  const snap = (x: number): number => Math.round(x * devicePixelRatio) / devicePixelRatio;
  for (const [i, column] of data.columns.entries()) {
    const [left, right] = [snap(area.left + i * width), snap(area.left + (i + 1) * width)];
    const y = Math.min(yOf(area, column.height), area.bottom - 1.5);
    pen.globalAlpha = column.outside ? 0.25 : column.colour < 0 ? 0.55 : 0.85;
    pen.fillStyle = colourOf(column.colour);
    pen.fillRect(left, y, right - left - (width > 5 ? 1 : 0), area.bottom - y);
  }
  pen.globalAlpha = 1;
}

/** Writes each pattern's rank above it, the best first, as far as there is room. */
function drawRanks(pen: Pen, area: Area, data: Zoom): void {
  const spans = new Map<number, { first: number; last: number; height: number }>();
  for (const [i, column] of data.columns.entries()) {
    const span = spans.get(column.pattern);
    if (span && span.last === i - 1) span.last = i;
    else if (!span && column.pattern > 0) spans.set(column.pattern, { first: i, last: i, height: column.height });
  }
  const taken: [number, number][] = [];
  pen.save();
  pen.font = `600 11px ${ink.value.font}`;
  pen.textAlign = "center";
  pen.textBaseline = "bottom";
  for (const [rank, span] of [...spans].sort(([a], [b]) => a - b).slice(0, 14)) {
    const x = area.left + ((span.first + span.last + 1) / 2) * barWidth(area, data);
    const half = pen.measureText(`#${rank}`).width / 2 + 3;
    if (taken.some(([left, right]) => x - half < right && x + half > left)) continue;
    taken.push([x - half, x + half]);
    haloText(pen, `#${rank}`, x, yOf(area, span.height) - 4);
  }
  pen.restore();
}

function drawPositions(pen: Pen, area: Area, data: Zoom): void {
  const [first, last] = [data.columns[0], data.columns.at(-1)];
  if (!first || !last) return;
  const hasGaps = data.size < data.to - data.from;
  pen.fillStyle = ink.value.muted;
  pen.textBaseline = "top";
  for (const [align, x, text] of [
    ["left", area.left, count(first.position)],
    ["center", (area.left + area.right) / 2, hasGaps ? "position, gaps closed" : "position in the order"],
    ["right", area.right, count(last.position + last.count - 1)],
  ] as const) {
    pen.textAlign = align;
    pen.fillText(text, x, area.bottom + 7);
  }
}

function drawHover(pen: Pen, area: Area, data: Zoom): void {
  const mark = hovered.value;
  const index = mark
    ? data.columns.findIndex((c) => mark.position >= c.position && mark.position < c.position + c.count)
    : -1;
  const column = data.columns[index];
  if (!mark || !column) return;
  const width = barWidth(area, data);
  const [x, y] = [area.left + index * width, yOf(area, column.height)];
  pen.strokeStyle = ink.value.text;
  pen.lineWidth = 1.5;
  pen.strokeRect(x, y, Math.max(width - 1, 1), area.bottom - y);
  const isShown = mark.vertex === column.vertex;
  const text = shorten(mark.name, 40) + (isShown ? ` · ${heightName.value} ${decimal(column.height)}` : "");
  pen.font = `600 12px ${ink.value.font}`;
  pen.textAlign = "center";
  pen.textBaseline = "top";
  const half = pen.measureText(text).width / 2;
  haloText(pen, text, Math.max(area.left + half, Math.min(x + width / 2, area.right - half)), 2);
}

export function drawZoom(pen: Pen, size: Size): void {
  const data = zoom.data.value;
  if (!data || data.columns.length === 0) return;
  const area = zoomArea(size, data);
  drawHeightAxis(pen, area, summary.data.value?.whole_heights ?? false);
  drawBars(pen, area, data);
  drawPositions(pen, area, data);

  // A link lies between two vertices, so its step runs from the middle of one bar to the middle of the next.
  const edge = (i: number): number => Math.min(area.left + (i + 0.5) * barWidth(area, data), area.right);
  pen.strokeStyle = ink.value.text;
  pen.lineWidth = data.columns.length > 150 ? 0.6 : 1.25;
  drawSteps(
    pen,
    data.columns.map((column) => column.link),
    edge,
    (link) => yOf(area, link),
  );
  drawLines(pen, area, data.lines, edge);
  if (level.value > 0 && level.value <= area.ceiling) {
    pen.fillStyle = ink.value.accent;
    pen.fillRect(area.left, yOf(area, level.value) - 0.75, area.right - area.left, 1.5);
  }
  drawRanks(pen, area, data);
  drawHover(pen, area, data);
}
