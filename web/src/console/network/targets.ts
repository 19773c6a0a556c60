// What can be pointed at in a drawing, and what is said of it.
import type { Pen } from "../ui/canvas";
import { decimal, plural, shorten } from "../ui/format";
import { isDisc } from "./drawing";
import { highlightEdges } from "./edges";
import type { Point } from "./hulls";
import { drawTip } from "./labels";
import { markPatch, markSpot } from "./paint";
import type { Spot, Spots } from "./spots";
import type { Painted } from "./stage";

/** By index into the drawing's nodes, regions or edges. A badge is a region's number. */
export interface Target {
  kind: "node" | "region" | "badge" | "edge";
  index: number;
}

export function targetAt({ spots, labels }: Painted, point: Point): Target | undefined {
  const [x, y] = point;
  const badge = labels.find((l) => l.patch && x >= l.x && x <= l.x + l.width && y >= l.y && y <= l.y + l.height)?.patch;
  if (badge) return { kind: "badge", index: spots.patches.indexOf(badge) };
  const spot = spots.at(point);
  if (spot) return { kind: "node", index: spot.index };
  const patch = spots.patchAt(point);
  // A click in an outline means the group, until that is selected or all that is drawn.
  const meansGroup = patch?.region.outline && !patch.selected && spots.patches.length > 1;
  const edge = meansGroup ? undefined : spots.edgeAt(point);
  if (edge !== undefined) return { kind: "edge", index: edge };
  return patch && { kind: "region", index: spots.patches.indexOf(patch) };
}

function titleOf({ node }: Spot): string {
  if (node.kind === "family") return `${plural(node.groups ?? 0, "group")}: ${shorten(node.name, 40)}`;
  return node.kind === "disc" && node.pattern > 0 && !node.name.startsWith("#")
    ? `Group ${node.pattern}: ${shorten(node.name, 50)}`
    : shorten(node.name, 60);
}

export function textFor(spots: Spots, { kind, index }: Target): string {
  if (kind === "edge") {
    const [a, b] = spots.ends(index);
    const amount = spots.drawing.scene.amounts?.[index];
    const sign = ["–", "→", "←", "↔"][spots.drawing.arrows?.[index] ?? 0];
    const brief = (end: Spot): string => (isDisc(end.node) ? (titleOf(end).split(":")[0] ?? "") : titleOf(end));
    return `${brief(a)} ${sign} ${brief(b)}${amount === undefined ? "" : `, weight ${decimal(amount)}`}`;
  }
  const region = kind === "node" ? undefined : spots.patches[index]?.region;
  if (region?.outline)
    return `${region.outline.chance ? "Could be chance" : `Group ${region.rank}`}: ${shorten(region.outline.name, 50)}`;
  const spot = spots.all[region?.disc ?? index];
  if (!spot) return "";
  return isDisc(spot.node) && spot.node.priority >= 0
    ? `${titleOf(spot)} (${plural(spot.node.size, "member")})`
    : titleOf(spot);
}

/** Where a target's tip points. */
export function anchorOf(spots: Spots, { kind, index }: Target): Point {
  if (kind === "edge") {
    const [a, b] = spots.ends(index);
    return [(a.x + b.x) / 2, (a.y + b.y) / 2];
  }
  const [spot, bounds] = [spots.all[index], spots.patches[index]?.bounds];
  if (kind === "node") return spot ? [spot.x, spot.y - spot.radius] : [0, 0];
  return bounds ? [bounds.x + bounds.width / 2, bounds.y] : [0, 0];
}

export function markTarget(pen: Pen, { spots, labels }: Painted, target: Target): void {
  const [spot, patch] = [spots.all[target.index], spots.patches[target.index]];
  const text = textFor(spots, target);
  let written = false;
  if (target.kind === "edge") highlightEdges(pen, spots, [target.index], 0.9);
  else if (target.kind === "node" && spot) {
    markSpot(pen, spots, spot);
    written = labels.some((label) => label.spot === spot && label.text === text);
  } else if (patch) {
    if (!patch.region.outline) return;
    markPatch(pen, patch);
    written = labels.some((label) => label.patch === patch && label.text !== String(patch.region.rank));
  }
  if (text && !written) drawTip(pen, spots, text, ...anchorOf(spots, target));
}
