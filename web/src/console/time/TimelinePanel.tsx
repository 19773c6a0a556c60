import { least } from "d3-array";
import type { VNode } from "preact";
import { getNumber } from "../state/place";
import type { Timeline, Track, TrackEvent } from "../state/protocol";
import { clearSelection, selectTrack } from "../state/select";
import { summary } from "../state/views";
import { pointIn } from "../ui/canvas";
import { decimal, plural } from "../ui/format";
import { colourOf } from "../ui/ink";
import { lastStep, moveTo, playing, setWindow, step, timeline, togglePlay, tracks } from "./clock";
import { spanOf, spellTime, windowsOf } from "./spell";

/** Growth needs no sign: a lane is as thick as its group is large. */
const glyphs: Record<string, string> = { merges: "⤷", ends: "✕" };

/** A bar per step, as a path in a box of steps by 1. Bars stand on the floor, or on the middle line. */
function bars(values: number[], most: number, centred: boolean): string {
  return values
    .map((value, i) => {
      const height = value && Math.max(0.08, centred ? Math.sqrt(value / most) : value / most);
      return value ? `M${i} ${centred ? (1 - height) / 2 : 1 - height}h1v${height}h-1z` : "";
    })
    .join("");
}

function spellEvent(event: TrackEvent, data: Timeline, all: Track[]): string {
  const into = all.find((track) => track.number === event.into);
  return `${event.kind}${into ? ` into ${into.name}` : ""} ${spellTime(data, data.times[event.step] ?? 0)}`;
}

/** Selects a group at the time that was clicked, or the nearest at which it exists. A click on its name toggles it. */
function follow(event: MouseEvent, track: Track, data: Timeline): void {
  const lane = (event.target as Element).closest(".life");
  if (!lane && track.number === getNumber("track")) {
    clearSelection();
    return;
  }
  const wanted = lane ? Math.floor((data.times.length * pointIn(lane, event)[0]) / lane.clientWidth) : step.value;
  const alive = track.sizes.flatMap((size, i) => (size ? [i] : []));
  selectTrack(track.number, data.times[least(alive, (i) => Math.abs(i - wanted)) ?? wanted]);
}

function Strip({ data, all }: { data: Timeline; all: Track[] }): VNode {
  const most = Math.max(1, ...all.flatMap((track) => track.sizes));
  const chosen = getNumber("track");
  return (
    <div class="tracks">
      {all.map((track) => {
        const story = `${track.name}: ${track.events.map((event) => spellEvent(event, data, all)).join(", ")}`;
        return (
          <button
            key={track.number}
            type="button"
            class="plain"
            aria-pressed={track.number === chosen}
            aria-label={story}
            title={story}
            onClick={(event) => follow(event, track, data)}
          >
            <span class="clipped">{track.name}</span>
            <span class="life">
              <svg viewBox={`0 0 ${data.times.length} 1`} preserveAspectRatio="none" aria-hidden="true">
                <path d={bars(track.sizes, most, true)} fill={colourOf(track.colour)} />
              </svg>
              {track.events
                .filter((event) => event.kind in glyphs)
                .map((event) => (
                  <i key={event.step} style={{ left: `${(100 * event.step) / data.times.length}%` }}>
                    {glyphs[event.kind]}
                    {event.into && <span class="dot" style={{ background: colourOf(event.into - 1) }} />}
                  </i>
                ))}
            </span>
          </button>
        );
      })}
    </div>
  );
}

export function TimelinePanel(): VNode {
  const data = timeline.data.value;
  const width = getNumber("window") ?? 0;
  if (!data) return <section class="panel timeline" aria-label="Timeline" />;
  const now = getNumber("time") ?? data.start + spanOf(data);
  const share = (time: number): number =>
    Math.max(0, Math.min(100, spanOf(data) ? (100 * (time - data.start)) / spanOf(data) : 100));
  const from = width ? share(now - width) : 0;
  const windows = windowsOf(data);
  if (width && !windows.some(([each]) => each === width)) windows.push([width, decimal(width)]);
  return (
    <section class="panel timeline" aria-label="Timeline">
      <header>
        <button type="button" class="primary play" onClick={togglePlay}>
          {playing.value ? "Pause" : "Play"}
        </button>
        <h2 class="clipped">{spellTime(data, now)}</h2>
        <span class="muted grow clipped">
          <span class="roomy">{summary.data.value && plural(summary.data.value.edges, "edge")}</span>
        </span>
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
      </header>
      <div class="lanes">
        <div class="histogram">
          <small>
            edges from <br />
            {spellTime(data, data.start)}
          </small>
          <div class="life">
            <svg viewBox={`0 0 ${data.times.length} 1`} preserveAspectRatio="none" aria-hidden="true">
              <path d={bars(data.histogram, Math.max(...data.histogram), false)} />
            </svg>
            <input
              type="range"
              aria-label="Time"
              aria-valuetext={spellTime(data, now)}
              min={0}
              max={lastStep.value}
              value={step.value}
              onInput={(event) => {
                playing.value = false;
                moveTo(event.currentTarget.valueAsNumber);
              }}
            />
          </div>
        </div>
        {tracks.data.value?.length ? (
          <Strip data={data} all={tracks.data.value} />
        ) : (
          <p class="muted">
            {tracks.error.value ?? (tracks.waiting.value ? "Following the groups…" : "No group forms at any time.")}
          </p>
        )}
        <div class="window">
          <div style={{ left: `${from}%`, width: `${share(now) - from}%` }} />
        </div>
      </div>
    </section>
  );
}
