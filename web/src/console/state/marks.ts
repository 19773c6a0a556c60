// A pasted list of names: the vertices that it marks, and the names that it does not find.
import { computed } from "@preact/signals";
import { tell } from "./notices";
import { cleared, get, getAll, go, selectionKeys } from "./place";
import { send } from "./socket";
import { resultQuery } from "./views";

const mostMissingKept = 300;

export const hasMarks = computed(() => get("marked") !== undefined);
export const missingNames = computed(() => getAll("missing"));

export function markList(text: string): void {
  send("names", { view: resultQuery(), text }, ({ data, error }) => {
    if (!data) tell(error ?? "The list could not be read.", true);
    else if (data.vertices.length === 0)
      tell(`No id or label is in that list: ${data.missing.slice(0, 5).join(", ")}`, true);
    else
      go({
        ...cleared([...selectionKeys, "vertex", "edge"]),
        marked: data.vertices.join("."),
        missing: data.missing.slice(0, mostMissingKept),
      });
  });
}

export function clearMarks(): void {
  go({ marked: undefined, missing: undefined });
}
