import type { VNode } from "preact";
import { Notes } from "../header/RunQuality";
import { feed } from "../state/feed";
import { getAll, go } from "../state/place";
import type { Comparison, Overview, Row, Run } from "../state/protocol";
import { compared, isWorking, run } from "../state/runs";
import { selectGroup } from "../state/select";
import { focus, resultQuery, tab } from "../state/views";
import { count, decimal, percent } from "../ui/format";
import { Dot } from "../ui/Legend";

const comparisons = feed("compare", () => (tab.value === "compare" ? { view: resultQuery("compare") } : undefined));

const measures: [string, (of: Overview) => string][] = [
  ["Patterns", (of) => count(of.patterns)],
  ["With a match (Jaccard ≥ 0.5)", (of) => count(of.matched)],
  ["Vertices covered", (of) => count(of.covered)],
  ["Mean size", (of) => decimal(of.mean_size)],
  ["Mean share of pairs linked", (of) => percent(of.mean_edge_density)],
];

function Side({ row }: { row: Row }): VNode {
  return (
    <>
      <b>#{row.rank}</b> {row.name}
      <small>
        size {count(row.size)} · {percent(row.edge_density)} linked
      </small>
    </>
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
          ? "No pattern shares a vertex with the other result."
          : `Best matches${overlapping > matches.length ? `, ${count(matches.length)} of ${count(overlapping)}` : ""}. Jaccard is the shared members over all members of the two.`}
      </p>
      {matches.length > 0 && (
        <table class="matches" aria-label="Best matches">
          <thead>
            <tr>
              <th title={ours}>{ours}</th>
              <th title={theirs}>{theirs}</th>
              <th class="narrow">Jaccard</th>
            </tr>
          </thead>
          <tbody>
            {matches.map((match) => (
              <tr key={match.ours.rank} class={match.ours.rank === focus.value ? "hovered" : ""}>
                <td title={match.ours.name}>
                  <button type="button" class="plain" onClick={() => selectGroup(match.ours.rank)}>
                    <Dot colour={match.ours.colour} /> <Side row={match.ours} />
                  </button>
                </td>
                <td title={match.theirs.name}>
                  <Side row={match.theirs} />
                </td>
                <td>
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
  const rest = getAll("compare").filter((id) => id !== other.id);
  return (
    <article>
      <header>
        <h3 class="grow clipped">Against {other.title}</h3>
        <button type="button" class="quiet" onClick={() => go({ compare: rest })}>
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
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must reach what scrolls
    <section class="scroll compare" tabIndex={0} aria-label="Comparisons">
      {ours && compared.value.map((other) => <Other key={other.id} other={other} ours={ours} />)}
    </section>
  );
}
