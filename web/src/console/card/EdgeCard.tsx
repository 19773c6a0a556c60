import type { VNode } from "preact";
import { removeEdge } from "../state/edits";
import { isWeighted, weightName } from "../state/facts";
import type { EdgeRow, Edges } from "../state/protocol";
import { closeCard } from "../state/select";
import { amount, count, decimalsOf } from "../ui/format";
import { Card, VertexLink } from "./parts";

function Way({ row, columns }: { row: EdgeRow; columns: string[] }): VNode {
  const facts = [
    [weightName.value, isWeighted.value && amount(row.weight, decimalsOf([row.weight]))],
    ["rows in the file", row.rows > 1 && count(row.rows)],
    ...columns.map((name, i) => [name, row.values[i]]),
  ].filter(([, value]) => value);
  return (
    <div class="part">
      <p class="ends">
        <VertexLink of={row.from} /> {row.directed ? "→" : "–"} <VertexLink of={row.to} />
      </p>
      <dl>
        {facts.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

export function EdgeCard({ edges, busy }: { edges: Edges; busy: boolean }): VNode {
  const [first] = edges.rows;
  const actions = first && (
    <div class="actions">
      <button type="button" onClick={() => removeEdge(first.from.vertex, first.to.vertex)}>
        What if: remove this edge
      </button>
    </div>
  );
  return (
    <Card label="Edge" title={<h2 class="grow">Edge</h2>} busy={busy} onClose={closeCard} actions={actions}>
      {edges.rows.map((row) => (
        <Way key={row.from.vertex} row={row} columns={edges.columns} />
      ))}
      {!first && <p class="muted">These two are not linked.</p>}
    </Card>
  );
}
