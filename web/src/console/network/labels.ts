// Numbers, names and amounts that touch neither each other nor a vertex. Package figure chooses them by the same rules.
import { haloText, type Pen } from "../ui/canvas";
import { decimal, plural, shorten } from "../ui/format";
import { colourOf, ink, textOn } from "../ui/ink";
import { isDisc } from "./drawing";
import { byLabel, byPatch, bySpeck, byVertex, Floor } from "./floor";
import { type Box, boundsOf, type Point } from "./hulls";
import type { Patch, Spot, Spots } from "./spots";

const [lineHeight, badgeHeight] = [12, 18];
/** With more vertices in sight than fewNodes, at most mostLabels are named, so that names do not hide the drawing. */
const [fewNodes, mostLabels, mostTried] = [220, 40, 500];
/** With more groups in sight than this, only their numbers are drawn. */
const namedGroups = 14;
const mostAmounts = 80;

export interface Label extends Box {
  text: string;
  /** What it stands for: a node, a group, or else an edge's weight. */
  spot?: Spot;
  patch?: Patch;
}

/** Where a label can touch its node, the most natural place first. */
function placesBy(spot: Spot, width: number, prefersLeft: boolean): Box[] {
  const radius = spot.radius + (spot.node.asked ? 3 : 0);
  const [side, corner] = [radius + 4, (spot.node.second ? radius : 0.72 * radius) + 3];
  const [above, below] = [-radius - 3 - lineHeight, radius + 3];
  const offsets: [number, number][] = [
    [side, -lineHeight / 2],
    [-side - width, -lineHeight / 2],
    [-width / 2, above],
    [-width / 2, below],
    [corner, -corner - lineHeight],
    [corner, corner],
    [-corner - width, -corner - lineHeight],
    [-corner - width, corner],
    [-width / 6, above],
    [-width / 6, below],
    [(-5 * width) / 6, above],
    [(-5 * width) / 6, below],
  ];
  if (isDisc(spot.node)) offsets.unshift([-width / 2, below], [-width / 2, above]);
  return offsets.map(([x, y]) => ({
    x: spot.x + (prefersLeft ? -x - width : x),
    y: spot.y + y,
    width,
    height: lineHeight,
  }));
}

/** Boxes that touch a region from outside: centred above it, and then from its top round both sides. */
function placesRound({ corners, margin, bounds }: Patch, width: number, height: number): Box[] {
  const lean = (direction: number): number => (Math.max(-1, Math.min(1, 1.6 * direction)) - 1) / 2;
  return [0, 1, -1, 2, -2, 8, 3, -3, 7, -7, 4, -4, 6, -6, 5, -5].flatMap((step) => {
    const [dx, dy] = [Math.sin((step * Math.PI) / 8), -Math.cos((step * Math.PI) / 8)];
    const [farX, farY] = corners.reduce((a, b) => (a[0] * dx + a[1] * dy > b[0] * dx + b[1] * dy ? a : b));
    const y = farY + dy * (margin + 1) + lean(dy) * height;
    if (step % 8 !== 0) return { x: farX + dx * (margin + 1) + lean(dx) * width, y, width, height };
    return [0.5, 0.3, 0.7].map((share) => ({ x: bounds.x + bounds.width / 2 - share * width, y, width, height }));
  });
}

/** Boxes about the middle of a region. */
function placesWithin({ middle }: Patch, width: number, height: number): Box[] {
  const steps = [0, 2, -2, 4, -4, 7, -7];
  const offsets = steps.flatMap((dx) => steps.map((dy): Point => [dx, dy]));
  return offsets
    .sort((a, b) => Math.hypot(...a) - Math.hypot(...b))
    .map(([dx, dy]) => ({ x: middle[0] + dx - width / 2, y: middle[1] + dy - height / 2, width, height }));
}

class Labeller {
  readonly labels: Label[] = [];
  readonly #floor: Floor;
  readonly #shown: Spot[];
  readonly #isCrowded: boolean;

