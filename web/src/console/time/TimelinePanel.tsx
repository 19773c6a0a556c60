import { least } from "d3-array";
import type { VNode } from "preact";
import { getNumber } from "../state/place";
import type { Timeline, Track, TrackEvent } from "../state/protocol";
import { clearSelection, selectTrack } from "../state/select";
import { pointIn } from "../ui/canvas";
import { decimal } from "../ui/format";
import { colourOf } from "../ui/ink";
import { Dot } from "../ui/Legend";
import { lastStep, moveTo, pause, playing, setWindow, step, timeline, togglePlay, tracks } from "./clock";
import { spanOf, spellPeriod, spellTime, ticksOf, windowsOf } from "./spell";

/** Growth needs no sign: a lane is as thick as its group is large, and darker while the group is busy. */
const glyphs: Record<string, string> = { merges: "⤷", ends: "✕" };

/** A bar per step, as a path in a box of steps by 1. */
function bars(values: number[]): string {
  const most = Math.max(...values);
  return values.map((value, i) => (value ? `M${i} 1h1v${-Math.max(0.08, value / most)}h-1z` : "")).join("");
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

function Lane({ track, data, all }: { track: Track; data: Timeline; all: Track[] }): VNode {
  const most = Math.max(1, ...all.flatMap((each) => each.sizes));
  const busiest = Math.max(1, ...track.activity);
  const busy = track.busy && spellPeriod(data, track.busy);
  const events = track.events.map((event) => spellEvent(event, data, all));
  const story = `${track.name}: ${[...events, ...(busy ? [`most active ${busy}`] : [])].join(", ")}`;
  return (
    <button
      type="button"
      class="plain"
      aria-pressed={track.number === getNumber("track")}
      aria-label={story}
      title={story}
      onClick={(event) => follow(event, track, data)}
    >
      <span class="who">
        <Dot colour={track.colour} />
        <span class="clipped">{track.name}</span>
      </span>
      <span class="life">
        <svg
          viewBox={`0 0 ${data.times.length} 1`}
          preserveAspectRatio="none"
          aria-hidden="true"
          fill={colourOf(track.colour)}
        >
          {track.sizes.map((size, i) => {
            const height = Math.max(0.2, Math.sqrt(size / most));
            const opacity = 0.25 + 0.75 * Math.sqrt((track.activity[i] ?? 0) / busiest);
            return (
              size > 0 && (
                <rect key={data.times[i]} x={i} y={(1 - height) / 2} width={1} height={height} opacity={opacity} />
              )
            );
          })}
        </svg>
        {track.events
          .filter((event) => event.kind in glyphs)
          .map((event) => (
            <i key={event.step} style={{ left: `${(100 * event.step) / data.times.length}%` }}>
              {glyphs[event.kind]}
              {event.into && <Dot colour={all[event.into - 1]?.colour ?? -1} />}
            </i>
          ))}
        {busy && firstShare(track) > 28 && <small style={{ right: `${101 - firstShare(track)}%` }}>{busy}</small>}
      </span>
    </button>
  );
}

/** Where a lane begins, in per cent of the width. */
function firstShare(track: Track): number {
  return (100 * track.sizes.findIndex(Boolean)) / track.sizes.length;
}

function shareOf(data: Timeline, time: number): number {
  return Math.max(0, Math.min(100, spanOf(data) ? (100 * (time - data.start)) / spanOf(data) : 100));
}

export function TimelinePanel(): VNode {
  const data = timeline.data.value;
  const width = getNumber("window") ?? 0;
  if (!data) return <section class="panel timeline" aria-label="Timeline" />;
  const now = getNumber("time") ?? data.start + spanOf(data);
  const from = width ? shareOf(data, now - width) : 0;
  const windows = windowsOf(data);
  if (width && !windows.some(([each]) => each === width)) windows.push([width, decimal(width)]);
  const all = tracks.data.value ?? [];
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
      <div class="tracks">
        {all
          .toSorted((a, b) => (a.rank || Infinity) - (b.rank || Infinity) || a.number - b.number)
          .map((track) => (
            <Lane key={track.number} track={track} data={data} all={all} />
          ))}
        {all.length === 0 && (
          <p class="muted">
            {tracks.error.value ?? (tracks.waiting.value ? "Following the groups…" : "No group forms at any time.")}
          </p>
        )}
      </div>
      {getNumber("time") !== undefined && (
        <div class="window">
          <div style={{ left: `${from}%`, width: `${shareOf(data, now) - from}%` }} />
        </div>
      )}
    </section>
  );
}
