// A lane per group: when it is active and, once groups have been followed through time, how it forms and ends.
import { least } from "d3-array";
import type { ComponentChildren, VNode } from "preact";
import { get, getNumber } from "../state/place";
import type { Lane, Period, Timeline, Track, TrackEvent } from "../state/protocol";
import { clearSelection, selectedRanks, selectOfAllTime, selectTrack } from "../state/select";
import { pointIn } from "../ui/canvas";
import { colourOf } from "../ui/ink";
import { Dot } from "../ui/Legend";
import { lanes, step, tracks } from "./clock";
import { shareOf, spellPeriod, spellTime } from "./spell";

/** Growth needs no sign: a lane is as thick as its group is large. */
const glyphs: Record<string, string> = { merges: "⤷", ends: "✕" };

interface RowProps {
  data: Timeline;
  group: { name: string; colour: number; activity: number[]; busy?: Period };
  /** By step, from 0 to 1. */
  thickness: number[];
  events?: string[];
  pressed: boolean;
  onClick: (event: MouseEvent) => void;
  children?: ComponentChildren;
}

/** The dates stand beside the stretch that they name, on the side with more room. */
function Dates({ data, busy }: { data: Timeline; busy: Period }): VNode {
  const [from, to] = [shareOf(data, busy.from), shareOf(data, busy.to)];
  return (
    <small style={from > 100 - to ? { right: `${101 - from}%` } : { left: `${to + 1.5}%` }}>
      {spellPeriod(data, busy)}
    </small>
  );
}

function Row({ data, group, thickness, events = [], pressed, onClick, children }: RowProps): VNode {
  const busiest = Math.max(1, ...group.activity);
  const told = [...events, ...(group.busy ? [`most active ${spellPeriod(data, group.busy)}`] : [])];
  const story = `${group.name}: ${told.join(", ") || "active throughout"}`;
  return (
    <button type="button" class="plain" aria-pressed={pressed} aria-label={story} title={story} onClick={onClick}>
      <span class="who">
        <Dot colour={group.colour} />
        <span class="clipped">{group.name}</span>
      </span>
      <span class="life">
        <svg
          viewBox={`0 0 ${data.times.length} 1`}
          preserveAspectRatio="none"
          aria-hidden="true"
          fill={colourOf(group.colour)}
        >
          {thickness.map((share, i) => {
            const opacity = 0.25 + 0.75 * Math.sqrt((group.activity[i] ?? 0) / busiest);
            const height = Math.max(0.14, share);
            return (
              share > 0 && (
                <rect key={data.times[i]} x={i} y={(1 - height) / 2} width={1} height={height} opacity={opacity} />
              )
            );
          })}
        </svg>
        {children}
        {group.busy && events.length === 0 && <Dates data={data} busy={group.busy} />}
      </span>
    </button>
  );
}

function ActivityRow({ lane, data }: { lane: Lane; data: Timeline }): VNode {
  const busiest = Math.max(1, ...lane.activity);
  const pressed = !get("time") && selectedRanks.value.includes(lane.rank);
  return (
    <Row
      data={data}
      group={lane}
      thickness={lane.activity.map((rows) => rows / busiest)}
      pressed={pressed}
      onClick={() => (pressed ? clearSelection() : selectOfAllTime(lane.rank))}
    />
  );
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

function TrackRow({ track, data, all }: { track: Track; data: Timeline; all: Track[] }): VNode {
  const largest = Math.max(1, ...all.flatMap((each) => each.sizes));
  return (
    <Row
      data={data}
      group={track}
      thickness={track.sizes.map((size) => Math.sqrt(size / largest))}
      events={track.events.map((event) => spellEvent(event, data, all))}
      pressed={track.number === getNumber("track")}
      onClick={(event) => follow(event, track, data)}
    >
      {track.events
        .filter((event) => event.kind in glyphs)
        .map((event) => (
          <i key={event.step} style={{ left: `${(100 * event.step) / data.times.length}%` }}>
            {glyphs[event.kind]}
            {event.into && <Dot colour={all[event.into - 1]?.colour ?? -1} />}
          </i>
        ))}
    </Row>
  );
}

export function Lanes({ data }: { data: Timeline }): VNode {
  const [followed, listed] = [tracks.data.value, lanes.data.value ?? []];
  const inListOrder = followed?.toSorted((a, b) => (a.rank || Infinity) - (b.rank || Infinity) || a.number - b.number);
  const note = tracks.waiting.value ? "Following the groups…" : followed ? "No group forms at any time." : "";
  return (
    <div class="tracks">
      {inListOrder?.map((track) => <TrackRow key={track.number} track={track} data={data} all={followed ?? []} />) ??
        listed.map((lane) => <ActivityRow key={lane.rank} lane={lane} data={data} />)}
      {(followed ?? listed).length === 0 && <p class="muted">{tracks.error.value ?? note}</p>}
    </div>
  );
}
