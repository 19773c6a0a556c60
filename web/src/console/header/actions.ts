// What the console asks of the HTTP API.
import { cleared, getAll, go, query, selectionKeys, wholeQuery } from "../state/place";
import type { Args, Dataset, Run } from "../state/protocol";
import { datasetId, status } from "../state/socket";
import { picked } from "../state/views";

/** Sends a body as JSON, or as it is if it is a form. A refusal becomes an Error with the server's words. */
export async function call(method: string, path: string, body?: object): Promise<Response> {
  const response = await fetch(path, { method, body: body instanceof FormData ? body : JSON.stringify(body) });
  if (response.ok) return response;
  const refusal = (await response.json().catch(() => ({}))) as { error?: string };
  throw new Error(refusal.error ?? `The server answered ${response.status}.`);
}

async function post<T>(what: string, body?: object): Promise<T> {
  return (await (await call("POST", `api/datasets/${datasetId}/${what}`, body)).json()) as T;
}

/** Whether a run takes the console's place, or is drawn over the one that has it. */
export type Use = "show" | "compare";

export function use(run: Run, how: Use): void {
  // The server's next status has it too, but the URL must not name an unknown run meanwhile.
  const known = status.peek();
  if (known && !known.runs.some((each) => each.id === run.id)) status.value = { ...known, runs: [...known.runs, run] };
  const others = getAll("compare").filter((id) => id !== run.id);
  if (how === "compare") go({ compare: [...others, run.id], tab: "compare" });
  else go({ ...cleared(selectionKeys), run: run.id, compare: others, level: undefined, vertex: undefined });
}

export async function startRun(method: string, args: Args, how: Use): Promise<void> {
  // A quick run is awaited, so that a fault in its parameters shows where they were typed.
  const run = await post<Run>("runs?wait=0.4", { method, args });
  if (run.state === "failed") {
    await deleteRun(run);
    throw new Error(run.error);
  }
  use(run, how);
}

export async function groupAroundPicked(): Promise<void> {
  await startRun("community", { query: picked.value.map((member) => member.id) }, "show");
  picked.value = [];
}

export async function importResults(form: FormData, how: Use): Promise<void> {
  use(await post<Run>("results", form), how);
}

export async function stopRun(run: Run): Promise<void> {
  await call("POST", `api/runs/${run.id}/stop`);
}

export async function deleteRun(run: Run): Promise<void> {
  await call("DELETE", `api/runs/${run.id}`);
}

export async function saveView(name: string): Promise<void> {
  await post("views", { name, query: wholeQuery() });
}

export async function deleteView(id: string): Promise<void> {
  await call("DELETE", `api/views/${id}`);
}

export async function drillDown(): Promise<void> {
  const run = await post<Run & { dataset: string }>("drill-down", { view: wholeQuery() });
  location.assign(`datasets/${run.dataset}?run=${run.id}&${query("tab", "colour")}`);
}

export async function saveEdited(name: string): Promise<void> {
  location.assign(`datasets/${(await post<Dataset>("edited", { view: wholeQuery(), name })).id}`);
}
