import { signal, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { addEdge, linking, removeEdge } from "../state/edits";
import { get, getNumber, go } from "../state/place";
import type { SceneNode } from "../state/protocol";
import { selectGroup, selectStretch } from "../state/select";
import { hovered } from "../state/views";
import { followDrag, pointIn, useCanvas } from "../ui/canvas";
import { plural, vertices } from "../ui/format";
import { Legend } from "../ui/Legend";
import { pins, scene } from "./drawing";
import { paintEdge, paintMark } from "./paint";
import type { Spot } from "./spots";
import { Stage } from "./stage";

const chosenEdge = signal<[SceneNode, SceneNode] | undefined>(undefined);
scene.id.subscribe(() => {
  chosenEdge.value = undefined;
});

function activate(node: SceneNode): void {
  chosenEdge.value = undefined;
  if (node.kind === "disc" && node.pattern > 0) selectGroup(node.pattern);
  else if (node.kind === "disc") selectStretch(node.position, node.last - node.position + 1, "push");
  else if (node.kind === "vertex" && linking.value !== undefined) addEdge(linking.value, node.vertex);
  else if (node.kind === "vertex") go({ vertex: node.vertex }, "replace");
}

function dragVertex(event: PointerEvent, stage: Stage, spot: Spot): void {
  const shown = stage.picture.peek()?.spots.drawing;
  let place: [number, number] | undefined;
  followDrag(event, {
    click: () => activate(spot.node),
    move: (moved) => {
      if (spot.node.kind !== "vertex") return;
      place = stage.camera.invert(pointIn(stage.canvas, moved));
      shown?.places.set(place, 2 * spot.index);
      shown?.goals.set(place, 2 * spot.index);
      stage.hold(true);
    },
    drop: () => {
      stage.hold(false);
      if (place) pins.value = { ...pins.value, [spot.node.vertex]: place };
    },
  });
}

function EdgeCard({ ends: [a, b] }: { ends: [SceneNode, SceneNode] }): VNode {
  return (
    <section class="card panel" aria-label="Edge">
      <h3>
        {a.name} – {b.name}
      </h3>
      <button type="button" onClick={() => removeEdge(a.vertex, b.vertex)}>
        What if: remove this edge
      </button>
    </section>
  );
}

export function NetworkTab(): VNode {
  const picture = useRef<HTMLCanvasElement>(null);
  const stage = useSignal<Stage | undefined>(undefined);
  const pointed = useSignal<number | undefined>(undefined);

  // Marks have a canvas of their own, so that hovering does not repaint 50,000 edges.
  const [marks, size] = useCanvas((pen, area) => {
    const painted = stage.value?.picture.value;
    if (!painted) return;
    const { spots, labelled } = painted;
    const [a, b] = (chosenEdge.value ?? []).map((node) => spots.ofVertex(node.vertex));
    if (a && b) paintEdge(pen, a, b);
    const under = spots.all[pointed.value ?? -1] ?? spots.ofVertex(hovered.value?.vertex);
    for (const spot of new Set([spots.ofVertex(getNumber("vertex")), under]))
      if (spot) paintMark(pen, area, spots, spot, labelled.includes(spot));
  });
  useLayoutEffect(() => {
    if (!picture.current || !marks.current) return;
    stage.value = new Stage(picture.current, marks.current, size);
    return () => stage.value?.stop();
  }, [stage, marks, size]);

  const spots = (): Spot[] => stage.value?.picture.peek()?.spots.all ?? [];
  const spotAt = (event: MouseEvent): Spot | undefined =>
    stage.value?.picture.peek()?.spots.at(event.offsetX, event.offsetY);
  const point = (spot: Spot | undefined): void => {
    pointed.value = spot?.index;
    hovered.value = spot?.node.kind === "compressor" ? undefined : spot?.node;
  };
  const onClick = (event: MouseEvent): void => {
    if (spotAt(event)) return;
    const ends = stage.value?.picture.peek()?.spots.edgeAt(event.offsetX, event.offsetY);
    chosenEdge.value = ends && [ends[0].node, ends[1].node];
    linking.value = undefined;
    go({ vertex: undefined }, "replace");
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const current = spots()[pointed.value ?? -1];
    const step = (by: number) => () => point(spots().at(current ? (current.index + by) % spots().length : 0));
    const action = {
      ArrowRight: step(1),
      ArrowLeft: step(-1),
      Enter: () => current && activate(current.node),
      "+": () => stage.value?.zoomBy(1.4),
      "-": () => stage.value?.zoomBy(1 / 1.4),
      "0": () => stage.value?.fit(),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  };

  const data = scene.data.value;
  return (
    <>
      <div class={linking.value === undefined ? "stage" : "stage linking"}>
        <canvas ref={picture} />
        <canvas
          ref={marks}
          class={pointed.value === undefined ? "" : "pointing"}
          tabIndex={0}
          aria-label="The selection as a network. Left and right visit the vertices, Enter opens one, plus and minus zoom, 0 fits."
          onKeyDown={onKeyDown}
          onClick={onClick}
          onPointerMove={(event) => event.buttons || point(spotAt(event))}
          onPointerLeave={() => point(undefined)}
          onBlur={() => point(undefined)}
          onPointerDown={(event) => {
            const spot = spotAt(event);
            if (spot && stage.value) dragVertex(event, stage.value, spot);
          }}
        />
        {stage.value && <Description stage={stage.value} pointed={spots()[pointed.value ?? -1]} />}
        {chosenEdge.value && <EdgeCard ends={chosenEdge.value} />}
        {data?.vertices === 0 && <p class="empty centred">Nothing is selected.</p>}
      </div>
      <Legend attribute={get("colour")} entries={data?.legend} />
      {data?.notes.map((note) => (
        <p key={note} class="strip">
          {note} {data.nodes[0]?.kind === "disc" && "Click a disc to open it."}
        </p>
      ))}
      <footer class="toolbar">
        <span class="muted grow clipped">{data && `${vertices(data.vertices)} · ${plural(data.edges, "edge")}`}</span>
        {Object.keys(pins.value).length > 0 && (
          <button
            type="button"
            class="quiet"
            onClick={() => {
              pins.value = {};
            }}
          >
            Unpin
          </button>
        )}
        <button
          type="button"
          class="quiet"
          aria-pressed={Boolean(get("bundle"))}
          title="Route the edges of hubs with the same neighbours through one square"
          onClick={() => go({ bundle: get("bundle") ? undefined : 1 })}
        >
          Bundle hubs
        </button>
        <button type="button" class="quiet" onClick={() => stage.value?.fit()}>
          Fit
        </button>
      </footer>
    </>
  );
}

/** What the canvas shows, for screen readers. */
function Description({ stage, pointed }: { stage: Stage; pointed: Spot | undefined }): VNode {
  const painted = stage.picture.value;
  const still = painted?.still && !scene.waiting.value && painted.spots.drawing.id === scene.id.value;
  return (
    <div class="visually-hidden">
      <p aria-live="polite">{pointed?.node.name}</p>
      <ul aria-label="Names in the drawing" aria-busy={!still}>
        {still && painted.labelled.map((spot) => <li key={spot.index}>{spot.node.name}</li>)}
      </ul>
    </div>
  );
}
