import type { VNode } from "preact";
import { linking, removeEdge, removeVertex, startLink } from "../state/edits";
import { isWeighted, kinds, stuff, weightName } from "../state/facts";
import { offline } from "../state/offline";
import type { Contact, Card as Vertex } from "../state/protocol";
import { heightName, isOpeningMethod } from "../state/runs";
import { addNeighbours, closeCard, hasSelection } from "../state/select";
import { isPicked, togglePick } from "../state/views";
import { amount, decimal, percent, plural } from "../ui/format";
import { Dot } from "../ui/Legend";
import { Card, GroupLink, HoldingItem, Part, VertexLink } from "./parts";

function Flow({ contact }: { contact: Contact }): VNode {
  const ways = [
    ["→", "to", contact.sent],
    ["←", "from", contact.received],
  ] as const;
  if (ways.every(([, , weight]) => weight === undefined))
    return <small class="figure">{isWeighted.value && amount(contact.weight)}</small>;
  return (
    <small class="figure">
      {ways.map(
        ([arrow, word, weight]) =>
          weight !== undefined && (
            <span key={word} title={`${word} ${contact.name}`}>
              {" "}
              {arrow} {isWeighted.value ? amount(weight) : word}
            </span>
          ),
      )}
    </small>
  );
}

function Actions({ of }: { of: Vertex }): VNode {
  return (
    <>
      <div class="actions">
        {of.outside > 0 && hasSelection.value && (
          <button type="button" onClick={() => addNeighbours(of.vertex)}>
            Add {plural(of.outside, "neighbour")}
          </button>
        )}
        <button type="button" aria-pressed={isPicked(of)} onClick={() => togglePick(of)}>
          Pick for a group
        </button>
      </div>
      <div class="actions">
        <span class="muted">What if</span>
        <button type="button" aria-label="Remove vertex" onClick={() => removeVertex(of.vertex)}>
          Remove
        </button>
        <button type="button" onClick={() => startLink(of.vertex)}>
          Link to…
        </button>
      </div>
    </>
  );
}

export function VertexCard({ vertex: v, busy }: { vertex: Vertex; busy: boolean }): VNode {
  const facts = [
    ["id", v.id === v.name ? "" : v.id],
    ["kind", kinds.value[v.kind]],
    [`total ${weightName.value}`, isWeighted.value && amount(v.weight)],
    [heightName.value, !isOpeningMethod.value && decimal(v.height)],
    ...v.attributes.map((name, i) => [name, v.values[i]]),
  ].filter(([, value]) => value);
  return (
    <Card
      label="Vertex"
      title={<h2 class="grow">{v.name}</h2>}
      busy={busy}
      onClose={closeCard}
      actions={!offline && <Actions of={v} />}
    >
      {linking.value !== undefined && (
        <p class="verdict" role="status">
          Click or search for the vertex to link with <b>{v.name}</b>. Esc cancels.
        </p>
      )}
      {facts.length > 0 && (
        <dl>
          {facts.map(([name, value]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
      )}
      {v.groups.length === 0 && <p class="muted">It is in no group.</p>}
      <Part title="Belongs to" note={`its ${stuff.value} there`} items={v.groups}>
        {(group) => (
          <li key={group.rank}>
            <GroupLink of={group} />
            <small class="figure">{percent(v.reach.find((each) => each.rank === group.rank)?.share ?? 0)}</small>
          </li>
        )}
      </Part>
      <Part
        title="Reaches into"
        items={v.reach.filter((each) => !v.groups.some((own) => own.rank === each.rank))}
        first={3}
      >
        {(group) => (
          <HoldingItem key={group.rank} of={group}>
            {percent(group.share)}
          </HoldingItem>
        )}
      </Part>
      <Part
        title={plural(v.degree, "neighbour")}
        note={isWeighted.value ? weightName.value : undefined}
        items={v.contacts}
        total={v.degree}
        first={10}
      >
        {(contact) => (
          <li key={contact.vertex}>
            <Dot colour={contact.colour} />
            <VertexLink of={contact} />
            <Flow contact={contact} />
            {!offline && (
              <button
                type="button"
                class="quiet cut"
                aria-label={`Remove the edge to ${contact.name}`}
                title="What if: remove this edge"
                onClick={() => removeEdge(v.vertex, contact.vertex)}
              >
                ✕
              </button>
            )}
          </li>
        )}
      </Part>
    </Card>
  );
}
