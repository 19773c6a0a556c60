import type { VNode } from "preact";
import { colourOf, textOn } from "./ink";

/** A group's number on its colour. */
export function GroupBadge({ rank, colour }: { rank: number; colour: number }): VNode {
  return (
    <span class="number" style={{ background: colourOf(colour), color: textOn(colour) }}>
      {rank}
    </span>
  );
}
