// The datasets made from this one, by looking inside a selection or saving edits.
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { feed } from "../state/feed";
import { query } from "../state/place";
import type { Dataset } from "../state/protocol";
import { status } from "../state/socket";
import { Dialog, show } from "../ui/Dialog";
import { vertices } from "../ui/format";
import { Item } from "../ui/Menu";
import { deleteDataset } from "./actions";

const isOpen = signal(false);
const parts = feed("parts", () => (isOpen.value ? { view: query("run") } : undefined));

function confirmDeletion(doomed: Dataset): void {
  show(
    <Dialog title="Delete this part?" action={{ label: "Delete", run: () => deleteDataset(doomed) }}>
      <p>
        “{doomed.name}” goes, with its results, its views and the parts made from it. The network that it came from
        stays.
      </p>
    </Dialog>,
  );
}

export function DrillDowns(): VNode {
  useEffect(() => {
    isOpen.value = true;
    return () => {
      isOpen.value = false;
    };
  }, []);
  const children = parts.data.value ?? [];
  const dataset = status.value?.dataset;
  return (
    <>
      {children.length > 0 && <small class="caption">Parts of this network</small>}
      {children.map((child) => (
        <div key={child.id} class="with-action">
          <a class="item" href={`datasets/${child.id}`}>
            <span>
              {child.name} <small>{vertices(child.vertices)}</small>
            </span>
          </a>
          <button type="button" class="item" aria-label={`Delete ${child.name}`} onClick={() => confirmDeletion(child)}>
            Delete
          </button>
        </div>
      ))}
      {dataset?.parent && <Item onClick={() => confirmDeletion(dataset)}>Delete this part…</Item>}
    </>
  );
}
