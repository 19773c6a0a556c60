// Numbers, names and amounts that touch neither each other nor a vertex. Package figure chooses them by the same rules.
import type { SceneNode } from "../state/protocol";
import { haloText, type Pen } from "../ui/canvas";
import { decimal, plural, shorten } from "../ui/format";
import { colourOf, ink, textOn } from "../ui/ink";
import { isDisc } from "./drawing";
import { byLabel, byLine, byPatch, byVertex, Floor } from "./floor";
import { type Box, boundsOf } from "./hulls";
import { lineTo, misleads, placesBy, placesFarOff, placesForTitle, placesRound, placesWithin } from "./places";
import type { Patch, Spot, Spots } from "./spots";

const [lineHeight, badgeHeight] = [12, 18];
/** With more vertices in sight than fewNodes, at most mostLabels are named, so that names do not hide the drawing. */
const [fewNodes, mostLabels, mostTried] = [220, 40, 500];
/** With more groups in sight than this, only their numbers are drawn. */
const namedGroups = 16;
const mostAmounts = 80;

export interface Label extends Box {
  text: string;
  /** What it stands for: a node, a group, or else an edge's weight. */
  spot?: Spot;
  patch?: Patch;
}

class Labeller {
  readonly labels: Label[] = [];
  readonly #floor: Floor;
  readonly #shown: Spot[];
  readonly #isCrowded: boolean;
  /** Names are short in a crowd, unless it is so large that only a few are written. */
  readonly #abbreviates: boolean;

  constructor(
    readonly pen: Pen,
    readonly spots: Spots,
    covered: Box[],
  ) {
    this.#floor = new Floor(spots.size);
    this.#shown = spots.all.filter((spot) => !spot.node.open && spots.shows(spot));
    this.#isCrowded = this.#shown.length > 90;
    this.#abbreviates = this.#isCrowded && this.#shown.length <= fewNodes;
    for (const { x, y, radius } of this.#shown) this.#floor.takeCircle(x, y, radius, byVertex);
    for (const box of covered) this.#floor.visit(box, byLabel);
    pen.textAlign = "left";
    pen.textBaseline = "middle";
  }

  #font(size: number, weight = 400): void {
    this.pen.font = `${weight} ${size}px ${ink.value.font}`;
  }

  /** Takes the first of some places that holds nothing but what may be covered. */
  #take(places: Box[], mayCover = 0): Box | undefined {
    const place = places.find((box) => (this.#floor.visit(box) & ~mayCover) === 0);
    if (place) this.#floor.visit({ ...place, x: place.x - 3, width: place.width + 6 }, byLabel);
    return place;
  }

  #badgeWidth(rank: number): number {
    return Math.max(badgeHeight, 7 * String(rank).length + 9);
  }

