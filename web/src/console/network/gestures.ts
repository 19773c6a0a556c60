// What the pointer and the keys do in the Network tab.
import { signal } from "@preact/signals";
import { polygonContains } from "d3-polygon";
import { offline } from "../state/offline";
import { get } from "../state/place";
import {
  clearSelection,
  closeCard,
  openEdge,
  openVertex,
  selectGroup,
  selectStretch,
  selectVertices,
} from "../state/select";
import { followDrag, pointIn } from "../ui/canvas";
import { move, toggleVertex } from "./actions";
import { type Behaviour, lasso } from "./Picture";
import { movedBy, shift, showsWhole } from "./shown";
import type { Spots } from "./spots";
import type { Stage } from "./stage";
import type { Target } from "./targets";

/** Whether the next drag draws a lasso, as one with Shift held always does. */
export const lassoReady = signal(false);

const pixelsPerKey = 10;

function activate(spots: Spots, target: Target | undefined, event: MouseEvent | KeyboardEvent): void {
  const node = target?.kind === "node" ? spots.all[target.index]?.node : undefined;
  if (!target) {
    if (get("vertex") || get("edge") || !showsWhole.peek()) closeCard();
    else clearSelection();
  } else if (target.kind === "edge") {
    const [a, b] = spots.ends(target.index);
    if (a.node.kind === "vertex" && !offline) openEdge(a.node.vertex, b.node.vertex);
  } else if (!node) selectGroup(spots.patches[target.index]?.region.rank ?? 0, event);
  else if (node.kind === "vertex" && (event.shiftKey || event.ctrlKey || event.metaKey) && !offline)
    toggleVertex(node.vertex);
  else if (node.kind === "vertex") openVertex(node.vertex);
  else if (node.pattern > 0) selectGroup(node.pattern, event);
  else if (node.kind === "disc") selectStretch(node.position, node.last - node.position + 1, "push");
}

/** What a target is called in a move, if it can be moved. */
function movable(spots: Spots, target: Target | undefined): string | undefined {
  if (target?.kind === "badge") return `g${spots.patches[target.index]?.region.rank}`;
  const node = target?.kind === "node" ? spots.all[target.index]?.node : undefined;
  return node?.kind === "vertex" ? String(node.vertex) : undefined;
}

function drag(press: PointerEvent, stage: Stage, spots: Spots, name: string, click: () => void): void {
  const shown = spots.drawing;
  const [startX, startY] = stage.camera.invert(pointIn(stage.canvas, press));
  let [dx, dy] = [0, 0];
  followDrag(press, {
    click,
    move: (event) => {
      const [x, y] = stage.camera.invert(pointIn(stage.canvas, event));
      for (const places of [shown.places, shown.goals])
        shift(places, movedBy(shown, name), x - startX - dx, y - startY - dy);
      [dx, dy] = [x - startX, y - startY];
      stage.hold(true);
    },
    drop: () => {
      stage.hold(false);
      move(name, dx, dy);
    },
  });
}

function drawLasso(press: PointerEvent, stage: Stage, click: () => void): void {
  lasso.value = undefined;
  followDrag(press, {
    click,
    move: (event) => {
      lasso.value = [...(lasso.peek() ?? [pointIn(stage.canvas, press)]), pointIn(stage.canvas, event)];
    },
    drop: () => {
      const loop = lasso.peek() ?? [];
      const inside = stage.painted.peek()?.spots.all.filter(({ x, y }) => polygonContains(loop, [x, y])) ?? [];
      [lasso.value, lassoReady.value] = [undefined, false];
      const vertices = inside.flatMap(({ node }) => (node.kind === "vertex" ? [node.vertex] : []));
      if (vertices.length > 0) selectVertices(vertices);
    },
  });
}

export const behaviour: Behaviour = {
  activate,
  grab: (stage, target, event) => {
    const spots = stage.painted.peek()?.spots;
    if (!spots) return undefined;
    const [name, click] = [movable(spots, target), (): void => activate(spots, target, event)];
    if (!offline && (event.shiftKey || lassoReady.peek())) return (press) => drawLasso(press, stage, click);
    // Among thousands of specks there would be no background left to pan by.
    const isSpeck = target?.kind === "node" && (spots.all[target.index]?.radius ?? 0) < 2.5 && spots.all.length > 600;
    return name && !isSpeck ? (press) => drag(press, stage, spots, name, click) : undefined;
  },
  across: (spots) =>
    spots.all.flatMap(({ index, faded, node }) =>
      (faded && !get("vertices")) || node.kind === "compressor" ? [] : [{ kind: "node", index }],
    ),
  down: (spots) => spots.patches.map((_, index) => ({ kind: "badge", index })),
  key: (stage, target, event) => {
    const spots = stage.painted.peek()?.spots;
    const name = spots && movable(spots, target);
    const [dx, dy] = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key] ?? [];
    if (!name || !event.shiftKey || dx === undefined || dy === undefined) return undefined;
    return () => {
      stage.hold(false);
      move(name, (dx * pixelsPerKey) / stage.camera.k, (dy * pixelsPerKey) / stage.camera.k);
    };
  },
};
