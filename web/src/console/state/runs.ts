// The run on show, and its method.
import { computed, effect } from "@preact/signals";
import { cleared, get, getAll, getNumber, go, open, query, selectionKeys, wholeQuery } from "./place";
import type { Method, Run } from "./protocol";
import { hello, status } from "./socket";

export const runs = computed(() => status.value?.runs ?? []);
export const run = computed(() => runs.value.find((each) => each.id === get("run")));
export const compared = computed(() => runs.value.filter((each) => getAll("compare").includes(each.id)));

export function methodOf(of: Run | undefined): Method | undefined {
  return of && (hello.value?.methods.find((each) => each.name === of.method) ?? hello.value?.imported);
}

export const method = computed(() => methodOf(run.value));

/** The opening method is for people who know no graph theory, so its heights are shown as bars, not as figures. */
export const isOpeningMethod = computed(() => run.value?.method === hello.value?.opening);

/** Goes before a height: its name, and whether it is only a bound. */
export const heightName = computed(() => {
  const quality = run.value?.quality;
  return `${method.value?.height}${quality?.heights_are_bounds && !quality.exact ? " ≤" : ""}`;
});

/** The level whose groups are listed; 0 for the peaks. */
export const level = computed(() => getNumber("level") ?? run.value?.quality?.level ?? 0);

/** Whether the result on show is the stored run's, rather than that of a window, a threshold or edits. */
export const isAsStored = computed(() => !get("time") && !get("edit") && !get("min_weight"));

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

/** Whether a run takes the console's place, or is drawn over the one that has it. */
export type Use = "show" | "compare";

export function use(chosen: Run, how: Use): void {
  // The server's next status has it too, but the URL must not name an unknown run meanwhile.
  const known = status.peek();
  if (known && !known.runs.some((each) => each.id === chosen.id))
    status.value = { ...known, runs: [...known.runs, chosen] };
  const others = getAll("compare").filter((id) => id !== chosen.id);
  if (how === "compare") go({ compare: [...others, chosen.id], tab: "compare" });
  else
    go({
      ...cleared([...selectionKeys, "level", "vertex", "edge", "chance", "move", "family"]),
      run: chosen.id,
      compare: others,
    });
}

export function stopComparing(id: string): void {
  go({
    compare: getAll("compare").filter((each) => each !== id),
    ...(get("other")?.startsWith(id) ? { other: undefined } : {}),
  });
}

/** Leaves nothing in the place but its run. */
export function resetView(): void {
  open(new URLSearchParams(query("run")));
}

/** Returns a method's run that has or will have a result. */
export function runOf(name: string | undefined): Run | undefined {
  return runs.value.find((each) => each.method === name && (each.state === "done" || isWorking(each)));
}

/** The known groups that were uploaded with the network: they are imported before the opening method starts. */
function uploadedWith(opening: Run): string[] {
  const earlier = runs.value.slice(0, runs.value.indexOf(opening));
  return earlier.filter((each) => each.method === hello.value?.imported.name && !each.error).map((each) => each.id);
}

/** Gives a place without a run one: the opening method's for a bare address, and else the server's default. */
export function openFirstRun(): void {
  effect(() => {
    if (get("run") !== undefined) return;
    const opening = wholeQuery() === "" ? runOf(hello.value?.opening) : undefined;
    const first = runOf(hello.value?.default) ?? runs.value[0];
    if (opening) go({ run: opening.id, compare: uploadedWith(opening) }, "replace");
    else if (first) go({ run: first.id }, "replace");
  });
}
