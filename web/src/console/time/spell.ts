// Times and lengths of time, in words. Dates are in UTC, as the server reads them.
import { tickStep } from "d3-array";
import type { Timeline } from "../state/protocol";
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

export function spellTime(timeline: Timeline, time: number): string {
  if (!timeline.dated)
    return time.toLocaleString("en-US", { useGrouping: false, maximumFractionDigits: spanOf(timeline) < 1 ? 6 : 2 });
  const clock =
    spanOf(timeline) < 60 * day ? ({ timeStyle: spanOf(timeline) < 2 * hour ? "medium" : "short" } as const) : {};
  return new Date(1000 * time).toLocaleString("en-GB", { dateStyle: "medium", timeZone: "UTC", ...clock });
}

/** The sliding windows worth offering: no shorter than a step, and well short of the whole. */
export function windowsOf(timeline: Timeline): [width: number, title: string][] {
  const span = spanOf(timeline);
  if (timeline.dated) return lengths.filter(([width]) => width >= span / timeline.times.length && width < 0.7 * span);
  const widths = new Set([40, 20, 10, 5, 2].map((parts) => tickStep(0, span, parts)));
  return [...widths].filter((width) => width > 0).map((width) => [width, decimal(width)]);
}
