import { useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { drillDown } from "../header/actions";
import { RunQuality } from "../header/RunQuality";
import { feed } from "../state/feed";
import { attempt } from "../state/notices";
import { get, go } from "../state/place";
import type { Column } from "../state/protocol";
import { method } from "../state/runs";
import { onPlotKey, scaleStretch, selectPattern, selectStretch, stretch } from "../state/select";
import { hovered, selectionQuery, zoom, zoomColumns } from "../state/views";
import { followDrag, useCanvas } from "../ui/canvas";
import { count, decimal, percent, vertices } from "../ui/format";
import { Dot } from "../ui/Legend";
import { columnsIn } from "./axes";
import { columnAt, drawZoom, zoomArea } from "./drawZoom";

const measures = feed("measures", () => ({ view: selectionQuery() }), 150);

function PatternMeasures(): VNode | null {
  const m = measures.data.value;
  if (!m) return null;
  const facts = [
    ["edges", count(m.edges), "Edges among the members"],
    ["per vertex", decimal(m.density), "Density: edges per vertex"],
    ["stay inside", percent(m.relative_density), "Relative density: inner edges over inner plus outgoing ones"],
    ["prominence", decimal(m.prominence), "Height above the saddle to a taller peak"],
    [
      "diameter",
      m.diameter ?? "–",
      "The most steps between two members; none if they are not connected, or over 5,000",
    ],
  ] as const;
  return (
    <div class="measures">
      <p class="clipped">
        <Dot colour={get("colour") ? -1 : m.colour} /> <b>#{m.rank}</b> {m.name}
      </p>
      <dl>
        {facts.map(([name, value, help]) => (
          <div key={name} title={help}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

export function ZoomPanel(): VNode {
  const [canvas, size] = useCanvas(drawZoom);
  useSignalEffect(() => {
    zoomColumns.value = columnsIn(size.value, 2);
  });
  const data = zoom.data.value;
  const area = data && zoomArea(size.value, data);
  const under = (event: MouseEvent): Column | undefined => area && columnAt(area, data, event.offsetX);

  const onPointerDown = (event: PointerEvent): void => {
    const [before, column] = [stretch(), under(event)];
    if (!before || !area) return;
    const span = before.to - before.from;
    followDrag(event, {
      move: (moved) =>
        selectStretch(before.from + (span * (event.clientX - moved.clientX)) / (area.right - area.left), span),
      click: () => {
        if (column?.pattern) selectPattern(column.pattern);
        else if (column) go({ vertex: column.vertex, tab: undefined });
      },
    });
  };
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    if (!area || event.deltaY === 0) return;
    const pixels = Math.max(-150, Math.min(150, event.deltaY * (event.deltaMode ? 30 : 1)));
    scaleStretch(
      Math.exp(pixels / 400),
      Math.max(0, Math.min(1, (event.offsetX - area.left) / (area.right - area.left))),
    );
  };
  return (
    <section class="panel zoom" aria-label="Zoom">
      <header>
        <h2>Zoom</h2>
        <span class="muted grow">{data && vertices(data.size)}</span>
        <button
          type="button"
          class="quiet"
          title="Mine again inside the selection"
          onClick={() => attempt(drillDown())}
        >
          Drill down
        </button>
      </header>
      <div class="stage">
        <canvas
          ref={canvas}
          tabIndex={0}
          aria-label="The selection as bars. Left and right pan; up and down zoom."
          onKeyDown={onPlotKey}
          onPointerDown={onPointerDown}
          onWheel={onWheel}
          onPointerMove={(event) => {
            hovered.value = under(event);
          }}
          onPointerLeave={() => {
            hovered.value = undefined;
          }}
        />
      </div>
      <footer>
        <PatternMeasures />
        <p class="muted meaning">{method.value?.meaning} The line dips where groups are loosely joined.</p>
        <RunQuality />
      </footer>
    </section>
  );
}
