import { computed } from "@preact/signals";
import type { VNode } from "preact";
import { offline } from "../state/offline";
import { get } from "../state/place";
import { hasSelection } from "../state/select";
import { plural, vertices } from "../ui/format";
import { toggleBundle, toggleWhole, undoMoves } from "./actions";
import { behaviour, lassoReady } from "./gestures";
import { Picture } from "./Picture";
import { drawing, fitsWhole, moveKey, scene, selectedIn, showsWhole, standingOut, subject } from "./shown";
import type { Source } from "./stage";
import { Tools } from "./Tools";

/** In a drawing of up to this many vertices a selection can be read where it is. In a larger one the camera goes to it. */
const legible = 300;

const source: Source = {
  drawing,
  busy: computed(() => scene.waiting.value || drawing.value?.id !== scene.id.value),
  emphasis: (shown) => ({ selected: selectedIn(shown), ranks: standingOut.value }),
  framed: (shown, { selected, ranks }) => {
    if (!selected || shown.scene.nodes.length <= legible) return undefined;
    // A member that stands with a distant group must not pull the camera away.
    const own = shown.regions.flatMap((region) => (ranks.includes(region.rank) ? region.around : []));
    return own.length > 0 ? own : [...selected.keys()].filter((node) => selected[node]);
  },
  subject: computed(() =>
    showsWhole.value && (scene.data.value?.nodes.length ?? 0) <= legible
      ? `${get("run")}`
      : `${showsWhole.value} ${subject.value}`,
  ),
};

function Toggle(props: { on: boolean; title: string; onClick: () => void; children: string }): VNode {
  return (
    <button type="button" class="quiet" aria-pressed={props.on} title={props.title} onClick={props.onClick}>
      {props.children}
    </button>
  );
}

export function NetworkTab(): VNode {
  const data = scene.data.value;
  const isAlone = !showsWhole.value;
  return (
    <Picture
      source={source}
      behaviour={behaviour}
      crosshair={lassoReady.value}
      label="The network. Left and right visit the vertices, up and down the groups. Enter opens one, Shift and Enter adds it to the selection, Shift and an arrow moves it. Plus and minus zoom, 0 fits."
    >
      {data?.vertices === 0 && (
        <p class="empty centred">{isAlone ? "Nothing is selected." : "There is no edge here."}</p>
      )}
      <Tools scene={data} caption={data && isAlone ? `${vertices(data.vertices)} · ${plural(data.edges, "edge")}` : ""}>
        {get(moveKey.value) && (
          <button type="button" class="quiet" title="Put back what was moved by hand" onClick={undoMoves}>
            Undo moves
          </button>
        )}
        {!offline && hasSelection.value && fitsWhole.value && (
          <Toggle on={isAlone} title="Draw the selection without the rest of the network" onClick={toggleWhole}>
            Selection only
          </Toggle>
        )}
        {!offline && (isAlone || get("bundle")) && (
          <Toggle
            on={Boolean(get("bundle"))}
            title="Route the edges of hubs with the same neighbours through one diamond"
            onClick={toggleBundle}
          >
            Bundle hubs
          </Toggle>
        )}
        {!offline && (
          <Toggle
            on={lassoReady.value}
            title="Draw a loop round vertices to select them; Shift and a drag does the same"
            onClick={() => {
              lassoReady.value = !lassoReady.value;
            }}
          >
            Lasso
          </Toggle>
        )}
      </Tools>
    </Picture>
  );
}
