// Vertices that are not one group: a lasso's, a stretch of the plot, several groups, or a pasted list.
import type { ComponentChildren, VNode } from "preact";
import { groupAround } from "../header/actions";
import { isWeighted, stuff } from "../state/facts";
import { clearMarks, missingNames } from "../state/marks";
import { attempt } from "../state/notices";
import { offline } from "../state/offline";
import { get } from "../state/place";
import type { Makeup } from "../state/protocol";
import { clearSelection, marked, selectedRanks, selectVertices, showTie } from "../state/select";
import { GroupBadge } from "../ui/Badge";
import { count, percent, plural, vertices } from "../ui/format";
import { Card, HoldingItem, Part, selectionActions, Traits, VertexLink } from "./parts";

function verdictOn({ size, groups, held, ungrouped }: Makeup): string {
  const [first] = groups;
  if (!first) return size === 1 ? "It is in no group." : "None of them is in a group.";
  if (first.count === size) return `${size === 1 ? "It is" : "All are"} in group ${first.rank}.`;
  const rest = ungrouped > 0 ? `; ${count(ungrouped)} ${ungrouped === 1 ? "is" : "are"} in none` : "";
  return `They fall into ${plural(held, "group")}${rest}.`;
}

function Body({ makeup, children }: { makeup: Makeup; children?: ComponentChildren }): VNode {
  return (
    <>
      <p>
        <b>{verdictOn(makeup)}</b>{" "}
        {makeup.size > 1 &&
          !offline &&
          `${percent(makeup.linked)} of their pairs are linked, and ${percent(makeup.inside)} of their ${stuff.value} ${isWeighted.value ? "stays" : "stay"} among them.`}
      </p>
      <Part title="Groups that hold them" items={makeup.groups} total={makeup.held} first={8}>
        {(group) => (
          <HoldingItem key={group.rank} of={group}>
            <b>{count(group.count)}</b> of {count(group.size)}
          </HoldingItem>
        )}
      </Part>
      {children}
      <Traits traits={makeup.traits} />
      <Part title="Vertices" note="group" items={makeup.members} total={makeup.size} first={8}>
        {(member) => (
          <li key={member.vertex}>
            <VertexLink of={member} />
            {member.pattern > 0 ? <GroupBadge rank={member.pattern} colour={member.colour} /> : <small>none</small>}
          </li>
        )}
      </Part>
    </>
  );
}

export function SelectionCard({ makeup, name, busy }: { makeup: Makeup; name?: string; busy: boolean }): VNode {
  const [a, b, more] = selectedRanks.value;
  const title = <h2 class="grow">{name ?? `${vertices(makeup.size)} · ${plural(makeup.edges, "edge")}`} </h2>;
  return (
    <Card label="Selection" title={title} busy={busy} onClose={clearSelection} actions={selectionActions()}>
      <Body makeup={makeup}>
        {a && b && !more && !offline && !get("tie") && (
          <button type="button" onClick={() => showTie(a, b)}>
            List the edges between {a} and {b}
          </button>
        )}
      </Body>
    </Card>
  );
}

export function ListCard({ makeup, busy }: { makeup: Makeup; busy: boolean }): VNode {
  const missing = missingNames.value;
  const actions = (
    <div class="actions">
      <button type="button" onClick={() => selectVertices([...marked.value])}>
        Select them
      </button>
      <button type="button" onClick={() => attempt(groupAround([...marked.value]))}>
        Group around these
      </button>
    </div>
  );
  const title = <h2 class="grow">Your list: {count(makeup.size)} found</h2>;
  return (
    <Card label="Your list" title={title} busy={busy} onClose={clearMarks} actions={!offline && actions}>
      <Body makeup={makeup}>
        <Part title="Not found" items={missing} first={6}>
          {(name) => (
            <li key={name}>
              <span class="clipped">{name}</span>
            </li>
          )}
        </Part>
      </Body>
    </Card>
  );
}