  #number(rank: number, colour: number, x: number, y: number, size: number): void {
    this.#font(size, 700);
    this.pen.textAlign = "center";
    this.pen.fillStyle = textOn(colour);
    this.pen.fillText(String(rank), x, y + 0.5);
    this.pen.textAlign = "left";
  }

  #pill({ x, y, width, height }: Box, rank: number, colour: number, size: number): void {
    this.pen.beginPath();
    this.pen.roundRect(x, y, width, height, height / 2);
    this.pen.strokeStyle = ink.value.panel;
    this.pen.lineWidth = 2;
    this.pen.stroke();
    this.pen.fillStyle = colourOf(colour);
    this.pen.fill();
    this.#number(rank, colour, x + width / 2, y + height / 2, size);
  }

  /** Puts a group's number on a badge by its outline, with the first of some names that has room. */
  #badge(patch: Patch, names: string[]): boolean {
    const { rank, colour } = patch.region;
    const badge = this.#badgeWidth(rank);
    this.#font(12, 650);
    const tries = (texts: string[]) => [0, byPatch].flatMap((mayCover) => texts.map((name) => ({ name, mayCover })));
    for (const { name, mayCover } of [...tries(names), ...tries([""])]) {
      const width = name ? badge + 5 + this.pen.measureText(name).width : badge;
      const places = placesForTitle(patch, width, badgeHeight).filter(
        (place) => !name || !misleads(place, patch, this.spots.patches),
      );
      const place = this.#take(places, mayCover);
      if (!place) continue;
      // A vertex's name right after the title would read as part of it.
      if (name) this.#floor.visit({ ...place, x: place.x - 12, width: width + 24 }, byLabel);
      // The number stands at the end nearer to the group.
      const flipped = place.x + width / 2 < patch.bounds.x;
      const [x, y] = [flipped ? place.x + width - badge : place.x, place.y + badgeHeight / 2];
      haloText(this.pen, name, flipped ? place.x : x + badge + 5, y + 0.5);
      this.#pill({ ...place, x, width: badge }, rank, colour, 11);
      this.labels.push({ ...place, text: `${rank} ${name}`.trim(), patch });
      return true;
    }
    return false;
  }

  /** Writes a group's number small: on a badge in the gap that the layout leaves at its centre, or else plain. */
  #tag(patch: Patch): boolean {
    const { rank, colour } = patch.region;
    const text = String(rank);
    const [width, area] = [5.6 * text.length, patch.bounds.width * patch.bounds.height];
    const large =
      area > 5000 ? this.#take(placesWithin(patch, this.#badgeWidth(rank), badgeHeight), byPatch) : undefined;
    const badge =
      large ?? (area > 1500 ? this.#take(placesWithin(patch, Math.max(14, width + 5), 14), byPatch) : undefined);
    const place =
      badge ??
      this.#take(placesWithin(patch, width, 7), byPatch) ??
      (area > 600 && area < 5000 ? this.#take(placesRound(patch, width, 8)) : undefined);
    if (!place) return false;
    if (badge) this.#pill(badge, rank, colour, large ? 11 : 9.5);
    else {
      this.#font(8.5, 650);
      haloText(this.pen, text, place.x, place.y + place.height / 2 + 0.5);
    }
    this.labels.push({ ...place, text, patch });
    return true;
  }

  /** What to call a group, the best first. */
  #titlesOf({ region: { outline, disc = -1 } }: Patch): string[] {
    if (outline?.trait) return [shorten(outline.trait, 32)];
    const full = (this.#abbreviates && outline?.short) || (outline?.name ?? this.spots.all[disc]?.node.name ?? "");
    const leader = !outline?.given && full.includes(" · ") ? [`${full.split(" · ")[0]} …`] : [];
    return [...(full.length > 32 && leader.length > 0 ? [] : [full]), ...leader].map((name) => shorten(name, 40));
  }

  /** A few groups get a badge and a name each. Many get only their numbers. */
  numberPatches(): void {
    const { spots } = this;
    const patches = spots.patches.filter(
      ({ region, bounds, middle, selected }) =>
        region.rank > 0 &&
        !region.outline?.chance &&
        spots.showsBox(selected ? bounds : { x: middle[0] - 20, y: middle[1] - 20, width: 40, height: 40 }),
    );
    for (const { bounds, region } of patches) {
      const { x, y, width, height } = bounds;
      if (region.outline)
        this.#floor.visit({ x: x + width / 6, y: y + height / 6, width: width / 1.5, height: height / 1.5 }, byPatch);
    }
    const wanted = (patch: Patch): boolean => patch.selected || Boolean(patch.region.outline?.given);
    for (const patch of patches.sort((a, b) => Number(wanted(b)) - Number(wanted(a)))) {
      if (wanted(patch) || patches.length <= namedGroups) this.#badge(patch, this.#titlesOf(patch)) || this.#tag(patch);
      else this.#tag(patch) || (patch.bounds.width * patch.bounds.height >= 5000 && this.#badge(patch, []));
    }
  }

  numberDiscs(): void {
    for (const { node, x, y, radius } of this.#shown) {
      const size = Math.min(17, 0.6 * radius + 4, (2.9 * radius) / String(node.pattern).length);
      if (node.kind === "disc" && node.pattern > 0 && size >= 7.5) this.#number(node.pattern, node.colour, x, y, size);
    }
  }

  #deserves({ node, index, radius, faded }: Spot): boolean {
    const { drawing, emphasis, patches } = this.spots;
    const count = this.#shown.length;
    if (!node.name || node.priority < 0) return false;
    if (node.asked || node.key) return true;
    const isNumeric = !/\p{L}/u.test(node.name);
    if (isDisc(node)) return radius > 4 && (node.kind === "family" || !isNumeric || count <= 2 * namedGroups);
    const aside = patches.length > 0 && this.#isCrowded && !drawing.layerOf[index] && (faded || !emphasis.selected);
    // In a large drawing, a name that is a number would be taken for a group's.
    const noise = count > 600 && (radius < 3 || (!node.scale && isNumeric));
    return !noise && !(aside && (node.priority < 0.15 || count > fewNodes));
  }

  /** Takes a place further off and draws a line to it, which crosses no label unless the user looked for the vertex. */
  #callOut(spot: Spot, width: number): Box | undefined {
    const dots = (place: Box): Box[] => lineTo(spot, place).map(([x, y]) => ({ x, y, width: 1, height: 1 }));
    const free = placesFarOff(spot, width, lineHeight).filter((place) => (this.#floor.visit(place) & ~byPatch) === 0);
    const place =
      free.find((each) => dots(each).every((dot) => !(this.#floor.visit(dot) & byLabel))) ??
      (spot.node.asked ? free[0] : undefined);
    if (!place) return undefined;
    this.#take([place], byPatch);
    this.pen.beginPath();
    for (const dot of dots(place)) {
      this.#floor.visit(dot, byLine);
      this.pen.lineTo(dot.x, dot.y);
    }
    this.pen.strokeStyle = spot.node.asked ? ink.value.text : ink.value.muted;
    this.pen.lineWidth = 1;
    this.pen.stroke();
    return place;
  }

  /** What to write by a node, the best first. Each choice is one line, or two. */
  #choicesFor({ kind, name, short = "", groups = 0 }: SceneNode): string[][] {
    if (kind === "family") {
      const [size = "", ...rest] = short.split(" · ");
      const title = rest.join(" · ");
      const titled = title ? [22, 13].map((most) => [shorten(title, most), size]) : [];
      return [...titled, [size], [plural(groups, "group")]];
    }
    const names = short ? (this.#abbreviates ? [short] : [name, `${short}…`]) : [name];
    return names.map((each) => [shorten(each, 28)]);
  }

  /** home is the box that the node lies in. Its name points away from the middle of that. */
  #name(spot: Spot, home: Box): void {
    const { node } = spot;
    const isPale = spot.faded || (this.spots.patches.length > 0 && node.colour < 0 && !node.key);
    const beside = (width: number, height: number): Box | undefined =>
      this.#take(placesBy(spot, width, height, spot.x < home.x + home.width / 2), byPatch);
    const farOff = (width: number): Box | undefined => this.#callOut(spot, width);
    for (const placeFor of node.asked || (node.key && !spot.faded) ? [beside, farOff] : [beside])
      for (const lines of this.#choicesFor(node)) {
        const widths = lines.map((line) => this.pen.measureText(line).width);
        const place = placeFor(Math.max(...widths), lines.length * (lineHeight + 1) - 1);
        if (!place) continue;
        for (const [i, line] of lines.entries()) {
          const x = place.x + (place.width - (widths[i] ?? 0)) / 2;
          const y = place.y + i * (lineHeight + 1) + lineHeight / 2 + 0.5;
          haloText(this.pen, line, x, y, isPale || i > 0 ? ink.value.muted : undefined);
        }
        this.labels.push({ ...place, text: lines.join(" "), spot });
        return;
      }
  }

  /** Names as many nodes as fit, the most important first. */
  nameNodes(): void {
    const { drawing, emphasis, patches } = this.spots;
    const importance = (spot: Spot): number => spot.node.priority + (emphasis.selected && !spot.faded ? 2 : 0);
    const queue = this.#shown.filter((spot) => this.#deserves(spot)).sort((a, b) => importance(b) - importance(a));
    const everything = boundsOf({ corners: queue.map(({ x, y }) => [x, y]), margin: 0 });
    const first = this.labels.length;
    this.#font(11);
    for (const spot of queue.slice(0, mostTried)) {
      if (this.#shown.length > fewNodes && this.labels.length - first >= mostLabels && importance(spot) < 2) break;
      this.#name(spot, patches[(drawing.layerOf[spot.index] ?? 0) - 1]?.bounds ?? everything);
    }
  }

  /** Writes the weights on the edges, heaviest first, if few of them are in sight. */
  addAmounts(): void {
    const { spots } = this;
    const amounts = Object.entries(spots.drawing.scene.amounts ?? {}).filter(([edge]) =>
      spots.ends(Number(edge)).every((end) => end.node.kind === "vertex" && !end.faded && spots.shows(end)),
    );
    if (amounts.length > mostAmounts) return;
    this.#font(10);
    for (const [edge, amount] of amounts.sort(([, a], [, b]) => b - a)) {
      const [a, b] = spots.ends(Number(edge));
      const text = decimal(amount >= 1000 ? Math.round(amount) : amount);
      const width = this.pen.measureText(text).width;
      if (Math.hypot(a.x - b.x, a.y - b.y) < width + (spots.drawing.arrows ? 50 : 100)) continue;
      const along = (share: number): Box => ({
        x: a.x + share * (b.x - a.x) - width / 2,
        y: a.y + share * (b.y - a.y) - 5.5,
        width,
        height: 11,
      });
      const place = this.#take([0.5, 0.38, 0.62, 0.28, 0.72].map(along), byPatch);
      if (!place) continue;
      haloText(this.pen, text, place.x, place.y + 6);
      this.labels.push({ ...place, text });
    }
  }
}

/** Draws the labels that fit outside some covered boxes, and returns them. A rough picture of many nodes has no names. */
export function drawLabels(pen: Pen, spots: Spots, covered: Box[], rough: boolean): Label[] {
  if (rough && spots.all.length > 300) return [];
  const labeller = new Labeller(pen, spots, covered);
  labeller.numberPatches();
  labeller.numberDiscs();
  labeller.nameNodes();
  if (!rough) labeller.addAmounts();
  return labeller.labels;
}

/** A text on a plate above a point, for what is under the pointer. */
export function drawTip(pen: Pen, spots: Spots, text: string, x: number, y: number): void {
  pen.font = `600 12px ${ink.value.font}`;
  pen.textBaseline = "middle";
  const width = pen.measureText(text).width;
  const left = Math.max(8, Math.min(x - width / 2, spots.size.width - width - 8));
  const middle = Math.max(13, Math.min(y - 16, spots.size.height - 13));
  pen.beginPath();
  pen.roundRect(left - 6, middle - 11, width + 12, 22, 5);
  pen.fillStyle = ink.value.text;
  pen.fill();
  pen.fillStyle = ink.value.panel;
  pen.fillText(text, left, middle + 0.5);
}
