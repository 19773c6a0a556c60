import { edits } from "../state/edits";
import { haloText, type Pen, type Size } from "../ui/canvas";
import { shorten, vertices } from "../ui/format";
import { colourOf, ink } from "../ui/ink";
import type { Spot, Spots } from "./spots";

/** Without a GPU, many short paths draw far faster than one long one. */
const edgesPerStroke = 200;
const edgesWhileMoving = 8000;

function segment(pen: Pen, a: Spot, b: Spot): void {
  pen.moveTo(a.x, a.y);
  pen.lineTo(b.x, b.y);
}

function outline(pen: Pen, spot: Spot, extra = 0): void {
  const radius = spot.radius + extra;
  pen.beginPath();
  if (spot.node.kind === "compressor")
    pen.rect(spot.x - 0.8 * radius, spot.y - 0.8 * radius, 1.6 * radius, 1.6 * radius);
  else pen.arc(spot.x, spot.y, radius, 0, 2 * Math.PI);
}

export function paintEdges(pen: Pen, spots: Spots, moving: boolean): void {
  const total = spots.drawing.scene.ends.length / 2;
  const stride = moving ? Math.ceil(total / edgesWhileMoving) || 1 : 1;
  const byColour = new Map<number, Spot[]>();
  spots.eachEdge((a, b) => {
    const colour = a.node.colour === b.node.colour ? a.node.colour : -1;
    const ends = byColour.get(colour) ?? [];
    ends.push(a, b);
    byColour.set(colour, ends);
  }, stride);
  pen.globalAlpha = Math.max(0.04, Math.min(0.45, 150 * (total / stride) ** -0.85));
  pen.lineWidth = total > 2000 ? 1 / devicePixelRatio : 1;
  for (const [colour, ends] of [...byColour].sort(([a], [b]) => a - b)) {
    pen.strokeStyle = colourOf(colour);
    for (let start = 0; start < ends.length; start += 2 * edgesPerStroke) {
      pen.beginPath();
      for (let i = start; i < Math.min(start + 2 * edgesPerStroke, ends.length); i += 2)
        segment(pen, ends[i] as Spot, ends[i + 1] as Spot);
      pen.stroke();
    }
  }
  pen.globalAlpha = 1;
}

/** Shows added edges as solid and removed ones as dashed. */
export function paintEdits(pen: Pen, spots: Spots): void {
  const latest = new Map(edits().map((edit) => [[edit.u, edit.v].sort().join(), edit]));
  pen.save();
  pen.lineWidth = 2;
  for (const edit of latest.values()) {
    const [a, b] = [spots.ofVertex(edit.u), spots.ofVertex(edit.v)];
    if (!a || !b) continue;
    pen.strokeStyle = edit.kind === "link" ? ink.value.text : ink.value.bad;
    pen.setLineDash(edit.kind === "link" ? [] : [3, 4]);
    pen.beginPath();
    segment(pen, a, b);
    pen.stroke();
  }
  pen.restore();
}

export function paintNodes(pen: Pen, spots: Spot[], pinned: Record<number, unknown>): void {
  pen.lineWidth = 1;
  for (const spot of spots) {
    outline(pen, spot);
    pen.fillStyle = spot.node.kind === "compressor" ? ink.value.text : colourOf(spot.node.colour);
    pen.fill();
    pen.strokeStyle = ink.value.panel;
    if (spot.radius > 2.5) pen.stroke();
    if (spot.node.asked) {
      outline(pen, spot, 3);
      pen.strokeStyle = ink.value.text;
      pen.stroke();
    }
    if (spot.node.vertex in pinned) {
      outline(pen, spot, -0.65 * spot.radius);
      pen.fillStyle = ink.value.panel;
      pen.fill();
    }
  }
}

export function paintEdge(pen: Pen, a: Spot, b: Spot): void {
  pen.strokeStyle = ink.value.text;
  pen.lineWidth = 2;
  pen.beginPath();
  segment(pen, a, b);
  pen.stroke();
}

/** Rings and names a node, and traces its edges. */
export function paintMark(pen: Pen, size: Size, spots: Spots, spot: Spot, isLabelled: boolean): void {
  pen.strokeStyle = ink.value.text;
  pen.lineWidth = 1;
  pen.globalAlpha = 0.4;
  pen.beginPath();
  spots.eachEdge((a, b) => (a === spot || b === spot) && segment(pen, a, b));
  pen.stroke();
  pen.globalAlpha = 1;
  pen.lineWidth = 2;
  outline(pen, spot, 2);
  pen.stroke();
  const isPatternDisc = spot.node.kind === "disc" && spot.node.pattern > 0;
  if (isLabelled && !isPatternDisc) return;
  const text = shorten(spot.node.name, 60) + (isPatternDisc ? ` (${vertices(spot.node.size)})` : "");
  pen.font = `600 12px ${ink.value.font}`;
  pen.textBaseline = "middle";
  const width = pen.measureText(text).width;
  const x = Math.max(4, Math.min(spot.x - width / 2, size.width - width - 4));
  const y = spot.y - spot.radius - 14;
  pen.fillStyle = ink.value.panel;
  pen.fillRect(x - 3, y - 9, width + 6, 18);
  haloText(pen, text, x, y);
}
