import type { Column, Zoom } from "../state/protocol";
import { heightName, level } from "../state/runs";
import { hasSelection, hovered, summary, zoom } from "../state/views";
import { haloText, type Pen, type Size } from "../ui/canvas";
import { amount, decimal, shorten } from "../ui/format";
import { colourOf, ink } from "../ui/ink";
import {
  type Area,
  areaOf,
  columnsIn,
  drawHeightAxis,
  drawLines,
  drawNumbers,
  drawSteps,
  roomForMarks,
  yOf,
} from "./axes";

/** The narrowest bar that gets its name. */
const namedWidth = 13;

/** One set's members by their weight inside, or else the selection in the order of the summary. */
export function barsOf(data: Zoom): Column[] {
  return data.members ?? data.columns;
}

function hasNames(size: Size, data: Zoom): boolean {
  const bars = barsOf(data);
  return size.height > 84 && bars.every((bar) => bar.count === 1) && columnsIn(size, namedWidth) >= bars.length;
}

export function zoomArea(size: Size, data: Zoom): Area {
  const faint = data.lines.filter((line) => line.faint).flatMap((line) => line.values);
  const top = data.members ? (data.members[0]?.height ?? 0) : Math.max(data.top, ...faint);
  const longest = Math.max(...barsOf(data).map((bar) => bar.name.length));
  const names = hasNames(size, data) ? Math.min(56, 0.42 * size.height, 14 + 5.5 * longest) : 8;
  return areaOf(size, top, 18, names + roomForMarks(data.lines));
}

function barWidth(area: Area, data: Zoom): number {
  return Math.min(44, (area.right - area.left) / barsOf(data).length);
}

export function columnAt(area: Area, data: Zoom, x: number): Column | undefined {
  return barsOf(data)[Math.floor((x - area.left) / barWidth(area, data))];
}

function drawBars(pen: Pen, area: Area, data: Zoom): void {
  const width = barWidth(area, data);
  const snap = (x: number): number => Math.round(x * devicePixelRatio) / devicePixelRatio;
  for (const [i, column] of barsOf(data).entries()) {
    const [left, right] = [snap(area.left + i * width), snap(area.left + (i + 1) * width)];
    const y = Math.min(yOf(area, column.height), area.bottom - 1.5);
    pen.globalAlpha = column.outside ? 0.25 : column.colour < 0 ? 0.55 : 1;
    pen.fillStyle = colourOf(column.colour);
    pen.fillRect(left, y, right - left - (width > 14 ? 2 : width > 4 ? 1 : 0), area.bottom - y);
  }
  pen.globalAlpha = 1;
}

/** Writes each group's number above its first unbroken stretch. */
function drawRanks(pen: Pen, area: Area, data: Zoom): void {
  const spans = new Map<number, { first: number; last: number; height: number }>();
  for (const [i, column] of data.columns.entries()) {
    const span = spans.get(column.pattern);
    if (span && span.last === i - 1) span.last = i;
    else if (!span && column.pattern > 0) spans.set(column.pattern, { first: i, last: i, height: column.height });
  }
  const peaks = [...spans].map(([rank, span]) => ({
    rank,
    x: area.left + ((span.first + span.last + 1) / 2) * barWidth(area, data),
    y: yOf(area, span.height),
  }));
  drawNumbers(pen, peaks.toSorted((a, b) => a.rank - b.rank).slice(0, 14));
}

function drawNames(pen: Pen, size: Size, area: Area, data: Zoom): void {
  const top = area.bottom + roomForMarks(data.lines) + 6;
  const room = (size.height - top) / Math.sin(0.85) - 4;
  pen.font = `10px ${ink.value.font}`;
  pen.textAlign = "right";
  pen.textBaseline = "middle";
  pen.fillStyle = ink.value.muted;
  for (const [i, bar] of barsOf(data).entries()) {
    let letters = 16;
    while (letters > 3 && pen.measureText(shorten(bar.name, letters)).width > room) letters--;
    pen.save();
    pen.translate(area.left + (i + 0.5) * barWidth(area, data) + 2, top);
    pen.rotate(-0.85);
    pen.fillText(shorten(bar.name, letters), 0, 0);
    pen.restore();
  }
}

function drawHover(pen: Pen, area: Area, data: Zoom): void {
  const mark = hovered.value;
  const index = mark
    ? barsOf(data).findIndex((c) => mark.position >= c.position && mark.position < c.position + c.count)
    : -1;
  const column = barsOf(data)[index];
  if (!mark || !column) return;
  const width = barWidth(area, data);
  const [x, y] = [area.left + index * width, yOf(area, column.height)];
  pen.strokeStyle = ink.value.text;
  pen.lineWidth = 1.5;
  pen.strokeRect(x, y, Math.max(width - 1, 1), area.bottom - y);
  const isShown = mark.vertex === column.vertex;
  const text =
    shorten(mark.name, 40) +
    (isShown ? ` · ${data.members ? amount(column.height) : `${heightName.value} ${decimal(column.height)}`}` : "");
  pen.font = `600 12px ${ink.value.font}`;
  pen.textAlign = "center";
  pen.textBaseline = "top";
  const half = pen.measureText(text).width / 2;
  haloText(pen, text, Math.max(area.left + half, Math.min(x + width / 2, area.right - half)), 2);
}

export function drawZoom(pen: Pen, size: Size): void {
  const data = zoom.data.value;
  if (!data || data.columns.length === 0 || (data.top === 0 && !hasSelection.value)) return;
  const area = zoomArea(size, data);
  drawHeightAxis(pen, area, data.members ? area.ceiling >= 2 : (summary.data.value?.whole_heights ?? false));
  drawBars(pen, area, data);
  if (!data.members) drawLinks(pen, area, data);
  if (hasNames(size, data)) drawNames(pen, size, area, data);
  drawHover(pen, area, data);
}

function drawLinks(pen: Pen, area: Area, data: Zoom): void {
  const left = (i: number): number => area.left + Math.min(i, data.columns.length) * barWidth(area, data);
  // A link lies between two vertices, so its step runs from the middle of one bar to the middle of the next.
  const edge = (i: number): number => left(i + 0.5);
  pen.strokeStyle = ink.value.text;
  pen.lineWidth = data.columns.length > 100 ? 0.5 : 1;
  drawSteps(
    pen,
    data.columns.map((column) => column.link),
    edge,
    (link) => yOf(area, link),
  );
  drawLines(pen, area, data.lines, edge, left);
  if (level.value > 0 && level.value <= area.ceiling) {
    pen.fillStyle = ink.value.accent;
    pen.fillRect(area.left, yOf(area, level.value) - 0.75, area.right - area.left, 1.5);
  }
  drawRanks(pen, area, data);
}
