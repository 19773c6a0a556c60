import type { VNode } from "preact";
import { Notes } from "../header/RunQuality";
import { comparisons } from "../state/comparisons";
import { membersOf } from "../state/facts";
import { get } from "../state/place";
import type { Comparison, Overview, Row, Run } from "../state/protocol";
import { compared, isWorking, run, stopComparing } from "../state/runs";
import { selectGroup, selectOther } from "../state/select";
import { focus } from "../state/views";
import { GroupBadge } from "../ui/Badge";
import { count, decimal, percent } from "../ui/format";
import { Downloads } from "./Downloads";

const measures: [string, (of: Overview) => string][] = [
  ["Groups", (of) => count(of.patterns)],
  ["With a match of 0.5 or more", (of) => count(of.matched)],
  ["Vertices covered", (of) => count(of.covered)],
  ["Mean size", (of) => decimal(of.mean_size)],
  ["Mean share of pairs linked", (of) => percent(of.mean_edge_density)],
];

function Side({ row, onClick, colour }: { row: Row; onClick: () => void; colour: number }): VNode {
  return (
    <td title={row.name}>
      <button type="button" class="plain side" onClick={onClick}>
        <GroupBadge rank={row.rank} colour={colour} />
        <span class="clipped">{row.name}</span>
        <small class="clipped">
          {membersOf(row)} · {percent(row.linked)} linked
        </small>
      </button>
    </td>
  );
}

function Tables({ comparison, ours, theirs }: { comparison: Comparison; ours: string; theirs: string }): VNode {
  const { matches, overlapping } = comparison;
  return (
    <>
      <table>
        <thead>
          <tr>
            <th class="wide">Measure</th>
            <th title={ours}>{ours}</th>
            <th title={theirs}>{theirs}</th>
          </tr>
        </thead>
        <tbody>
          {measures.map(([name, value]) => (
            <tr key={name}>
              <td>{name}</td>
              <td>{value(comparison.ours)}</td>
              <td>{value(comparison.theirs)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="muted">
        {matches.length === 0
          ? "No group shares a vertex with the other result."
          : `Best matches${overlapping > matches.length ? `, ${count(matches.length)} of ${count(overlapping)}` : ""}. A match is the shared members over all members of the two (Jaccard’s index).`}
      </p>
      {matches.length > 0 && (
        <table class="matches" aria-label="Best matches">
          <thead>
            <tr>
              <th title={ours}>{ours}</th>
              <th title={theirs}>{theirs}</th>
              <th class="narrow numeric">Match</th>
            </tr>
          </thead>
          <tbody>
            {matches.map((match) => (
              <tr
                key={match.ours.rank}
                class={
                  match.ours.rank === focus.value || get("other") === `${comparison.run}.${match.theirs.rank}`
                    ? "hovered"
                    : ""
                }
              >
                <Side row={match.ours} colour={match.ours.colour} onClick={() => selectGroup(match.ours.rank)} />
                <Side row={match.theirs} colour={-1} onClick={() => selectOther(comparison.run, match.theirs.rank)} />
                <td class="numeric">
                  <b>{match.jaccard.toFixed(2)}</b>
                  <small>{count(match.shared)} shared</small>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </>
  );
}

function Other({ other, ours }: { other: Run; ours: Run }): VNode {
  const comparison = comparisons.data.value?.find((each) => each.run === other.id);
  return (
    <article>
      <header>
        <h3 class="grow clipped">Against {other.title}</h3>
        <button type="button" class="quiet" onClick={() => stopComparing(other.id)}>
          Remove
        </button>
      </header>
      <Notes of={other} />
      {comparison ? (
        <Tables comparison={comparison} ours={ours.title} theirs={other.title} />
      ) : (
        <p class="muted">{isWorking(other) ? "Mining…" : (other.error ?? comparisons.error.value ?? "Comparing…")}</p>
      )}
    </article>
  );
}

export function CompareTab(): VNode {
  const ours = run.value;
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must reach what scrolls */}
      <section class="scroll compare" tabIndex={0} aria-label="Comparisons">
        {ours && compared.value.map((other) => <Other key={other.id} other={other} ours={ours} />)}
      </section>
      <footer class="toolbar">
        <span class="muted grow clipped">Click either side of a match to select it.</span>
        <Downloads table="matches" />
      </footer>
    </>
  );
}
