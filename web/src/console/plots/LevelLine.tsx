import type { VNode } from "preact";
import { setLevel } from "../state/look";
import { level, method } from "../state/runs";
import { followDrag, pointIn } from "../ui/canvas";
import { decimal } from "../ui/format";
import { type Area, yOf } from "./axes";

/** A line to drag down the summary. It rests above the plot while the peaks are listed. */
export function LevelLine({ area, top, whole }: { area: Area; top: number; whole: boolean }): VNode {
  const step = whole ? 1 : 10 ** Math.floor(Math.log10(top / 30));
  const moveTo = (height: number): void => {
    const snapped = Number((Math.max(1, Math.round(height / step)) * step).toPrecision(10));
    setLevel(snapped > top ? 0 : snapped);
  };
  const onPointerDown = (event: PointerEvent): void => {
    const stage = (event.currentTarget as HTMLElement).closest(".stage") as HTMLElement;
    followDrag(event, {
      move: (moved) => moveTo((area.ceiling * (area.bottom - pointIn(stage, moved)[1])) / (area.bottom - area.top)),
      click: () => level.value || moveTo(top / 2),
    });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const now = level.value || (Math.floor(top / step) + 1) * step;
    const next = {
      ArrowDown: now - step,
      ArrowLeft: now - step,
      ArrowUp: now + step,
      ArrowRight: now + step,
      Home: step,
      End: 2 * top + step,
    }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    moveTo(next);
  };
  const text = level.value ? `${method.value?.height} ≥ ${decimal(level.value)}` : "level";
  const y = level.value ? yOf(area, Math.min(level.value, area.ceiling)) : area.top - 4;
  return (
    <div
      class={level.value ? "level set" : "level"}
      style={{ top: `${y}px`, left: `${area.left}px` }}
      onPointerDown={onPointerDown}
    >
      <div
        role="slider"
        tabIndex={0}
        aria-label="Level line"
        aria-orientation="vertical"
        aria-valuemin={0}
        aria-valuemax={top}
        aria-valuenow={level.value}
        aria-valuetext={level.value ? text : "off: the peaks are listed"}
        title="Drag down to list the groups at one level instead of the peaks"
        onKeyDown={onKeyDown}
      >
        ↕ {text}
      </div>
    </div>
  );
}
