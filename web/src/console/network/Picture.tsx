// A drawing that answers the pointer and the keyboard. The Network tab and the map are both one.
import { signal, useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { linking } from "../state/edits";
import { openedEdge, openedVertex } from "../state/select";
import { hovered } from "../state/views";
import { pointIn, useCanvas } from "../ui/canvas";
import type { Point } from "./hulls";
import { paintLasso } from "./paint";
import type { Spots } from "./spots";
import { type Source, Stage } from "./stage";
import { anchorOf, markTarget, type Target, targetAt, textFor } from "./targets";

/** The stage on the screen, if any. */
export const liveStage = signal<Stage | undefined>(undefined);

/** The loop that the user is drawing. */
export const lasso = signal<Point[] | undefined>(undefined);

export interface Behaviour {
  /** A click or Enter; without a target, a click on the background. */
  activate: (spots: Spots, target: Target | undefined, event: MouseEvent | KeyboardEvent) => void;
  /** What a press does instead of panning, if anything. */
  grab?: (stage: Stage, target: Target | undefined, event: MouseEvent) => ((press: PointerEvent) => void) | undefined;
  /** What the left and right keys visit, and what up and down do. */
  across: (spots: Spots) => Target[];
  down: (spots: Spots) => Target[];
  /** What a further key does, if anything. */
  key?: (stage: Stage, target: Target | undefined, event: KeyboardEvent) => (() => void) | undefined;
}

interface Props {
  source: Source;
  behaviour: Behaviour;
  label: string;
  crosshair?: boolean;
  children: ComponentChildren;
}

/** The vertex and the edge whose cards are open, and the vertex under the pointer in another view. */
function linkedTargets(spots: Spots): Target[] {
  const nodes = [spots.ofVertex(openedVertex.value), spots.ofVertex(hovered.value?.vertex)];
  const [a, b] = (openedEdge.value ?? []).map((vertex) => spots.ofVertex(vertex));
  const edges = a && b ? spots.edgesOf(a).filter((edge) => spots.ends(edge).includes(b)) : [];
  return [
    ...edges.map((index): Target => ({ kind: "edge", index })),
    ...[...new Set(nodes)].flatMap((spot): Target[] => (spot ? [{ kind: "node", index: spot.index }] : [])),
  ];
}

export function Picture({ source, behaviour, label, crosshair, children }: Props): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  // A target means nothing in another drawing, so it is kept with the id of its own.
  const pointing = useSignal<{ target: Target; id: number } | undefined>(undefined);
  const pointed = (): Target | undefined =>
    pointing.value?.id === liveStage.value?.painted.value?.spots.drawing.id ? pointing.value?.target : undefined;
  const under = (event: MouseEvent): Target | undefined => {
    const [stage, painted] = [liveStage.peek(), liveStage.peek()?.painted.peek()];
    return stage && painted && targetAt(painted, pointIn(stage.canvas, event));
  };

  // Marks have a canvas of their own, so that hovering does not repaint 100,000 edges.
  const [marks, size] = useCanvas((pen) => {
    const painted = liveStage.value?.painted.value;
    if (!painted) return;
    const [own, linked] = [pointed(), linkedTargets(painted.spots)];
    const others = linked.filter(({ kind, index }) => kind !== own?.kind || index !== own.index);
    for (const target of own ? [...others, own] : others) markTarget(pen, painted, target);
    if (lasso.value) paintLasso(pen, lasso.value);
  });
  useLayoutEffect(() => {
    if (!canvas.current || !marks.current) return;
    const pans = (event: MouseEvent): boolean => !behaviour.grab?.(stage, under(event), event);
    const stage: Stage = new Stage(canvas.current, marks.current, size, source, pans);
    liveStage.value = stage;
    return () => {
      stage.stop();
      if (liveStage.peek() === stage) liveStage.value = undefined;
    };
  }, [source, behaviour]);

  const point = (target: Target | undefined): void => {
    const [spots, now] = [liveStage.peek()?.painted.peek()?.spots, pointed()];
    if (target?.kind === now?.kind && target?.index === now?.index) return;
    pointing.value = target && spots && { target, id: spots.drawing.id };
    const node = target?.kind === "node" ? spots?.all[target.index]?.node : undefined;
    hovered.value = node?.kind === "vertex" || node?.kind === "disc" ? node : undefined;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [stage, now] = [liveStage.peek(), pointed()];
    const spots = stage?.painted.peek()?.spots;
    if (!stage || !spots || event.ctrlKey || event.metaKey || event.altKey) return;
    const step = (among: (spots: Spots) => Target[], by: number) => (): void => {
      const targets = among(spots);
      const place = targets.findIndex(({ kind, index }) => kind === now?.kind && index === now.index);
      const next = targets.at(place < 0 ? 0 : (place + by) % targets.length);
      point(next);
      if (next) stage.reveal(anchorOf(spots, next));
    };
    const action =
      behaviour.key?.(stage, now, event) ??
      {
        ArrowRight: step(behaviour.across, 1),
        ArrowLeft: step(behaviour.across, -1),
        ArrowDown: step(behaviour.down, 1),
        ArrowUp: step(behaviour.down, -1),
        Enter: () => now && behaviour.activate(spots, now, event),
        "+": () => stage.zoomBy(1.4),
        "-": () => stage.zoomBy(1 / 1.4),
        "0": () => stage.fit(),
      }[event.key];
    if (action) event.preventDefault();
    action?.();
  };
  const grabbed = useRef(false);
  const onPointerDown = (event: PointerEvent): void => {
    const stage = liveStage.peek();
    const drag = stage && behaviour.grab?.(stage, under(event), event);
    grabbed.current = drag !== undefined;
    drag?.(event);
  };
  const onClick = (event: MouseEvent): void => {
    const spots = liveStage.peek()?.painted.peek()?.spots;
    if (spots && !grabbed.current) behaviour.activate(spots, under(event), event);
  };

  return (
    <div class={crosshair || linking.value !== undefined ? "stage picture linking" : "stage picture"}>
      <canvas ref={canvas} />
      <canvas
        ref={marks}
        class={pointing.value ? "pointing" : ""}
        tabIndex={0}
        aria-label={label}
        onKeyDown={onKeyDown}
        onClick={onClick}
        onPointerDown={onPointerDown}
        onPointerMove={(event) => event.buttons || point(under(event))}
        onPointerLeave={() => point(undefined)}
        onBlur={() => point(undefined)}
      />
      <Description busy={source.busy.value} pointed={pointed} />
      {children}
    </div>
  );
}

/** What the canvas shows, for screen readers. */
function Description({ busy, pointed }: { busy: boolean; pointed: () => Target | undefined }): VNode {
  const [painted, target] = [liveStage.value?.painted.value, pointed()];
  const labels = painted?.still && !busy ? painted.labels : undefined;
  const list = (name: string, texts: string[] = []): VNode => (
    <ul aria-label={name} aria-busy={!labels}>
      {texts.map((text) => (
        <li key={text}>{text}</li>
      ))}
    </ul>
  );
  return (
    <div class="visually-hidden">
      <p aria-live="polite">{painted && target && textFor(painted.spots, target)}</p>
      {list(
        "Outlined groups",
        labels?.flatMap(({ patch, text }) => (patch ? [text] : [])),
      )}
      {list(
        "Names in the drawing",
        labels?.flatMap(({ spot }) => (spot ? [spot.node.name] : [])),
      )}
      {list(
        "Amounts in the drawing",
        labels?.flatMap(({ spot, patch, text }) => (spot || patch ? [] : [text])),
      )}
    </div>
  );
}
