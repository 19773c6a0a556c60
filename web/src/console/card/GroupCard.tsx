import { signal, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { isWeighted, kinds, membersOf, ofKind, stuff, weightName } from "../state/facts";
import { feed } from "../state/feed";
import { renameGroup } from "../state/look";
import { offline } from "../state/offline";
import type { GroupCard as Group, Tie } from "../state/protocol";
import { heightName, isOpeningMethod, method } from "../state/runs";
import { clearSelection, marked, showTie } from "../state/select";
import { chanceLevel, selectionQuery } from "../state/views";
import { timeline } from "../time/clock";
import { spellPeriod } from "../time/spell";
import { amount, count, decimal, percent } from "../ui/format";
import { Card, GroupLink, Meter, Numbered, Part, selectionActions, Traits, tieSize, VertexLink } from "./parts";

const showsMeasures = signal(false);
const measures = feed("measures", () => (showsMeasures.value ? { view: selectionQuery() } : undefined), 150);

function Title({ group }: { group: Group }): VNode {
  const isEditing = useSignal(false);
  const input = useRef<HTMLInputElement>(null);
  const opener = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    input.current?.focus();
    input.current?.select();
  }, [isEditing.value]);
  const finish = (name: string | undefined): void => {
    if (!isEditing.value) return;
    isEditing.value = false;
    if (name !== undefined && name !== group.name) renameGroup(group.anchor, name);
  };
  return (
    <>
      <Numbered of={group} />
      {isEditing.value ? (
        <input
          ref={input}
          class="grow"
          aria-label="Name of the group"
          placeholder="Empty for its own name"
          maxLength={120}
          defaultValue={group.name}
          onBlur={(event) => finish(event.currentTarget.value)}
          onKeyDown={(event) => {
            if (event.key !== "Enter" && event.key !== "Escape") return;
            event.preventDefault();
            finish(event.key === "Enter" ? event.currentTarget.value : undefined);
            opener.current?.focus();
          }}
        />
      ) : (
        <h2 class="grow">{group.name}</h2>
      )}
      {!offline && (
        <button
          ref={opener}
          type="button"
          class="quiet"
          aria-label="Rename"
          title="Rename"
          onClick={() => {
            isEditing.value = true;
          }}
        >
          <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
            <path d="M2.5 13.5l.7-3 7.8-7.8 2.3 2.3-7.8 7.8zM9.5 4.2l2.3 2.3" />
          </svg>
        </button>
      )}
    </>
  );
}

function onChance(group: Group): string {
  if (group.chance) return "Shuffled copies of the network hold groups as strong, so it could be chance.";
  if (group.height < chanceLevel.value)
    return "It is under the chance line, but it is larger, or has more or heavier edges, than the groups that chance gives.";
  if (group.by_chance === undefined)
    return chanceLevel.value ? "It is stronger than what shuffled copies of the network hold." : "";
  if (group.by_chance === 0) return "No group in a shuffled copy is this strong.";
  return group.by_chance < 0.5
    ? `About one shuffled copy in ${count(Math.round(1 / group.by_chance))} has a group this strong.`
    : `A shuffled copy has about ${count(Math.round(group.by_chance))} as strong.`;
}

/** Says so where the group's edges are much heavier than the rest, as those of a ring of payments are. */
function onWeights(group: Group): string {
  const mean = group.weight / group.edges;
  if (!isWeighted.value || !(group.mean_elsewhere > 0 && mean >= 2 * group.mean_elsewhere)) return "";
  return `Their edges have an average ${weightName.value} of ${amount(mean)}, against ${amount(group.mean_elsewhere)} elsewhere. `;
}

