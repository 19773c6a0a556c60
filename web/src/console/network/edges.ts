// Edges, the fainter the more often they cover their region. Package figure draws them by the same rules.
import { edits } from "../state/edits";
import type { Pen } from "../ui/canvas";
import { colourOf, ink } from "../ui/ink";
import { isDisc } from "./drawing";
import type { Box } from "./hulls";
import type { Spot, Spots } from "./spots";

/** Without a GPU, many short paths draw far faster than one long one. */
const edgesPerStroke = 100;
/** How many times over edges may cover their region; more would add nothing to see. */
const thickest = 5;
/** A picture in motion looks at about this many edges, and draws this many pixels of line. */
const [roughEdges, roughPixels] = [10_000, 90_000];
export const faded = 0.45;

/** Adds an edge to the path from rim to rim. With heads, it leaves room for its arrowheads and adds them there. */
export function traceEdge(pen: Pen, spots: Spots, edge: number, heads?: Path2D): void {
  const [a, b] = spots.ends(edge);
  const length = Math.hypot(b.x - a.x, b.y - a.y);
  const room = length - a.radius - b.radius;
  if (room <= 0) return;
  const width = spots.widthOf(edge);
  const size = Math.min(6 + 1.5 * width, room / 3);
  const arrows = heads && size >= 5 ? (spots.drawing.arrows?.[edge] ?? 0) : 0;
  const end = (at: Spot, other: Spot, arrow: number): [number, number] => {
    const [dx, dy] = [(other.x - at.x) / length, (other.y - at.y) / length];
    const [x, y] = [at.x + dx * at.radius, at.y + dy * at.radius];
    if (!arrow) return [x, y];
    const [baseX, baseY, half] = [x + dx * size, y + dy * size, 0.3 * size + 0.25 * width];
    heads?.moveTo(x, y);
    heads?.lineTo(baseX - dy * half, baseY + dx * half);
    heads?.lineTo(baseX + dy * half, baseY - dx * half);
    return [baseX, baseY];
  };
  pen.moveTo(...end(a, b, arrows & 2));
  pen.lineTo(...end(b, a, arrows & 1));
}

/** The edges of one layer that are in sight, and how thickly the layer covers its region. */
export interface Layer {
  edges: number[];
  cover: number;
  /** The share of the layer's edges that were looked at, and about how many pixels of line those in sight are. */
  share: number;
  pixels: number;
}

export function survey(spots: Spots, layer: number, bounds: Box, rough: boolean): Layer {
  const { width, height } = spots.size;
  const { ends } = spots.drawing.scene;
  const all = spots.showsBox(bounds) ? (spots.drawing.layers[layer] ?? []) : [];
  const stride = rough && all.length > 200 ? Math.ceil(ends.length / 2 / roughEdges) : 1;
  const found: Layer = { edges: [], cover: 0, share: 1 / stride, pixels: 0 };
  for (let i = 0; i < all.length; i += stride) {
    const edge = all[i] as number;
    const a = spots.all[ends[2 * edge] as number] as Spot;
    const b = spots.all[ends[2 * edge + 1] as number] as Spot;
    const length = Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
    found.cover += (length * spots.widthOf(edge)) / Math.max(1, bounds.width * bounds.height);
    if ((a.x < 0 && b.x < 0) || (a.y < 0 && b.y < 0) || (a.x > width && b.x > width) || (a.y > height && b.y > height))
      continue;
    found.edges.push(edge);
    found.pixels += 15 + Math.min(length, width / 2);
  }
  return found;
}

/** The share of all edges that a picture in motion has time for. */
export function affordable(layers: Layer[], isSettled: boolean): number {
  const pixels = layers.reduce((sum, layer) => sum + layer.pixels * Math.min(1, thickest / layer.cover), 0);
  // While the layout runs, the server may be using the same processor.
  return Math.min(1, roughPixels / (isSettled ? 1 : 2) / devicePixelRatio / pixels);
}

/** colour is that of the layer's group; undefined for the edges between groups. */
export function paintLayer(pen: Pen, spots: Spots, layer: Layer, colour: number | undefined, afforded: number): void {
  const kept = Math.min(1, thickest / layer.cover) * afforded;
  const cover = layer.cover * kept;
  const inGroup = colour !== undefined || (spots.patches.length === 0 && layer.cover < 1);
  const areTies = layer.edges.length > 0 && isDisc(spots.ends(layer.edges[0] ?? 0)[0].node);
  const usual = inGroup ? Math.min(0.65, 0.2 * cover ** -0.6) : Math.min(0.55, 0.085 * cover ** -0.55);
  const opacity = areTies ? 0.33 : usual;
  const withArrows = spots.drawing.arrows && layer.cover / layer.share < 1.2;

  // Edges that look alike share strokes. The key is the width in quarters, negative if faded.
  const byLook = new Map<number, number[]>();
  for (const edge of layer.edges) {
    const width = spots.widthOf(edge);
    if ((edge * 0.6180339887) % 1 > kept && width < 2.5) continue;
    const [a, b] = spots.ends(edge);
    const look = Math.round(4 * width) * (a.faded && b.faded ? -1 : 1);
    const alike = byLook.get(look);
    if (alike) alike.push(edge);
    else byLook.set(look, [edge]);
  }
  const plain = colour === undefined || colour < 0 || areTies;
  pen.strokeStyle = pen.fillStyle = plain ? (ink.value.dark ? "#8490a6" : "#7d889c") : colourOf(colour);
  for (const [look, edges] of [...byLook].sort(([a], [b]) => a - b)) {
    const width = (0.9 * Math.abs(look)) / 4;
    // A line of at most one pixel takes a far quicker way through the browser, so a crowd is drawn so.
    const drawn = width < 1.3 || (edges.length > 300 && width < 2.5) ? Math.min(width, 1 / devicePixelRatio) : width;
    const leaves = look > 0 && !inGroup && spots.emphasis.selected && edges.length < 2000;
    const alpha = Math.min(1, ((look < 0 ? faded : leaves ? 1.6 : 1) * opacity * width) / drawn);
    pen.lineWidth = drawn;
    for (let start = 0; start < edges.length; start += edgesPerStroke) {
      const heads = withArrows ? new Path2D() : undefined;
      pen.beginPath();
      for (const edge of edges.slice(start, start + edgesPerStroke)) traceEdge(pen, spots, edge, heads);
      pen.globalAlpha = alpha;
      pen.stroke();
      pen.globalAlpha = Math.min(1, 1.6 * alpha);
      if (heads) pen.fill(heads);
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
    pen.moveTo(a.x, a.y);
    pen.lineTo(b.x, b.y);
    pen.stroke();
  }
  pen.restore();
}

/** Draws some edges in the colour of text, with their arrows. */
export function highlightEdges(pen: Pen, spots: Spots, edges: number[], alpha: number): void {
  pen.strokeStyle = pen.fillStyle = ink.value.text;
  pen.globalAlpha = alpha;
  const heads = edges.length < 100 ? new Path2D() : undefined;
  for (const edge of edges) {
    pen.lineWidth = edges.length === 1 ? Math.max(2, spots.widthOf(edge)) : Math.min(4, spots.widthOf(edge));
    pen.beginPath();
    traceEdge(pen, spots, edge, heads);
    pen.stroke();
  }
  if (heads) pen.fill(heads);
  pen.globalAlpha = 1;
}
