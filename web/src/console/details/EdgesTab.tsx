import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { facts, isDirected, isWeighted, kinds, weightName } from "../state/facts";
import { feed } from "../state/feed";
import { sortEdges } from "../state/look";
import { get } from "../state/place";
import type { EdgeRow, Edges } from "../state/protocol";
import { openEdge, selectedRanks } from "../state/select";
import { hovered, selectionQuery, shownQuery, tab } from "../state/views";
import { amount, capital, count, decimalsOf, plural } from "../ui/format";
import { Downloads } from "./Downloads";
import { VertexCell } from "./MembersTab";
import { type Column, Table } from "./Table";

const wanted = signal({ offset: 0, count: 160 });
const edges = feed("edges", () =>
  tab.value === "edges" ? { view: shownQuery("colour", "value", "scale", "edge_order"), ...wanted.value } : undefined,
);

function Way({ row }: { row: EdgeRow }): VNode {
  return (
    <button
      type="button"
      class="plain way"
      aria-label={`The edge ${row.directed ? "from" : "between"} ${row.from.name} ${row.directed ? "to" : "and"} ${row.to.name}`}
      onClick={() => openEdge(row.from.vertex, row.to.vertex)}
    >
      {row.directed ? "→" : "–"}
    </button>
  );
}

function columnsOf(page: Edges | undefined): Column<EdgeRow>[] {
  const [from = "Vertex", to = "Other vertex"] = isDirected.value ? ["From", "To"] : kinds.value.map(capital);
  const decimals = decimalsOf(page?.rows.map((row) => row.weight) ?? []);
  const columns: (Column<EdgeRow> | false | undefined)[] = [
    { title: from, order: "from", cell: (row) => <VertexCell of={row.from} colour={row.colours[0]} /> },
    { title: "Edge", help: "Click an edge for its card", width: 54, cell: (row) => <Way row={row} /> },
    { title: to, order: "to", cell: (row) => <VertexCell of={row.to} colour={row.colours[1]} /> },
    {
      title: "Groups",
      help: "The strongest group of each end",
      width: 90,
      cell: (row) => [...new Set([row.from.pattern, row.to.pattern])].map((rank) => rank || "none").join(", "),
    },
    isWeighted.value && {
      title: capital(weightName.value),
      help: capital(facts.data.value?.weights ?? "") + (isDirected.value ? ", in this direction" : ""),
      order: "weight",
      numeric: true,
      width: 110,
      cell: (row) => amount(row.weight, decimals),
    },
    page?.repeats && {
      title: "Rows",
      help: "How many rows of the file it stands for",
      order: "rows",
      numeric: true,
      width: 72,
      cell: (row) => count(row.rows),
    },
    ...(page?.columns ?? []).map((name, at) => ({
      title: name,
      order: `@${name}`,
      width: 130,
      cell: (row: EdgeRow) => row.values[at],
    })),
  ];
  return columns.filter((column) => !!column);
}

function caption(page: Edges): string {
  const [a, b] = selectedRanks.value;
  const between = get("tie") ? (a && b ? ` between groups ${a} and ${b}` : " between the two") : "";
  const total = isWeighted.value ? ` · total ${weightName.value} ${amount(page.weight)}` : "";
  return `${plural(page.total, isDirected.value ? "directed edge" : "edge")}${between}${total}`;
}

export function EdgesTab(): VNode {
  const page = edges.data.value;
  return (
    <>
      <Table
        label="Edge table"
        source={edges}
        wanted={wanted}
        columns={columnsOf(page)}
        order={get("edge_order") ?? "-weight"}
        onSort={sortEdges}
        subject={selectionQuery()}
        onPoint={(row) => {
          hovered.value = row?.from;
        }}
      />
      <footer class="toolbar">
        <span class="muted grow clipped">{page ? caption(page) : edges.error.value}</span>
        <Downloads table="edges" />
      </footer>
    </>
  );
}
