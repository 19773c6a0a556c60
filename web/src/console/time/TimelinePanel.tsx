import type { VNode } from "preact";
import { getNumber } from "../state/place";
import { decimal } from "../ui/format";
import { lastStep, moveTo, pause, playing, setWindow, step, timeline, togglePlay } from "./clock";
import { Lanes } from "./Lanes";
import { shareOf, spanOf, spellTime, ticksOf, windowsOf } from "./spell";

/** A bar per step, as a path in a box of steps by 1. */
function bars(values: number[]): string {
  const most = Math.max(...values);
  return values.map((value, i) => (value ? `M${i} 1h1v${-Math.max(0.08, value / most)}h-1z` : "")).join("");
}

export function TimelinePanel(): VNode {
  const data = timeline.data.value;
  const width = getNumber("window") ?? 0;
  if (!data) return <section class="panel timeline" aria-label="Timeline" />;
  const now = getNumber("time") ?? data.start + spanOf(data);
  const from = width ? shareOf(data, now - width) : 0;
  const windows = windowsOf(data);
  if (width && !windows.some(([each]) => each === width)) windows.push([width, decimal(width)]);
  return (
    <section class="panel timeline" aria-label="Timeline">
      <div class="histogram">
        <div class="clock">
          <button type="button" class="primary play" onClick={togglePlay}>
            {playing.value ? "Pause" : "Play"}
          </button>
          <div class="grow">
            <h2 class="clipped">{spellTime(data, now)}</h2>
            <select
              class="quiet"
              aria-label="Window of time"
              value={width}
              onChange={(event) => setWindow(Number(event.currentTarget.value))}
            >
              <option value={0}>all so far</option>
              {windows.map(([each, title]) => (
                <option key={each} value={each}>
                  last {title}
                </option>
              ))}
            </select>
          </div>
        </div>
        <div>
          <div class="life">
            <svg viewBox={`0 0 ${data.times.length} 1`} preserveAspectRatio="none" aria-hidden="true">
              <path d={bars(data.histogram)} />
            </svg>
            <input
              type="range"
              aria-label="Time"
              aria-valuetext={spellTime(data, now)}
              min={0}
              max={lastStep.value}
              value={step.value}
              onInput={(event) => {
                pause();
                moveTo(event.currentTarget.valueAsNumber);
              }}
            />
          </div>
          <div class="ticks">
            {ticksOf(data).map(([time, text]) => (
              <small key={time} style={{ left: `${shareOf(data, time)}%` }}>
                {text}
              </small>
            ))}
          </div>
        </div>
      </div>
      <Lanes data={data} />
      {getNumber("time") !== undefined && (
        <div class="window">
          <div style={{ left: `${from}%`, width: `${shareOf(data, now) - from}%` }} />
        </div>
      )}
    </section>
  );
}
