// Times and lengths of time, in words. Dates are in UTC, as the server reads them.
import { tickStep, ticks } from "d3-array";
import type { Period, Timeline } from "../state/protocol";
import { decimal } from "../ui/format";

const [minute, hour, day] = [60, 3600, 86_400];
const lengths: [number, string][] = [
  [1, "second"],
  [10, "10 seconds"],
  [minute, "minute"],
  [10 * minute, "10 minutes"],
  [hour, "hour"],
  [6 * hour, "6 hours"],
  [day, "day"],
  [7 * day, "7 days"],
  [14 * day, "14 days"],
  [30 * day, "30 days"],
  [90 * day, "90 days"],
  [365 * day, "year"],
  [1826 * day, "5 years"],
  [3652 * day, "10 years"],
  [18_262 * day, "50 years"],
];

export function spanOf(timeline: Timeline): number {
  return (timeline.times.at(-1) ?? timeline.start) - timeline.start;
}

/** Where a time lies, in per cent of the whole. */
export function shareOf(timeline: Timeline, time: number): number {
  const span = spanOf(timeline);
  return Math.max(0, Math.min(100, span ? (100 * (time - timeline.start)) / span : 100));
}

export function spellTime(timeline: Timeline, time: number): string {
  if (!timeline.dated)
    return time.toLocaleString("en-US", { useGrouping: false, maximumFractionDigits: spanOf(timeline) < 1 ? 6 : 2 });
  return new Date(1000 * time).toLocaleString("en-GB", styleOf(timeline));
}

function styleOf(timeline: Timeline): Intl.DateTimeFormatOptions {
  const span = spanOf(timeline);
  return {
    dateStyle: "medium",
    timeZone: "UTC",
    ...(span < 60 * day && { timeStyle: span < 2 * hour ? "medium" : "short" }),
  };
}

/** A stretch of time, without repeating what its two ends share. */
export function spellPeriod(timeline: Timeline, { from, to }: Period): string {
  if (!timeline.dated) return `${spellTime(timeline, from)} to ${spellTime(timeline, to)}`;
  return new Intl.DateTimeFormat("en-GB", styleOf(timeline)).formatRange(1000 * from, 1000 * to);
}

/** A few round times inside the whole, with short names. */
export function ticksOf(timeline: Timeline): [time: number, text: string][] {
  const [start, span, most] = [timeline.start, spanOf(timeline), 7];
  const spell = (time: number, style: Intl.DateTimeFormatOptions): string =>
    new Date(1000 * time).toLocaleString("en-GB", { timeZone: "UTC", ...style });
  let found: [number, string][];
  if (!timeline.dated) found = ticks(start, start + span, most - 2).map((time) => [time, spellTime(timeline, time)]);
  else if (span > 90 * day) {
    const wanted = span / (30 * day) / most;
    const months =
      [1, 2, 3, 6].find((each) => each >= wanted) ?? 12 * Math.ceil(tickStep(0, span / (365 * day), most - 3));
    const date = new Date(1000 * start);
    const first = Math.ceil((12 * date.getUTCFullYear() + date.getUTCMonth()) / months) * months;
    found = Array.from({ length: 2 * most }, (_, i) => {
      const time = new Date(0).setUTCFullYear(0, first + i * months) / 1000;
      return [time, spell(time, months < 12 ? { month: "short", year: "numeric" } : { year: "numeric" })];
    });
  } else {
    const each = lengths.find(([width]) => width >= span / most)?.[0] ?? day;
    const style: Intl.DateTimeFormatOptions =
      each >= day ? { day: "numeric", month: "short" } : { timeStyle: each < minute ? "medium" : "short" };
    found = Array.from({ length: most + 1 }, (_, i) => (Math.ceil(start / each) + i) * each).map((time) => [
      time,
      spell(time, style),
    ]);
  }
  return found.filter(([time]) => time >= start && time < start + 0.92 * span);
}

/** The sliding windows worth offering: no shorter than a step, and well short of the whole. */
export function windowsOf(timeline: Timeline): [width: number, title: string][] {
  const span = spanOf(timeline);
  if (timeline.dated) return lengths.filter(([width]) => width >= span / timeline.times.length && width < 0.7 * span);
  const widths = new Set([40, 20, 10, 5, 2].map((parts) => tickStep(0, span, parts)));
  return [...widths].filter((width) => width > 0).map((width) => [width, decimal(width)]);
}
