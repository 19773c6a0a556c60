import { useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { setAxis } from "../state/look";
import { offline } from "../state/offline";
import type { Line } from "../state/protocol";
import { isOpeningMethod, level } from "../state/runs";
import { onPlotKey, selectPeak, selectStretch, stretch } from "../state/select";
import { summary, summaryColumns } from "../state/views";
import { followDrag, pointIn, useCanvas } from "../ui/canvas";
import { decimal } from "../ui/format";
import { columnsIn, styleOf } from "./axes";
import { drawSummary, type SummaryScale, selectionEdges, summaryScale } from "./drawSummary";
import { LevelLine } from "./LevelLine";

type Grip = "left" | "right" | "middle" | "outside";

const cursors: Record<Grip, string> = { left: "ew-resize", right: "ew-resize", middle: "grab", outside: "crosshair" };

function gripAt(scale: SummaryScale, x: number): Grip {
  const edges = selectionEdges(scale);
  if (!edges) return "outside";
  const [left, right] = edges;
  const inset = Math.min(5, (right - left) / 4);
  if (x < left - 5 || x > right + 5) return "outside";
  if (x < left + inset) return "left";
  if (x > right - inset) return "right";
  // With everything selected there is nowhere to slide to.
  return right - left > scale.right - scale.left - 2 ? "outside" : "middle";
}

function press(event: PointerEvent, scale: SummaryScale): void {
  const canvas = event.currentTarget as HTMLElement;
  const [x] = pointIn(canvas, event);
  const [grip, start, before] = [gripAt(scale, x), scale.position(x), stretch() ?? { from: 0, to: 0 }];
  const anchor = { left: before.to, right: before.from, middle: start, outside: start }[grip];
  followDrag(event, {
    move: (moved) => {
      if (offline) return;
      const now = scale.position(pointIn(canvas, moved)[0]);
      if (grip === "middle") selectStretch(before.from + now - start, before.to - before.from);
      else selectStretch(Math.min(anchor, now), Math.abs(now - anchor));
    },
    click: () => selectPeak(scale.position(x - 3), scale.position(x + 3)),
  });
}

function LineKey({ line, index }: { line: Line; index: number }): VNode {
  const { colour, dash } = styleOf(line, index);
  return (
    <li>
      <svg width="22" height="6" aria-hidden="true">
        {line.sets ? (
          <path d="M0 1.5H10M11 4.5H22" stroke={colour} stroke-width="3" />
        ) : (
          <path d="M0 3H22" stroke={colour} stroke-width="1.5" stroke-dasharray={dash.join(" ")} />
        )}
      </svg>
      <span class="clipped">{line.title}</span>
      {line.sets && <span class="muted">(a mark per group)</span>}
      {!line.faint && !line.sets && <span class="muted">(own scale, 0 to {decimal(line.top)})</span>}
    </li>
  );
}

export function SummaryPanel(): VNode {
  const [canvas, size] = useCanvas(drawSummary);
  useSignalEffect(() => {
    summaryColumns.value = columnsIn(size.value, 1);
  });
  const data = summary.data.value;
  const scale = data && summaryScale(size.value, data);
  return (
    <section class="panel summary" aria-label="Summary">
      <header>
        <h2>Summary</h2>
        <span class="muted clipped grow">
          {isOpeningMethod.value ? "taller is stronger" : "taller is tighter"} · {offline ? "click" : "drag"} to select
        </span>
        {!offline && (Boolean(data?.knee) || (data?.length ?? 0) > 300) && (
          <button
            type="button"
            class="quiet"
            aria-pressed={Boolean(data?.knee)}
            title="Give the tall peaks on the left more room than a linear axis would"
            onClick={() => setAxis(data?.knee ? "linear" : "stretched")}
          >
            Stretch
          </button>
        )}
      </header>
      <div class="stage">
        <canvas
          ref={canvas}
          tabIndex={0}
          aria-label="The whole skyline. Left and right slide the selection; up and down resize it."
          onKeyDown={onPlotKey}
          onPointerDown={(event) => scale && press(event, scale)}
          onPointerMove={(event) => {
            if (scale && !event.buttons) event.currentTarget.style.cursor = cursors[gripAt(scale, event.offsetX)];
          }}
        />
        {data?.top === 0 && <p class="empty centred">Nothing rises above the rest.</p>}
        {data && scale && data.top > 0 && !offline && (!isOpeningMethod.value || level.value > 0) && (
          <LevelLine area={scale} top={data.top} whole={data.whole_heights} />
        )}
      </div>
      {data && data.lines.length > 0 && (
        <ul class="legend" aria-label="Lines">
          {data.lines.map((line, index) => (
            <LineKey key={line.title} line={line} index={index} />
          ))}
        </ul>
      )}
    </section>
  );
}
