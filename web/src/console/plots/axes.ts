// What the summary and the zoom share: their frame, the height axis, and overlaid lines.
import { ticks } from "d3-array";
import type { Line } from "../state/protocol";
import type { Pen, Size } from "../ui/canvas";
import { decimal } from "../ui/format";
import { ink } from "../ui/ink";

export interface Area {
  left: number;
  right: number;
  top: number;
  bottom: number;
  /** The height at the top. */
  ceiling: number;
}

export function areaOf(size: Size, ceiling: number, top: number): Area {
  return { left: 38, right: size.width - 14, top, bottom: size.height - 22, ceiling: ceiling || 1 };
}

export function yOf(area: Area, height: number): number {
  return area.bottom - ((area.bottom - area.top) * height) / area.ceiling;
}

/** Columns of at least the given number of pixels that fit a plot. */
export function columnsIn(size: Size, pixels: number): number {
  const area = areaOf(size, 1, 0);
  return Math.max(0, Math.floor((area.right - area.left) / pixels));
}

export function drawHeightAxis(pen: Pen, area: Area, whole: boolean): void {
  pen.textAlign = "right";
  pen.textBaseline = "middle";
  for (const tick of ticks(0, area.ceiling, Math.max(2, (area.bottom - area.top) / 55))) {
    if (whole && !Number.isInteger(tick)) continue;
    const y = Math.round(yOf(area, tick));
    pen.fillStyle = ink.value.line;
    pen.fillRect(area.left, y, area.right - area.left, 1);
    pen.fillStyle = ink.value.muted;
    pen.fillText(decimal(tick), area.left - 7, y);
  }
}

const dashes = [[], [6, 3], [2, 2], [8, 3, 2, 3]];

export function styleOf(line: Line, index: number): { colour: string; dash: number[] } {
  if (line.faint) return { colour: ink.value.muted, dash: [3, 3] };
  const colours = ink.value.dark ? ["#ff7fb5", "#ffe08a", "#7fe0c8"] : ["#b0125b", "#6b4a00", "#00604a"];
  return { colour: colours[index % colours.length] ?? ink.value.text, dash: dashes[index % dashes.length] ?? [] };
}

/** Draws values as steps; value i lasts from edge(i) to edge(i + 1). */
export function drawSteps(pen: Pen, values: number[], edge: (i: number) => number, y: (value: number) => number): void {
  pen.beginPath();
  for (const [i, value] of values.entries()) {
    pen.lineTo(edge(i), y(value));
    pen.lineTo(edge(i + 1), y(value));
  }
  pen.stroke();
}

/** A faint line shares the plot's scale; any other fills the plot's height with its own. */
export function drawLines(pen: Pen, area: Area, lines: Line[], edge: (i: number) => number): void {
  pen.save();
  for (const [index, line] of lines.entries()) {
    const { colour, dash } = styleOf(line, index);
    const scale = line.faint ? area : { ...area, ceiling: line.top || 1 };
    pen.strokeStyle = colour;
    pen.lineWidth = line.faint || line.values.length > 150 ? 1 : 1.5;
    pen.setLineDash(dash);
    drawSteps(pen, line.values, edge, (value) => yOf(scale, value));
  }
  pen.restore();
}