  constructor(
    readonly pen: Pen,
    readonly spots: Spots,
    covered: Box[],
  ) {
    this.#floor = new Floor(spots.size);
    this.#shown = spots.all.filter((spot) => !spot.node.open && spots.shows(spot));
    this.#isCrowded = this.#shown.length > 90;
    for (const { x, y, radius, index } of this.#shown) {
      const isSpeck = this.#shown.length > 600 && radius < 3 && !spots.drawing.layerOf[index];
      this.#floor.takeCircle(x, y, radius, isSpeck ? bySpeck : byVertex);
    }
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
    const tries = [0, bySpeck, bySpeck | byPatch].flatMap((mayCover) => names.map((name) => ({ name, mayCover })));
    for (const { name, mayCover } of [...tries, { name: "", mayCover: 0 }, { name: "", mayCover: bySpeck | byPatch }]) {
      const width = name ? badge + 5 + this.pen.measureText(name).width : badge;
      const place = this.#take(placesRound(patch, width, badgeHeight), mayCover);
      if (!place) continue;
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
      (area > 600 && area < 5000 ? this.#take(placesRound(patch, width, 9), bySpeck) : undefined);
    if (!place) return false;
    if (badge) this.#pill(badge, rank, colour, large ? 11 : 9.5);
    else {
      this.#font(8.5, 650);
      haloText(this.pen, text, place.x, place.y + place.height / 2 + 0.5);
    }
    this.labels.push({ ...place, text, patch });
    return true;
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
      const { outline, disc = -1 } = patch.region;
      const full = (this.#isCrowded && outline?.short) || (outline?.name ?? spots.all[disc]?.node.name ?? "");
      const leader = !outline?.given && full.includes(" · ") ? [`${full.split(" · ")[0]} …`] : [];
      const names = [...(full.length > 32 && leader.length > 0 ? [] : [full]), ...leader].map((name) =>
        shorten(name, 40),
      );
      if (wanted(patch) || patches.length <= namedGroups) this.#badge(patch, names) || this.#tag(patch);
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
    if (node.asked) return true;
    const isNumeric = !/\p{L}/u.test(node.name);
    if (isDisc(node)) return radius > 4 && (node.kind === "family" || !isNumeric || count <= 2 * namedGroups);
    const aside = patches.length > 0 && this.#isCrowded && !drawing.layerOf[index] && (faded || !emphasis.selected);
    // In a large drawing, a name that is a number would be taken for a group's.
    const noise = count > 600 && (radius < 3 || (!node.scale && isNumeric));
    return !noise && !(aside && (node.priority < 0.15 || count > fewNodes));
  }

  /** Takes a place further off for the name of a vertex that the user looked for, and draws a line to it. */
  #callOut(spot: Spot, width: number): Box | undefined {
    const places = [14, 22, 32, 44, 58, 74, 92].flatMap((reach) =>
      Array.from({ length: 16 }, (_, step): Box => {
        const [dx, dy] = [Math.cos((step * Math.PI) / 8), Math.sin((step * Math.PI) / 8)];
        const [x, y] = [spot.x + dx * (reach + width / 2), spot.y + dy * (reach + lineHeight / 2)];
        return { x: x - width / 2, y: y - lineHeight / 2, width, height: lineHeight };
      }),
    );
    const place = this.#take(places, byPatch);
    if (!place) return undefined;
    this.pen.beginPath();
    this.pen.moveTo(spot.x, spot.y);
    this.pen.lineTo(
      Math.max(place.x, Math.min(spot.x, place.x + width)),
      Math.max(place.y, Math.min(spot.y, place.y + lineHeight)),
    );
    this.pen.strokeStyle = ink.value.text;
    this.pen.lineWidth = 1;
    this.pen.stroke();
    return place;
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
      const { node } = spot;
      const home = patches[(drawing.layerOf[spot.index] ?? 0) - 1]?.bounds ?? everything;
      const names = this.#isCrowded && node.short ? [node.short] : [node.name, node.short && `${node.short}…`];
      // A hub stands where there is least room, and a part of its name is better than none.
      if (node.kind === "vertex" && node.priority > 0.8 && !/\d/.test(node.name)) names.push(shorten(node.name, 8));
      const texts = node.kind === "family" ? [node.short, plural(node.groups ?? 0, "group")] : names;
      for (const text of texts.map((each) => shorten(each ?? "", 28)).filter(Boolean)) {
        const places = placesBy(spot, this.pen.measureText(text).width, spot.x < home.x + home.width / 2);
        const place =
          this.#take(places, byPatch) ?? (node.asked ? this.#callOut(spot, places[0]?.width ?? 0) : undefined);
        if (!place) continue;
        haloText(
          this.pen,
          text,
          place.x,
          place.y + lineHeight / 2 + 0.5,
          spot.faded || (patches.length > 0 && node.colour < 0) ? ink.value.muted : undefined,
        );
        this.labels.push({ ...place, text, spot });
        break;
      }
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
