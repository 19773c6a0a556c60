import { useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { stuff } from "../state/facts";
import { offline } from "../state/offline";
import type { Column, Zoom } from "../state/protocol";
import { onPlotKey, openVertex, scaleStretch, selectGroup, selectStretch, stretch } from "../state/select";
import { focus, hovered, zoom, zoomColumns } from "../state/views";
import { followDrag, useCanvas } from "../ui/canvas";
import { vertices } from "../ui/format";
import { columnsIn } from "./axes";
import { columnAt, drawZoom, zoomArea } from "./drawZoom";

function captionOf(data: Zoom): string {
  return data.members ? `group ${data.focus}, by ${stuff.value} inside` : vertices(data.size);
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
        offline ||
        selectStretch(before.from + (span * (event.clientX - moved.clientX)) / (area.right - area.left), span),
      click: () => {
        if (column?.pattern && column.pattern !== focus.value && !data?.members) selectGroup(column.pattern);
        else if (column) openVertex(column.vertex);
      },
    });
  };
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    if (!area || event.deltaY === 0 || offline) return;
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
        <span class="muted grow clipped">{data && captionOf(data)}</span>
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
    </section>
  );
}
