// The moment on show, and playing through time.
import { computed, effect, signal } from "@preact/signals";
import { scene } from "../network/shown";
import { epoch, feed } from "../state/feed";
import { groups } from "../state/groups";
import { offline } from "../state/offline";
import { type Changes, cleared, get, getNumber, go, labelKeys, query, type Step, selectionKeys } from "../state/place";
import { isOpeningMethod } from "../state/runs";
import { status } from "../state/socket";
import { focus, summary, zoom } from "../state/views";

const millisecondsPerStep = 250;

export const isTimed = computed(() => Boolean(status.value?.dataset.timed) && !offline);
export const timeline = feed("timeline", () => (isTimed.value ? { view: query("run") } : undefined));

/** Following groups mines every step. The opening method is too dear for that until someone moves the time. */
const wantsTracks = computed(() => isTimed.value && (!isOpeningMethod.value || get("time") !== undefined));
export const tracks = feed(
  "tracks",
  () => (wantsTracks.value ? { view: query("run", "level", "window", "min_weight", ...labelKeys) } : undefined),
  300,
);
export const lanes = feed("lanes", () =>
  isTimed.value ? { view: query("run", "level", "min_weight", ...labelKeys) } : undefined,
);
export const playing = signal(false);

export const lastStep = computed(() => (timeline.data.value?.times.length ?? 1) - 1);

/** The step nearest after the moment on show; the last one while no moment is set. */
export const step = computed(() => {
  const index = timeline.data.value?.times.findIndex((end) => end >= (getNumber("time") ?? Infinity)) ?? -1;
  return index < 0 ? lastStep.value : index;
});

/** Ranks change with time, so a selected pattern is followed by its track if it has one. */
function followed(): Changes {
  if (!get("pattern")) return {};
  const name = groups.data.peek()?.rows.find((row) => row.rank === focus.peek())?.name;
  const track = tracks.data.peek()?.find((each) => each.name === name && each.sizes[step.peek()]);
  return { ...cleared(selectionKeys), track: track?.number };
}

export function moveTo(index: number, how: Step = "gesture"): void {
  go({ ...followed(), time: timeline.data.peek()?.times[Math.max(0, Math.min(index, lastStep.peek()))] }, how);
}

export function setWindow(width: number): void {
  go({ ...cleared(selectionKeys), window: width || undefined, time: timeline.data.peek()?.times[step.peek()] });
}

export function togglePlay(): void {
  if (!timeline.data.peek()) return;
  if (!playing.peek()) moveTo(step.peek() === lastStep.peek() ? 0 : step.peek() + 1, "push");
  playing.value = !playing.peek();
}

export function pause(): void {
  playing.value = false;
}

/** Moves time on while it plays, and asks again for what the tracks colour and name. */
export function startClock(): void {
  let stepShownAt = 0;
  step.subscribe(() => {
    stepShownAt = performance.now();
  });
  // The next step waits for this one's answers, so a large graph plays slower instead of falling behind.
  effect(() => {
    if (!playing.value || summary.waiting.value || zoom.waiting.value || scene.waiting.value) return;
    if (step.value === lastStep.value) {
      pause();
      return;
    }
    const timer = setTimeout(moveTo, stepShownAt + millisecondsPerStep - performance.now(), step.value + 1, "replace");
    return () => clearTimeout(timer);
  });
  tracks.data.subscribe((known) => {
    if (known) epoch.value = epoch.peek() + 1;
  });
}
