// Paints a drawing's regions, edges and nodes, and the marks over them.
import { get } from "../state/place";
import type { Pen } from "../ui/canvas";
import { colourOf, ink } from "../ui/ink";
import { affordable, faded, highlightEdges, paintEdits, paintLayer, survey } from "./edges";
import { boundsOf, type Point, traceShape } from "./hulls";
import type { Patch, Spot, Spots } from "./spots";

function traceSpot(pen: Pen, { x, y, node, radius: own }: Spot, extra = 0): void {
  const radius = own + extra;
  pen.beginPath();
  if (node.kind === "compressor") {
    for (const angle of [0, 1, 2, 3].map((quarter) => (quarter * Math.PI) / 2))
      pen.lineTo(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
    pen.closePath();
  } else if (node.second) pen.rect(x - 0.9 * radius, y - 0.9 * radius, 1.8 * radius, 1.8 * radius);
  else pen.arc(x, y, radius, 0, 2 * Math.PI);
}

/** Fills the path with a share of a colour over the panel's. */
function fillPale(pen: Pen, colour: string, share: number): void {
  pen.fillStyle = `color-mix(in srgb, ${colour} ${100 * share}%, ${ink.value.panel})`;
  pen.fill();
}

function paintPatch(pen: Pen, spots: Spots, patch: Patch): void {
  const { outline, colour } = patch.region;
  const strength = patch.selected ? 0.22 : spots.emphasis.selected ? 0.09 : 0.14;
  traceShape(pen, patch);
  pen.fillStyle = pen.strokeStyle = colourOf(colour);
  if (outline) {
    pen.globalAlpha = ink.value.dark ? 1.2 * strength : strength;
    pen.fill();
  } else fillPale(pen, pen.fillStyle, patch.region.rank ? 0.12 : 0.06);
  pen.globalAlpha = patch.selected ? 1 : 0.4;
  pen.lineWidth = patch.selected ? 1.6 : 1 / devicePixelRatio;
  pen.setLineDash(outline?.chance ? [4, 3] : []);
  pen.stroke();
  pen.setLineDash([]);
  pen.globalAlpha = 1;
}

function paintFamily(pen: Pen, spot: Spot): void {
  const { inside = [], colour } = spot.node;
  traceSpot(pen, spot);
  fillPale(pen, colourOf(colour), 0.2);
  pen.strokeStyle = pen.fillStyle = colourOf(colour);
  pen.globalAlpha = 0.5;
  pen.stroke();
  pen.globalAlpha = 1;
  for (let i = 0; i < inside.length; i += 3) {
    const [x = 0, y = 0, radius = 0] = inside.slice(i, i + 3).map((share) => share * spot.radius);
    pen.beginPath();
    pen.arc(spot.x + x, spot.y + y, radius, 0, 2 * Math.PI);
    pen.fill();
  }
}

function paintNodes(pen: Pen, spots: Spots, rough: boolean): void {
  const shown = spots.all.filter((spot) => !spot.node.open && spots.shows(spot));
  const plain = rough && shown.length > 600;
  // Vertices in no group recede where there are thousands. Their grey stands out more against the dark.
  const ungrouped = shown.length <= 600 ? 1 : ink.value.dark ? 0.35 : 0.65;
  let style: string | undefined;
  pen.lineWidth = 1;
  pen.strokeStyle = ink.value.panel;
  for (const spot of shown) {
    const { node, x, y, radius } = spot;
    if (node.kind === "family") continue;
    // Shapes cannot be told apart when they are tiny, so in no group the second kind is darker too.
    const own = node.second && node.colour < 0 ? ink.value.muted : colourOf(node.colour);
    const colour = node.kind === "compressor" ? ink.value.text : own;
    // Setting a style is slow, and nodes come sorted by group.
    if (colour !== style) pen.fillStyle = style = colour;
    pen.globalAlpha = Math.min(spot.faded ? faded : 1, node.colour < 0 ? ungrouped * (node.second ? 1.5 : 1) : 1);
    if (plain && radius < 4) {
      pen.fillRect(x - 0.87 * radius, y - 0.87 * radius, 1.74 * radius, 1.74 * radius);
      continue;
    }
    traceSpot(pen, spot);
    pen.fill();
    if (radius > 2.5 && !plain) pen.stroke();
  }
  pen.globalAlpha = 1;
  for (const spot of shown) if (spot.node.kind === "family") paintFamily(pen, spot);
  const ring = (spot: Spot, extra: number, colour: string, width: number): void => {
    traceSpot(pen, spot, extra);
    pen.strokeStyle = colour;
    pen.lineWidth = width;
    pen.stroke();
  };
  // A rim in a second group's colour would be taken for an attribute's value.
  for (const { shared = [], colour } of get("colour") || plain ? [] : spots.drawing.scene.outlines)
    for (const spot of shared.map((node) => spots.all[node] as Spot))
      if (spot.radius > 2.5 && spots.shows(spot)) ring(spot, 1, colourOf(colour), 1.6);
  for (const spot of shown) if (spot.node.asked) ring(spot, 2.5, ink.value.text, 1.8);
}

/** A rough picture leaves out detail, to keep up with motion. */
export function paintDrawing(pen: Pen, spots: Spots, rough: boolean): void {
  const everything = boundsOf({ corners: spots.all.map(({ x, y }): Point => [x, y]), margin: 1 });
  const layers = [everything, ...spots.patches.map((patch) => patch.bounds)].map((bounds, i) =>
    survey(spots, i, bounds, rough),
  );
  const afforded = rough ? affordable(layers, spots.drawing.settled) : 1;
  for (const [i, layer] of layers.entries()) {
    const patch = spots.patches[i - 1];
    if (patch && spots.showsBox(patch.bounds)) paintPatch(pen, spots, patch);
    paintLayer(pen, spots, layer, patch?.region.colour, afforded);
  }
  paintEdits(pen, spots);
  paintNodes(pen, spots, rough);
}

/** Rings a node and traces its edges. */
export function markSpot(pen: Pen, spots: Spots, spot: Spot): void {
  const edges = spots.edgesOf(spot);
  highlightEdges(pen, spots, edges, edges.length > 100 ? 0.2 : 0.5);
  pen.strokeStyle = ink.value.text;
  pen.lineWidth = 2;
  traceSpot(pen, spot, 2);
  pen.stroke();
}

export function markPatch(pen: Pen, patch: Patch): void {
  traceShape(pen, patch);
  pen.strokeStyle = patch.region.colour < 0 ? ink.value.muted : colourOf(patch.region.colour);
  pen.lineWidth = 2;
  pen.stroke();
}

export function paintLasso(pen: Pen, points: Point[]): void {
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
  pen.closePath();
  pen.strokeStyle = pen.fillStyle = ink.value.accent;
  pen.lineWidth = 1.5;
  pen.stroke();
  pen.globalAlpha = 0.1;
  pen.fill();
  pen.globalAlpha = 1;
}
