import type { VNode } from "preact";
import { VertexCard } from "./VertexCard";

export function CardPanel(): VNode {
  return (
    <div class="panel side">
      <VertexCard />
    </div>
  );
}
