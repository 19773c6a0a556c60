import type { VNode } from "preact";
import { saveEdited } from "../header/actions";
import { canRedo, discardEdits, edits, redo, undo } from "../state/edits";
import { get } from "../state/place";
import { status } from "../state/socket";
import { askName } from "../ui/Dialog";
import { plural } from "../ui/format";

export function EditBar(): VNode | null {
  const made = edits().length;
  if (made === 0 && !canRedo()) return null;
  const save = (): void =>
    askName(
      "Save the edited network as a new dataset",
      `${status.value?.dataset.name} (edited)`,
      saveEdited,
      get("time") &&
        "It will hold only the edges of the time on show. To keep them all, first move the timeline to its end, with all edges so far.",
    );
  return (
    <section class="strip" aria-label="What-if edits">
      <span class="grow clipped" title="The stored dataset does not change">
        <b>What if:</b> {plural(made, "edit")}
      </span>
      <button type="button" class="quiet" disabled={made === 0} onClick={undo}>
        Undo
      </button>
      <button type="button" class="quiet" disabled={!canRedo()} onClick={redo}>
        Redo
      </button>
      <button type="button" class="quiet" disabled={made === 0} onClick={save}>
        Save as new
      </button>
      <button type="button" class="quiet" onClick={discardEdits}>
        Discard
      </button>
    </section>
  );
}