function Why({ group }: { group: Group }): VNode {
  const pairs = kinds.value.length ? "the possible pairs" : "their pairs";
  const times = timeline.data.value;
  return (
    <>
      <p>
        <b>{membersOf(group, " and ")}.</b> {percent(group.linked)} of {pairs} are linked, and {percent(group.inside)}{" "}
        of their {stuff.value} {isWeighted.value ? "stays" : "stay"} inside. {onWeights(group)}
        {group.busy && times && (
          <>
            {percent(group.busy.share)} of their activity falls in <b>{spellPeriod(times, group.busy)}</b>.
          </>
        )}
      </p>
      {onChance(group) && <p class={group.chance ? "verdict doubtful" : "verdict"}>{onChance(group)}</p>}
      {!isOpeningMethod.value && (
        <p class="muted">
          <b>
            {heightName.value} {decimal(group.height)}.
          </b>{" "}
          {method.value?.meaning}
        </p>
      )}
    </>
  );
}

function Members({ group, kind }: { group: Group; kind: number }): VNode {
  const total = kind ? group.second : group.size - group.second;
  return (
    <Part
      title={kinds.value.length ? ofKind(kind, total) : "Members"}
      note="share inside"
      items={group.members.filter((member) => member.kind === kind)}
      total={total}
      first={kinds.value.length ? 4 : innerHeight < 800 ? 5 : group.size <= 12 && group.traits.length === 0 ? 12 : 8}
    >
      {(member) => (
        <li key={member.vertex} class={marked.value.has(member.vertex) ? "marked" : ""}>
          <VertexLink of={member} />
          <Meter share={member.share} colour={group.colour} />
        </li>
      )}
    </Part>
  );
}

function TieItem({ from, tie }: { from: number; tie: Tie }): VNode {
  const through =
    tie.through &&
    `, ${tie.share < 1 ? `${percent(tie.share)} ` : tie.edges > 1 ? "all " : ""}through ${tie.through.name}`;
  const text = [
    tie.edges > 0 && tieSize(tie) + (through ?? ""),
    tie.shared > 0 && `${count(tie.shared)}\u00a0in\u00a0both`,
  ];
  return (
    <li class="two indented">
      <GroupLink of={tie} />
      <button
        type="button"
        class="plain detail"
        title="List these edges"
        disabled={offline}
        onClick={() => showTie(from, tie.rank)}
      >
        {text.filter(Boolean).join("; ")}
      </button>
    </li>
  );
}

function Measures({ group }: { group: Group }): VNode {
  const slow = measures.data.value?.rank === group.rank ? measures.data.value : undefined;
  const rows = [
    [heightName.value, decimal(group.height), method.value?.meaning],
    ["edges", count(group.edges), "Edges among the members"],
    ["edges per member", decimal(group.density), "Density"],
    ["edges that stay inside", percent(group.relative_density), "Inner edges over inner plus outgoing ones"],
    ["prominence", decimal(group.prominence), "How far it rises above the dip to a taller group"],
    ["triangles per member", slow && decimal(slow.triangle_density), "Triangle density"],
    ["diameter", slow?.diameter, "The most steps between two members"],
  ] as const;
  return (
    <details
      class="notes"
      open={showsMeasures.value}
      onToggle={(event) => {
        showsMeasures.value = event.currentTarget.open;
      }}
    >
      <summary>All measures</summary>
      <dl>
        {showsMeasures.value &&
          rows.map(([name, value, help]) => (
            <div key={name} title={help}>
              <dt>{name}</dt>
              <dd>{value ?? "–"}</dd>
            </div>
          ))}
      </dl>
    </details>
  );
}

export function GroupCard({ group, busy }: { group: Group; busy: boolean }): VNode {
  return (
    <Card
      label="Group"
      title={<Title group={group} />}
      busy={busy}
      onClose={clearSelection}
      actions={selectionActions()}
    >
      <Why group={group} />
      <Traits traits={group.traits} />
      <Members group={group} kind={0} />
      <Members group={group} kind={1} />
      <Part title="Tied to" items={group.ties} total={group.tied} first={3}>
        {(tie) => <TieItem key={tie.rank} from={group.rank} tie={tie} />}
      </Part>
      {group.tied === 0 && <p class="muted">No edge leads to another group.</p>}
      <Measures group={group} />
    </Card>
  );
}
