import "./doubts.css";
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { call } from "../header/actions";
import { attempt } from "../state/notices";
import { offline } from "../state/offline";
import type { Dataset, ReadingDoubt } from "../state/protocol";
import { runs } from "../state/runs";
import { datasetId, hello, status } from "../state/socket";

const keptKey = `dvig-reading-kept-${datasetId}`;

function wasKept(): boolean {
  try {
    return localStorage.getItem(keptKey) !== null;
  } catch {
    return false; // the browser forbids storage
  }
}

const isKept = signal(wasKept());
const mending = signal<ReadingDoubt | undefined>(undefined);

function keep(): void {
  isKept.value = true;
  try {
    localStorage.setItem(keptKey, "");
  } catch {
    // The doubts then come back with the next visit.
  }
}

/** Whether the dataset has only what an upload makes by itself, so that replacing it loses nothing. */
async function isUntouched(): Promise<boolean> {
  const automatic = [hello.peek()?.opening, hello.peek()?.default];
  const children = (await (await call("GET", `api/datasets/${datasetId}/children`)).json()) as Dataset[];
  const made = runs.peek();
  return (
    status.peek()?.views.length === 0 &&
    children.length === 0 &&
    made.length <= 2 &&
    made.every((run) => automatic.includes(run.method))
  );
}

async function mend(doubt: ReadingDoubt): Promise<void> {
  const form = new FormData();
  for (const [name, value] of Object.entries(doubt.overrides)) form.set(name, value);
  mending.value = doubt;
  try {
    form.set("replace", String(await isUntouched()));
    const dataset = (await (await call("POST", `api/datasets/${datasetId}/read`, form)).json()) as Dataset;
    location.assign(new URL(`datasets/${dataset.id}`, document.baseURI));
  } finally {
    mending.value = undefined;
  }
}

/** Says what may be wrong with how the file was read, and takes the other reading in one click. */
export function DoubtBar(): VNode | null {
  const doubts = status.value?.dataset.report?.doubts ?? [];
  if (doubts.length === 0 || isKept.value) return null;
  return (
    <section class="doubts" aria-labelledby="doubts-title">
      <h2 id="doubts-title">Check how the file was read</h2>
      <ul>
        {doubts.map((doubt) => (
          <li key={doubt.message}>
            <span>{doubt.message}</span>
            {!offline && doubt.action && (
              <button
                type="button"
                title={doubt.edges?.map((ends) => ends.join(" – ")).join("\n")}
                disabled={mending.value !== undefined}
                onClick={() => attempt(mend(doubt))}
              >
                {mending.value?.message === doubt.message ? "Reading…" : doubt.action}
              </button>
            )}
          </li>
        ))}
      </ul>
      {!offline && <a href={`datasets/${datasetId}/import`}>See the rows</a>}
      <button type="button" class="quiet" onClick={keep}>
        Keep this reading
      </button>
    </section>
  );
}
