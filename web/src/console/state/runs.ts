// The run on show, and its method.
import { computed, effect } from "@preact/signals";
import { get, getAll, getNumber, go } from "./place";
import type { Method, Run } from "./protocol";
import { hello, status } from "./socket";

export const runs = computed(() => status.value?.runs ?? []);
export const run = computed(() => runs.value.find((each) => each.id === get("run")));
export const compared = computed(() => runs.value.filter((each) => getAll("compare").includes(each.id)));

export function methodOf(of: Run | undefined): Method | undefined {
  return of && (hello.value?.methods.find((each) => each.name === of.method) ?? hello.value?.imported);
}

export const method = computed(() => methodOf(run.value));

/** Goes before a height: its name, and whether it is only a bound. */
export const heightName = computed(() => {
  const quality = run.value?.quality;
  return `${method.value?.height}${quality?.heights_are_bounds && !quality.exact ? " ≤" : ""}`;
});

/** The level whose groups are listed; 0 for the peaks. */
export const level = computed(() => getNumber("level") ?? run.value?.quality?.level ?? 0);

export function isWorking(of: Run): boolean {
  return of.state === "queued" || of.state === "running";
}

export function hasResult(of: Run): boolean {
  return of.state === "done" || (of.state === "running" && Boolean(of.history?.length));
}

/** Changes whenever a result on show does, as after each round; empty while there is none. */
export const revision = computed(() => {
  const shown = run.value;
  if (!shown || !hasResult(shown)) return "";
  return [shown, ...compared.value].map((each) => `${each.id} ${each.state} ${each.history?.at(-1)?.round}`).join();
});

/** Shows a run once there is one, if the place names none. */
export function openFirstRun(): void {
  effect(() => {
    const [first] = runs.value;
    if (first && get("run") === undefined) go({ run: first.id }, "replace");
  });
}
