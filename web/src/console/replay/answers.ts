// Answers the console's requests from a recording. A shared page selects nothing, or one group.
import type {
  Card,
  Contact,
  Label,
  List,
  Makeup,
  Members,
  Placed,
  RecordedVertex,
  Replies,
  Request,
  Scene,
} from "../state/protocol";
import type { Loaded } from "./recording";
import { findAll, search } from "./search";

type Answerer<T> = (page: Loaded, place: URLSearchParams, request: Request) => T;

function numbers(list: string | null): number[] {
  return list?.split(".").map(Number) ?? [];
}

function recorded<K extends keyof Replies>(type: K): Answerer<Replies[K]> {
  return (page, place) => {
    const key = ["pattern", "family"].find((each) => place.has(each));
    const reply = page.replies[key ? `${type} ${key}=${place.get(key)}` : type];
    if (reply === undefined)
      throw new Error(`This page leaves out ${key === "pattern" ? `group ${place.get(key)}` : "those groups"}.`);
    return reply as Replies[K];
  };
}

function vertexOf(page: Loaded, place: URLSearchParams): RecordedVertex {
  const vertex = page.byNumber.get(Number(place.get("vertex")));
  if (!vertex) throw new Error("This page leaves out that vertex.");
  return vertex;
}

function labelsOf(page: Loaded, ranks: number[]): Label[] {
  return ranks.flatMap((rank) => page.labels[rank] ?? []);
}

function placed(page: Loaded, vertex: RecordedVertex): Placed {
  return { ...vertex, colour: page.labels[vertex.pattern]?.colour ?? -1 };
}

/** A group that the page cannot open in place stays a closed disc, among its family. */
function map(page: Loaded, place: URLSearchParams, request: Request): Scene {
  const rank = Number(place.get("pattern"));
  if (!page.members[rank - 1] || `map pattern=${rank}` in page.replies) return recorded("map")(page, place, request);
  const closed = Object.entries(page.replies).flatMap(([key, reply]) =>
    /^map($| family)/.test(key) ? (reply as Scene) : [],
  );
  const scene = closed.find(({ nodes }) => nodes.some((node) => node.pattern === rank)) ?? (page.replies.map as Scene);
  return { ...scene, notes: [`The Network tab shows the members of group ${rank}.`] };
}

function withMarks(answer: Answerer<Scene>): Answerer<Scene> {
  return (page, place, request): Scene => {
    const [scene, marked] = [answer(page, place, request), new Set(numbers(place.get("marked")))];
    return { ...scene, nodes: scene.nodes.map((node) => (marked.has(node.vertex) ? { ...node, asked: true } : node)) };
  };
}

/** How many of some vertices each listed group holds, by rank. */
function countsByRank(page: Loaded, vertices: number[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const vertex of vertices)
    for (const rank of page.byNumber.get(vertex)?.groups ?? []) counts.set(rank, (counts.get(rank) ?? 0) + 1);
  return counts;
}

function list(page: Loaded, place: URLSearchParams, { offset = 0, count = 100, find }: Request): List {
  const counts = countsByRank(page, numbers(place.get("marked")));
  const rows = page.list.rows
    .slice(0, place.has("chance") ? undefined : page.list.total)
    .map((row) => ({ ...row, marked: counts.get(row.rank) ?? 0 }))
    .sort((a, b) => b.marked - a.marked);
  const found = rows.findIndex((row) => row.rank === find);
  return { ...page.list, offset, rows: rows.slice(offset, offset + count), place: found };
}

/** Of a pasted list. The page lacks the edges that its other measures would take. */
function makeup(page: Loaded, vertices: number[]): Makeup {
  const held = vertices.flatMap((vertex) => page.byNumber.get(vertex) ?? []);
  const counts = countsByRank(page, vertices);
  const groups = labelsOf(page, [...counts.keys()])
    .map((label) => ({ ...label, count: counts.get(label.rank) ?? 0 }))
    .map((group) => ({ ...group, share: group.count / held.length }))
    .sort((a, b) => b.count - a.count || a.rank - b.rank);
  const ungrouped = held.filter((each) => each.groups.length === 0).length;
  const members = held
    .map((each) => placed(page, each))
    .sort((a, b) => (a.pattern || Number.MAX_VALUE) - (b.pattern || Number.MAX_VALUE));
  const unknown = { edges: 0, linked: 0, inside: 0, traits: [] };
  return { size: held.length, groups, held: groups.length, ungrouped, members, ...unknown };
}

function members(page: Loaded, place: URLSearchParams, { offset = 0, count = 100 }: Request): Members {
  const group = place.has("pattern") ? new Set(page.members[Number(place.get("pattern")) - 1]) : undefined;
  const all = group ? page.vertices.filter((each) => group.has(each.vertex)) : page.vertices;
  const rows = all.slice(offset, offset + count);
  const [colours, bridging] = [rows.map((row) => row.colour), rows.map((row) => row.bridging)];
  return { total: all.length, offset, attributes: page.attributes, rows, colours, bridging };
}

function card(page: Loaded, place: URLSearchParams): Card {
  const vertex = vertexOf(page, place);
  const { vertices, weights, ways, flows = [], others } = vertex.contacts;
  let flow = 0;
  const contacts = vertices.flatMap((number, i): Contact[] => {
    const held = page.byNumber.get(number);
    const other = held ? placed(page, held) : others?.find((each) => each.vertex === number);
    const weight = weights[i] ?? 1;
    const [sent, received] = (ways[i] === 3 ? flows[flow++] : [[], [weight], [null, weight]][ways[i] ?? 0]) ?? [];
    return other ? [{ ...other, weight, sent: sent ?? undefined, received: received ?? undefined }] : [];
  });
  const { ranks, counts, shares } = vertex.reach;
  const reach = labelsOf(page, ranks).map((label, i) => ({ ...label, count: counts[i] ?? 0, share: shares[i] ?? 0 }));
  const groups = labelsOf(page, vertex.groups);
  return { ...vertex, attributes: page.attributes, groups, reach, contacts, neighbours: [], outside: 0 };
}

/** The group of a vertex, or the best one between two positions; else nothing. */
function locate(page: Loaded, place: URLSearchParams): string {
  const [from, to] = [Number(place.get("from")), Number(place.get("to"))];
  const isWithin = (vertex: number): boolean => {
    const position = page.byNumber.get(vertex)?.position ?? -1;
    return position >= from && position < to;
  };
  const rank = place.has("vertex")
    ? vertexOf(page, place).pattern
    : page.members.findIndex((group) => group.some(isWithin)) + 1;
  return rank > 0 && rank <= page.members.length ? `pattern=${rank}` : "";
}

export const answerers: { [K in keyof Replies]?: Answerer<Replies[K]> } = {
  card: (page, place, request) =>
    place.has("vertices")
      ? { makeup: makeup(page, numbers(place.get("vertices"))) }
      : recorded("card")(page, place, request),
  facts: recorded("facts"),
  legend: recorded("legend"),
  locate,
  map: withMarks(map),
  measures: recorded("measures"),
  members,
  names: (page, _, { text = "" }) => findAll(page.vertices, text),
  outline: recorded("outline"),
  patterns: list,
  scene: withMarks(recorded("scene")),
  search: (page, _, { text = "" }) => search(page.vertices, text),
  summary: recorded("summary"),
  vertex: card,
  zoom: recorded("zoom"),
};
