// The map of groups: a disc for each group or family, which opens in place.
import { computed } from "@preact/signals";
import type { VNode } from "preact";
import { feed } from "../state/feed";
import { offline } from "../state/offline";
import { get, lookKeys } from "../state/place";
import type { SceneNode } from "../state/protocol";
import { closeCard, openEdge, openVertex, selectedRanks, showTie } from "../state/select";
import { resultQuery, tab } from "../state/views";
import { plural, shorten } from "../ui/format";
import { openFamily, openGroups } from "./actions";
import { type Drawing, heading, isDisc, newDrawing } from "./drawing";
import { type Behaviour, Picture } from "./Picture";
import type { Spots } from "./spots";
import type { Source } from "./stage";
import { Tools } from "./Tools";
import type { Target } from "./targets";

/** The selected groups are open, or else the family that the user last opened. */
const opened = computed((): ("pattern" | "track" | "selected_after" | "family")[] =>
  get("pattern") || get("track") ? ["pattern", "track", "selected_after"] : ["family"],
);

const map = feed("map", () =>
  tab.value === "groups" ? { view: resultQuery(...opened.value, ...lookKeys) } : undefined,
);

const drawing = computed(() => {
  const scene = map.data.value;
  const places = Float32Array.from(scene?.places ?? []);
  return scene && heading(newDrawing(map.id.value, scene, places), places, true);
});

/** The open discs with no open disc in them. */
function innermost({ regions, scene }: Drawing): number[] {
  return regions.flatMap(({ disc, nodes }) =>
    disc === undefined || nodes.some((node) => scene.nodes[node]?.open) ? [] : [disc],
  );
}

/** The open discs from the outermost in, as far as they lead one way. */
const trail = computed((): SceneNode[] => {
  const shown = drawing.value;
  const ends = shown ? innermost(shown) : [];
  return (shown?.regions ?? []).flatMap(({ disc = -1, nodes }) =>
    ends.every((end) => end === disc || nodes.includes(end)) ? (shown?.scene.nodes[disc] ?? []) : [],
  );
});

const source: Source = {
  drawing,
  busy: map.waiting,
  emphasis: () => ({ selected: undefined, ranks: [] }),
  framed: (shown) => (shown.regions.length > 0 ? innermost(shown) : undefined),
  subject: computed(() => resultQuery(...opened.value)),
};

function closeInnermost(): void {
  const isGroup = trail.peek().at(-1)?.kind === "disc";
  openFamily(trail.peek().at(isGroup || !get("pattern") ? -2 : -1)?.family ?? 0);
}

function activate(spots: Spots, target: Target | undefined, event: MouseEvent | KeyboardEvent): void {
  if (target?.kind === "edge") {
    const [a, b] = spots.ends(target.index).map(({ node }) => node) as [SceneNode, SceneNode];
    const side = (node: SceneNode): number => (node.family ? -node.family : node.pattern);
    if (offline) return;
    if (isDisc(a)) showTie(side(a), side(b));
    else openEdge(a.vertex, b.vertex);
    return;
  }
  const node =
    spots.all[(target?.kind === "node" ? target.index : spots.patches[target?.index ?? -1]?.region.disc) ?? -1]?.node;
  const adds = event.shiftKey || event.ctrlKey || event.metaKey;
  if (node?.kind === "vertex") openVertex(node.vertex);
  else if (node?.kind === "disc" && !selectedRanks.peek().includes(node.pattern))
    openGroups([...(adds ? selectedRanks.peek() : []), node.pattern]);
  else if (node?.kind === "disc" || get("vertex") || get("edge")) closeCard();
  else if (node && node !== trail.peek().at(-1)) openFamily(node.family ?? 0);
  else if (!node) closeInnermost();
}

/** The layers of the innermost open discs, or that of the top level. */
function layersAtHand({ drawing }: Spots): number[] {
  const ends = innermost(drawing);
  const layers = drawing.regions.flatMap(({ disc = -1 }, i) => (ends.includes(disc) ? [i + 1] : []));
  return layers.length > 0 ? layers : [0];
}

const behaviour: Behaviour = {
  activate,
  across: (spots) => {
    const layers = layersAtHand(spots);
    return spots.all.flatMap(({ index }) =>
      layers.includes(spots.drawing.layerOf[index] ?? 0) ? [{ kind: "node", index }] : [],
    );
  },
  down: (spots) =>
    layersAtHand(spots).flatMap(
      (layer) => spots.drawing.layers[layer]?.map((index) => ({ kind: "edge", index })) ?? [],
    ),
  key: (_stage, _target, event) => (event.key === "Backspace" ? closeInnermost : undefined),
};

function Trail(): VNode | null {
  if (!get("family") && selectedRanks.value.length === 0) return null;
  return (
    <nav class="trail floating" aria-label="Open on the map">
      <button type="button" class="quiet" onClick={() => openFamily(0)}>
        All groups
      </button>
      {trail.value.map((node) =>
        node.family ? (
          <button key={node.family} type="button" class="quiet" onClick={() => openFamily(node.family ?? 0)}>
            {plural(node.groups ?? 0, "group")}
          </button>
        ) : (
          <span key={-node.pattern}>{shorten(node.name, 40)}</span>
        ),
      )}
    </nav>
  );
}

export function MapTab(): VNode {
  const data = map.data.value;
  const hint = offline ? "Click a disc to open it." : "Click a disc to open it, or a line to list its edges.";
  return (
    <Picture
      source={source}
      behaviour={behaviour}
      label="The map of groups. Left and right visit the discs, up and down the ties. Enter opens one, Backspace closes it. Plus and minus zoom, 0 fits."
    >
      {data?.nodes.length === 0 && <p class="empty centred">There is no group to put on the map.</p>}
      {map.error.value && <p class="empty centred">{map.error.value}</p>}
      <Trail />
      <Tools scene={data} caption={data?.nodes.some((node) => isDisc(node) && !node.open) ? hint : ""} />
    </Picture>
  );
}
