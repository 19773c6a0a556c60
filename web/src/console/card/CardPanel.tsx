// The card beside the drawing: of an edge or a vertex if one is open, else of the selection, else of the whole.
import type { VNode } from "preact";
import { feed } from "../state/feed";
import { hasMarks } from "../state/marks";
import { get, labelKeys } from "../state/place";
import { hasSelection } from "../state/select";
import { resultQuery, selectionQuery } from "../state/views";
import { EdgeCard } from "./EdgeCard";
import { GroupCard } from "./GroupCard";
import { ListCard, SelectionCard } from "./MakeupCard";
import { OutlineCard } from "./OutlineCard";
import { VertexCard } from "./VertexCard";

function vertexList(key: "edge" | "marked"): { view: string } | undefined {
  return get(key) ? { view: `${resultQuery(...labelKeys)}&vertices=${get(key)}` } : undefined;
}

const edge = feed("edge", () => vertexList("edge"));
const vertex = feed("vertex", () => (get("vertex") ? { view: selectionQuery("vertex", ...labelKeys) } : undefined));
const selection = feed(
  "card",
  () => (hasSelection.value ? { view: selectionQuery(...labelKeys) } : vertexList("marked")),
  80,
);
const outline = feed("outline", () => ({ view: resultQuery(...labelKeys) }), 150);

export function CardPanel(): VNode {
  if (edge.data.value) return <EdgeCard edges={edge.data.value} busy={edge.waiting.value} />;
  if (vertex.data.value)
    return <VertexCard key={vertex.data.value.vertex} vertex={vertex.data.value} busy={vertex.waiting.value} />;
  const [{ group, makeup, name } = {}, busy] = [selection.data.value, selection.waiting.value];
  if (group) return <GroupCard key={group.rank} group={group} busy={busy} />;
  if (makeup && hasSelection.value) return <SelectionCard makeup={makeup} name={name} busy={busy} />;
  if (makeup && hasMarks.value) return <ListCard makeup={makeup} busy={busy} />;
  return <OutlineCard outline={outline.data.value} busy={outline.waiting.value} />;
}
