// What the summary and the zoom share: their frame, the height axis, and overlaid lines.
import { ticks } from "d3-array";
import type { Line } from "../state/protocol";
import { haloText, type Pen, type Size } from "../ui/canvas";
import { ink } from "../ui/ink";

export interface Area {
  left: number;
  right: number;
  top: number;
  bottom: number;
  /** The height at the top. */
  ceiling: number;
}

export function areaOf(size: Size, ceiling: number, top: number, below = 8): Area {
  return { left: 36, right: size.width - 12, top, bottom: size.height - below, ceiling: ceiling || 1 };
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
  for (const tick of ticks(0, area.ceiling, Math.max(2, (area.bottom - area.top) / 45))) {
    if (whole && !Number.isInteger(tick)) continue;
    const y = Math.round(yOf(area, tick));
    pen.fillStyle = ink.value.line;
    pen.fillRect(area.left, y, area.right - area.left, 1);
    pen.fillStyle = ink.value.muted;
    pen.fillText(tick.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 3 }), area.left - 6, y);
  }
}

const dashes = [[], [6, 3], [2, 2], [8, 3, 2, 3]];

export function styleOf(line: Line, index: number): { colour: string; dash: number[] } {
  if (line.faint) return { colour: ink.value.muted, dash: [3, 3] };
  const colours = ink.value.dark ? ["#ff7fb5", "#ffe08a", "#7fe0c8"] : ["#b0125b", "#6b4a00", "#00604a"];
  return { colour: colours[index % colours.length] ?? ink.value.text, dash: dashes[index % dashes.length] ?? [] };
}

/** Writes groups' numbers above their peaks, the best first, as far as there is room. */
export function drawNumbers(pen: Pen, peaks: { rank: number; x: number; y: number }[]): void {
  const taken: { left: number; right: number; y: number }[] = [];
  pen.save();
  pen.font = `600 11px ${ink.value.font}`;
  pen.textAlign = "center";
  pen.textBaseline = "bottom";
  for (const { rank, x, y } of peaks.toSorted((a, b) => a.rank - b.rank)) {
    const half = pen.measureText(`${rank}`).width / 2 + 1.5;
    if (taken.some((other) => x - half < other.right && x + half > other.left && Math.abs(y - other.y) < 12)) continue;
    taken.push({ left: x - half, right: x + half, y });
    haloText(pen, `${rank}`, x, y - 1);
  }
  pen.restore();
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

const markRow = 8;

/** The room below a plot for the marks of overlaid sets. */
export function roomForMarks(lines: Line[]): number {
  return markRow * lines.filter((line) => line.sets).length;
}

/** Draws a mark under each stretch that one set holds. Neighbouring sets stand at different heights, to be told apart. */
function drawMarks(pen: Pen, sets: number[], edge: (i: number) => number, y: number): void {
  let [start, isLow] = [0, false];
  for (const [i, set] of sets.entries()) {
    if (set === sets[i + 1]) continue;
    if (set > 0) pen.fillRect(edge(start), y + (isLow ? 3 : 0), Math.max(1, edge(i + 1) - edge(start) - 0.5), 3);
    [start, isLow] = [i + 1, set > 0 && !isLow];
  }
}

/** A faint line shares the plot's scale; any other fills the plot's height with its own. */
export function drawLines(pen: Pen, area: Area, lines: Line[], edge: (i: number) => number, markEdge = edge): void {
  pen.save();
  let markTop = area.bottom + 3;
  for (const [index, line] of lines.entries()) {
    const { colour, dash } = styleOf(line, index);
    if (line.sets) {
      pen.fillStyle = colour;
      drawMarks(pen, line.sets, markEdge, markTop);
      markTop += markRow;
      continue;
    }
    const scale = line.faint ? area : { ...area, ceiling: line.top || 1 };
    pen.strokeStyle = colour;
    pen.lineWidth = line.faint || line.values.length > 150 ? 1 : 1.5;
    pen.setLineDash(dash);
    drawSteps(pen, line.values, edge, (value) => yOf(scale, value));
  }
  pen.restore();
}
