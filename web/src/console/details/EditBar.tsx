import type { VNode } from "preact";
import { saveEdited } from "../header/actions";
import { canRedo, discardEdits, type Edit, edits, redo, undo } from "../state/edits";
import { feed } from "../state/feed";
import { get, query } from "../state/place";
import { status } from "../state/socket";
import { askName } from "../ui/Dialog";
import { count } from "../ui/format";

const shown = 3;

const ends = (edit: Edit): number[] => (edit.kind === "drop" ? [edit.u] : [edit.u, edit.v]);
const names = feed("labels", () =>
  edits().length > 0 ? { view: `${query("run")}&vertices=${edits().flatMap(ends).join(".")}` } : undefined,
);

function spellEdits(): string[] {
  const left = [...(names.data.value ?? [])];
  return edits().map((edit) => {
    const [u, v] = ends(edit).map(() => left.shift() ?? "…");
    if (edit.kind === "drop") return `without ${u}`;
    return edit.kind === "cut" ? `no edge ${u} – ${v}` : `a new edge ${u} – ${v}`;
  });
}

export function EditBar(): VNode | null {
  const made = edits().length;
  if (made === 0 && !canRedo()) return null;
  const spelt = spellEdits();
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
      <span class="grow clipped" title={[...spelt, "The stored dataset does not change."].join("\n")}>
        <b>What if:</b> {made === 0 ? "no edits" : spelt.slice(-shown).join("; ")}
        {made > shown && `; and ${count(made - shown)} before`}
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
