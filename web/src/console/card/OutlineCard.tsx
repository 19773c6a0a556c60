// What the card says while nothing is selected.
import type { VNode } from "preact";
import { startRun } from "../header/actions";
import { RunQuality } from "../header/RunQuality";
import { facts, isWeighted, stuff } from "../state/facts";
import { attempt } from "../state/notices";
import { offline } from "../state/offline";
import type { Label, Makeup, Outline, Run } from "../state/protocol";
import { isOpeningMethod, method, run } from "../state/runs";
import { showTie } from "../state/select";
import { count, decimal, percent, plural, vertices } from "../ui/format";
import { Agreement } from "./Agreement";
import { Card, Numbered, Part, tieSize, VertexLink } from "./parts";
import { Verdict } from "./Verdict";

function Gist({ outline }: { outline: Outline }): VNode | null {
  const { groups, least, largest, covered, shared, inside } = outline;
  if (groups === 0)
    return outline.left ? null : <p>No group is listed. The drawing and the tables still show every edge.</p>;
  const left = outline.vertices - covered;
  return (
    <>
      <p>
        <b>
          {plural(groups, "group")} of {least < largest && `${count(least)} to `}
          {plural(largest, "member")}.
        </b>{" "}
        {percent(inside)} of the members’ {stuff.value} {isWeighted.value ? "stays" : "stay"} inside their group.{" "}
        {shared > 0 && `${vertices(shared)} ${shared === 1 ? "is" : "are"} in several. `}
        {left > 0 && `${shared > 0 ? count(left) : vertices(left)} ${left === 1 ? "is" : "are"} in none.`}
      </p>
      {outline.standing && <Verdict of={outline.standing} />}
    </>
  );
}

/** What a threshold leaves may be too little to stand out by itself, and yet be a group of the whole network. */
function Heaviest({ edges, left }: { edges: number; left: Makeup }): VNode {
  const [group] = left.groups;
  return (
    <p class="verdict">
      <b>
        {plural(edges, "edge")} among {vertices(left.size)}
      </b>{" "}
      {edges === 1 ? "is" : "are"} this heavy.{" "}
      {group &&
        group.share > 0.5 &&
        `${group.share === 1 ? "All" : count(group.count)} of these vertices are in group ${group.rank} of the whole network, ${group.name}.`}
    </p>
  );
}

function Weights({ of }: { of: Run }): VNode | null {
  if (of.quality.weighted) return <p>Weights were used: {of.quality.weights || facts.data.value?.weights}.</p>;
  if (!isWeighted.value) return <p>Every edge counts the same.</p>;
  const canWeigh = method.value?.params?.some((param) => param.name === "weighted");
  return (
    <p>
      Weights were not used: every edge counts the same.{" "}
      {canWeigh && !offline && (
        <button
          type="button"
          class="plain link"
          onClick={() => attempt(startRun(of.method, { ...of.args, weighted: ["true"] }, "show"))}
        >
          Use them
        </button>
      )}
    </p>
  );
}

/** The first of the two members that a group is named after. */
function leaderOf(group: Label): string {
  return group.name.split(" · ")[0] ?? "";
}

function How({ of }: { of: Run }): VNode {
  return (
    <div class="part how">
      <div class="heading">
        <h3>How they were found</h3>
      </div>
      {!isOpeningMethod.value && (
        <p>
          {method.value?.purpose} {method.value?.meaning}
        </p>
      )}
      <Weights of={of} />
      {of.quality.modularity !== undefined && <p>The modularity is {decimal(of.quality.modularity)}.</p>}
      <RunQuality />
    </div>
  );
}

export function OutlineCard({ outline, busy }: { outline: Outline | undefined; busy: boolean }): VNode {
  return (
    <Card label="Overview" title={<h2 class="grow">Overview</h2>} busy={busy}>
      {outline?.left && <Heaviest edges={outline.edges} left={outline.left} />}
      {outline && <Gist outline={outline} />}
      <Agreement />
      <Part title="Closest groups" items={outline?.ties ?? []}>
        {(tie) => {
          const [a, b] = tie.ends;
          return (
            a &&
            b && (
              <li key={`${a.rank} ${b.rank}`} class="pair">
                <button
                  type="button"
                  class="plain name group"
                  title={`List the edges between ${a.name} and ${b.name}`}
                  disabled={offline}
                  onClick={() => showTie(a.rank, b.rank)}
                >
                  <Numbered of={a} />
                  <span
                    class="bond"
                    style={{ height: `${1 + (4 * tie.weight) / (outline?.ties[0]?.weight || 1)}px` }}
                  />
                  <Numbered of={b} />
                </button>
                <small class="figure">{tieSize(tie)}</small>
                {/\p{L}/u.test(a.name + b.name) && (
                  <small class="names">
                    <span class="clipped">{leaderOf(a)}</span>–<span class="clipped">{leaderOf(b)}</span>
                  </small>
                )}
              </li>
            )
          );
        }}
      </Part>
      <Part title="Who bridges them" items={outline?.bridges ?? []}>
        {(bridge) => (
          <li key={bridge.vertex}>
            <VertexLink of={bridge} />
            {bridge.groups.slice(0, 3).map((group) => (
              <Numbered key={group.rank} of={group} />
            ))}
          </li>
        )}
      </Part>
      {run.value && <How of={run.value} />}
      {Boolean(outline?.groups) && <p class="muted">Click a group to read about it.</p>}
    </Card>
  );
}
