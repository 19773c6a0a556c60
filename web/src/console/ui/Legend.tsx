import type { VNode } from "preact";
import type { LegendEntry } from "../state/protocol";
import { count } from "./format";
import { colourOf } from "./ink";

export function Dot({ colour }: { colour: number }): VNode {
  return <span class="dot" style={{ background: colourOf(colour) }} />;
}

/** Explains an attribute's colours. Patterns need none: the list is their legend. */
export function Legend({ attribute, entries }: { attribute?: string; entries?: LegendEntry[] | null }): VNode | null {
  if (!attribute || !entries) return null;
  return (
    <ul class="legend" aria-label="Legend">
      <li class="muted">{attribute}</li>
      {entries.map((entry) => (
        <li key={entry.colour}>
          <Dot colour={entry.colour} />
          <span class="clipped">{entry.label}</span>
          <span class="muted">({count(entry.count)})</span>
        </li>
      ))}
    </ul>
  );
}
