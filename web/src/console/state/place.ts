// Where the user is. All of it lives in the URL, so that reload, Back and a pasted link work.
import { computed, type ReadonlySignal, signal } from "@preact/signals";
import { readAddress, writeAddress } from "./address";

export const resultKeys = ["run", "level", "time", "window", "min_weight", "edit"] as const;
export const selectionKeys = [
  "from",
  "to",
  "pattern",
  "track",
  "around",
  "vertices",
  "tie",
  "other",
  "selected_after",
  "move_selected",
] as const;
/** The keys that give groups their colours and names. */
export const labelKeys = ["colour", "value", "scale", "name"] as const;
/** The keys that change how the same vertices look. */
export const lookKeys = [...labelKeys, "size", "marked"] as const;

export type Key =
  | (typeof resultKeys)[number]
  | (typeof selectionKeys)[number]
  | (typeof lookKeys)[number]
  | "compare"
  | "bundle"
  | "show"
  | "family"
  | "move"
  | "axis"
  | "sort"
  | "chance"
  | "missing"
  | "order"
  | "edge_order"
  | "tab"
  | "full"
  | "vertex"
  | "edge";

/** undefined removes a key. */
export type Changes = Partial<Record<Key, string | number | readonly (string | number)[] | undefined>>;

const params = signal(readAddress());
const values = new Map<Key, ReadonlySignal<string | undefined>>();

/** Reads one key. Only a change of that key wakes the reader. */
export function get(key: Key): string | undefined {
  const value = values.get(key) ?? computed(() => params.value.getAll(key).join("\n") || undefined);
  values.set(key, value);
  return value.value;
}

export function getAll(key: Key): string[] {
  return get(key)?.split("\n") ?? [];
}

export function getNumber(key: Key): number | undefined {
  const value = Number(get(key));
  return Number.isFinite(value) ? value : undefined;
}

/** The query string of some keys. */
export function query(...keys: Key[]): string {
  return new URLSearchParams(keys.flatMap((key) => getAll(key).map((value) => [key, value]))).toString();
}

export function wholeQuery(): string {
  return params.value.toString();
}

export function cleared(keys: readonly Key[]): Changes {
  return Object.fromEntries(keys.map((key) => [key, undefined]));
}

let gesture: number | undefined;
let isPressed = false;

function endGesture(): void {
  if (gesture === undefined) return;
  clearTimeout(gesture);
  gesture = undefined;
  writeAddress("replaceState", params.peek());
}

/**
 * "push" adds a history entry and "replace" does not. "gesture" adds one entry for a
 * whole burst of changes, such as a drag; browsers also ration writes to the history.
 */
export type Step = "push" | "replace" | "gesture";

export function open(next: URLSearchParams, step: Step = "push"): void {
  if (next.toString() === params.peek().toString()) return;
  if (step !== "gesture") endGesture();
  params.value = next;
  if (gesture === undefined) writeAddress(step === "replace" ? "replaceState" : "pushState", next);
  if (step === "gesture") {
    clearTimeout(gesture);
    gesture = setTimeout(() => isPressed || endGesture(), 600);
  }
}

export function go(changes: Changes, step: Step = "push"): void {
  const next = new URLSearchParams(params.peek());
  for (const [key, value] of Object.entries(changes)) {
    next.delete(key);
    for (const item of [value ?? []].flat()) next.append(key, String(item));
  }
  next.sort();
  open(next, step);
}

/** Keeps the place in step with the browser's history. */
export function followAddress(): void {
  // A long place that came in the query string moves to the fragment, and leaves its token behind.
  if (location.search) writeAddress("replaceState", params.peek());
  for (const type of ["pointerdown", "pointerup", "pointercancel"])
    addEventListener(
      type,
      () => {
        isPressed = type === "pointerdown";
        endGesture();
      },
      { capture: true },
    );
  addEventListener("popstate", () => {
    clearTimeout(gesture);
    gesture = undefined;
    params.value = readAddress();
  });
}
