// How far the run on show has come, and how far it can be trusted.
import type { VNode } from "preact";
import { attempt } from "../state/notices";
import type { Round, Run } from "../state/protocol";
import { compared, isAsStored, isOpeningMethod, isWorking, methodOf, run } from "../state/runs";
import { hello } from "../state/socket";
import { decimal, plural } from "../ui/format";
import { stopRun } from "./actions";

export function Progress({ of }: { of: Run }): VNode {
  const { stage, done, total } = of.repeating ??
    of.progress ?? {
      stage: of.state === "queued" ? "Waiting its turn" : "Starting",
      done: 0,
      total: 0,
    };
  return (
    <span class="progress">
      <span class="muted clipped">{stage}</span>
      {total > 0 ? <progress aria-label={stage} value={done} max={total} /> : <progress aria-label={stage} />}
      <button type="button" onClick={() => attempt(stopRun(of))}>
        {methodOf(of)?.anytime ? "Stop" : "Cancel"}
      </button>
    </span>
  );
}

export function Badge(): VNode | null {
  const shown = run.value;
  const working = [shown, ...compared.value].find((each) => each && (isWorking(each) || each.repeating));
  if (working) return <Progress of={working} />;
  if (shown?.state !== "done") return null;
  if (methodOf(shown) === hello.value?.imported) return <span class="badge">imported</span>;
  if (shown.quality?.exact) return <span class="badge exact">exact</span>;
  if (shown.quality.heights_are_bounds) return <span class="badge">upper bound</span>;
  // Where there is no best answer to fall short of, the card says how far to trust the groups.
  const divides = shown.quality.modularity !== undefined || isOpeningMethod.value;
  return divides ? null : <span class="badge">not exact</span>;
}

/** The best found and the proven bound, round by round. */
function GapChart({ history }: { history: Round[] }): VNode {
  const values = history.flatMap((round) => [round.height, round.upper_bound ?? round.height]);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const line = (value: (round: Round) => number): string[] =>
    history.map(
      (round, i) => `${(90 * i) / (history.length - 1)},${25 - (24 * (value(round) - low)) / (high - low || 1)}`,
    );
  const [found, bound] = [line((round) => round.height), line((round) => round.upper_bound ?? round.height)];
  return (
    <svg class="gap" width="90" height="26" role="img" aria-label="The gap, round by round">
      <polygon points={[...bound, ...found.toReversed()].join(" ")} />
      <polyline points={bound.join(" ")} />
      <polyline points={found.join(" ")} />
    </svg>
  );
}

function sentenceOn(shown: Run): string {
  const { quality, history } = shown;
  const found = history?.at(-1)?.height;
  const after = quality?.rounds ? `After round ${quality.rounds}: ` : "";
  if (quality?.heights_are_bounds && !quality.exact) return `${after}the true heights are at most these.`;
  if (quality?.upper_bound !== undefined && !quality.exact) {
    const gap = found ? `, at most ${decimal(100 * (1 - found / quality.upper_bound))}% below the best` : "";
    return `${after}${found ? `found ${decimal(found)}${gap}. ` : ""}No group exceeds ${decimal(quality.upper_bound)}.`;
  }
  if (quality?.fraction && !quality.fraction.endsWith("/1")) return `The top height is exactly ${quality.fraction}.`;
  return quality?.rounds && quality.exact ? `Exact after round ${quality.rounds}.` : "";
}

export function Notes({ of }: { of: Run }): VNode | null {
  const notes = of.quality?.notes ?? [];
  if (notes.length === 0) return null;
  return (
    <details class="notes" open={notes.join().length < 160 && !isOpeningMethod.value}>
      <summary>{plural(notes.length, "note")} on this result</summary>
      {notes.map((note) => (
        <p key={note}>{note}</p>
      ))}
    </details>
  );
}

export function RunQuality(): VNode | null {
  const shown = run.value;
  // The figures are those of the stored run, not of a window of time or an edited graph.
  if (!shown || !isAsStored.value) return null;
  const [text, history] = [sentenceOn(shown), shown.history ?? []];
  const hasGap = history.length > 1 && shown.quality?.upper_bound !== undefined && !shown.quality.heights_are_bounds;
  return (
    <>
      {text && (
        <p class="quality">
          {hasGap && <GapChart history={history} />}
          <span>{text.charAt(0).toUpperCase() + text.slice(1)}</span>
        </p>
      )}
      <Notes of={shown} />
    </>
  );
}
