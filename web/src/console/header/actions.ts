// What the console asks of the HTTP API.
import { addressOf } from "../state/address";
import { get, query, wholeQuery } from "../state/place";
import type { Args, Dataset, Run } from "../state/protocol";
import { hasResult, runs, stopComparing, type Use, use } from "../state/runs";
import { selectGroups } from "../state/select";
import { datasetId, hello, send } from "../state/socket";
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

export async function startRun(method: string, args: Args, how: Use): Promise<void> {
  // A quick run is awaited, so that a fault in its parameters shows where they were typed.
  const started = await post<Run>("runs?wait=0.4", { method, args });
  if (started.state === "failed") {
    await call("DELETE", `api/runs/${started.id}`);
    throw new Error(started.error);
  }
  use(started, how);
}

/** Runs the method that starts from given vertices. */
export async function groupAround(vertices: number[]): Promise<void> {
  const method = hello.peek()?.methods.find((each) => each.local);
  const param = method?.params?.find((each) => each.kind === "vertices");
  if (!method || !param) throw new Error("This server has no method that starts from given vertices.");
  const view = `${query("run")}&vertices=${vertices.join(".")}`;
  const ids = await new Promise<string[]>((resolve, reject) =>
    send("ids", { view }, ({ data, error }) => (data ? resolve(data) : reject(new Error(error)))),
  );
  await startRun(method.name, { [param.name]: ids }, "show");
  selectGroups([1], "replace");
  picked.value = [];
}

export async function importResults(form: FormData, how: Use): Promise<void> {
  use(await post<Run>("results", form), how);
}

export async function stopRun(run: Run): Promise<void> {
  await call("POST", `api/runs/${run.id}/stop`);
}

/** Deletes a run, and shows another if it was on show. */
export async function deleteRun(run: Run): Promise<void> {
  const other = runs.peek().findLast((each) => each.id !== run.id && hasResult(each));
  await call("DELETE", `api/runs/${run.id}`);
  stopComparing(run.id);
  if (other && get("run") === run.id) use(other, "show");
}

/** Deletes a dataset that was made from another, and returns to that if it was on show. */
export async function deleteDataset(dataset: Dataset): Promise<void> {
  await call("DELETE", `api/datasets/${dataset.id}`);
  if (dataset.id === datasetId) location.assign(addressOf(`datasets/${dataset.parent}`, dataset.parent_view ?? ""));
}

export async function saveView(name: string): Promise<void> {
  await post("views", { name, query: wholeQuery() });
}

export async function deleteView(id: string): Promise<void> {
  await call("DELETE", `api/views/${id}`);
}

export async function drillDown(): Promise<void> {
  const run = await post<Run & { dataset: string }>("drill-down", { view: wholeQuery() });
  location.assign(`datasets/${run.dataset}?run=${run.id}&${query("colour")}`);
}

export async function saveEdited(name: string): Promise<void> {
  location.assign(`datasets/${(await post<Dataset>("edited", { view: wholeQuery(), name })).id}`);
}
