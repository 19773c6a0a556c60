import type { VNode } from "preact";
import { linking, removeEdge, removeVertex } from "../state/edits";
import { feed } from "../state/feed";
import { get } from "../state/place";
import type { Card } from "../state/protocol";
import { method } from "../state/runs";
import { addNeighbours, closeCard, openVertex } from "../state/select";
import { hovered, isPicked, selectionQuery, togglePick } from "../state/views";
import { count, decimal, plural } from "../ui/format";

const card = feed("vertex", () => (get("vertex") ? { view: selectionQuery("vertex") } : undefined));

function Neighbours({ of }: { of: Card }): VNode {
  return (
    <details>
      <summary>
        {plural(of.degree, "neighbour")}
        {of.degree > of.neighbours.length && `, the top ${of.neighbours.length}`}
      </summary>
      <ul>
        {of.neighbours.map((other) => (
          <li key={other.vertex}>
            <button
              type="button"
              class="quiet clipped grow"
              onClick={() => openVertex(other.vertex)}
              onPointerEnter={() => {
                hovered.value = other;
              }}
              onPointerLeave={() => {
                hovered.value = undefined;
              }}
            >
              {other.name}
            </button>
            <button
              type="button"
              class="quiet"
              aria-label={`Remove the edge to ${other.name}`}
              title="What if: remove this edge"
              onClick={() => removeEdge(of.vertex, other.vertex)}
            >
              ✕
            </button>
          </li>
        ))}
      </ul>
    </details>
  );
}

export function VertexCard(): VNode | null {
  const v = card.data.value;
  if (!v) return null;
  if (linking.value !== undefined)
    return (
      <p class="prompt panel" role="status">
        Click or search for the vertex to link with <b>{v.name}</b>. Esc cancels.
      </p>
    );
  const facts = [
    ["id", v.id === v.name ? "" : v.id],
    [method.value?.height ?? "height", decimal(v.height)],
    ["pattern", v.pattern ? `#${v.pattern}` : ""],
    ...v.attributes.map((name, i) => [name, v.values[i]]),
  ];
  return (
    <section class="card" aria-label="Vertex">
      <header>
        <h3 class="grow">{v.name}</h3>
        <button type="button" class="quiet" aria-label="Close" onClick={closeCard}>
          ✕
        </button>
      </header>
      <dl>
        {facts.map(
          ([name, value]) =>
            value && (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </div>
            ),
        )}
      </dl>
      <Neighbours of={v} />
      <div class="actions">
        {v.outside > 0 && (
          <button type="button" onClick={() => addNeighbours(v.vertex)}>
            Show {count(v.outside)} more {v.outside === 1 ? "neighbour" : "neighbours"}
          </button>
        )}
        <button type="button" aria-pressed={isPicked(v)} onClick={() => togglePick(v)}>
          Pick for a group
        </button>
      </div>
      <div class="actions">
        <span class="muted">What if</span>
        <button type="button" aria-label="Remove vertex" onClick={() => removeVertex(v.vertex)}>
          Remove
        </button>
        <button
          type="button"
          onClick={() => {
            linking.value = v.vertex;
          }}
        >
          Link to…
        </button>
      </div>
    </section>
  );
}
