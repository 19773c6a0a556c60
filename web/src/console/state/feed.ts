// A feed keeps one kind of answer in step with the place, the run and the connection.
import { batch, computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import type { Replies, Request } from "./protocol";
import { revision } from "./runs";
import { connection, send } from "./socket";

export interface Feed<T> {
  /** The latest answer, which stays while a newer one is on its way. */
  data: ReadonlySignal<T | undefined>;
  error: ReadonlySignal<string | undefined>;
  /** The request that data answers. */
  id: ReadonlySignal<number>;
  waiting: ReadonlySignal<boolean>;
}

/** Raised when the server would now answer the same requests differently. */
export const epoch = signal(0);

const keepers: (() => (() => void) | undefined)[] = [];

/** Starts every feed that has been declared. Until then, none sends anything. */
export function startFeeds(): void {
  for (const keep of keepers) effect(keep);
}

/** request returns undefined while nothing is wanted. pause is the least time between requests, in milliseconds. */
export function feed<K extends keyof Replies>(
  type: K,
  request: () => Request | undefined,
  pause: number | (() => number) = 0,
): Feed<Replies[K]> {
  const data = signal<Replies[K] | undefined>(undefined);
  const error = signal<string | undefined>(undefined);
  const id = signal(0);
  const waiting = signal(false);
  // As text, so that an equal request is not sent again.
  const wanted = computed(() => JSON.stringify(request()) as string | undefined);
  let lastSent = 0;
  let latest = 0;

  const ask = (text: string): void => {
    lastSent = performance.now();
    latest = send(type, JSON.parse(text) as Request, (answer) =>
      batch(() => {
        if (wanted.peek() === undefined) return;
        if (answer.id === latest) waiting.value = false;
        data.value = answer.data;
        error.value = answer.error;
        id.value = answer.id;
      }),
    );
  };

  keepers.push(() => {
    const text = wanted.value;
    if (type !== "tracks" && type !== "lanes") void epoch.value;
    latest = -1;
    if (text === undefined || revision.value === "") {
      data.value = undefined;
      error.value = undefined;
      waiting.value = false;
      return;
    }
    waiting.value = true;
    if (connection.value !== "open") return;
    const timer = setTimeout(ask, lastSent + (typeof pause === "number" ? pause : pause()) - performance.now(), text);
    return () => clearTimeout(timer);
  });
  return { data, error, id, waiting };
}
