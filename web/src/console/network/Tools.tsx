// What floats along the foot of a drawing: its caption and its buttons.
import type { ComponentChildren, VNode } from "preact";
import type { Scene } from "../state/protocol";
import { liveStage } from "./Picture";

export function Tools(props: { scene: Scene | undefined; caption?: string; children?: ComponentChildren }): VNode {
  const [first, second] = props.scene?.kinds ?? [];
  const text = [props.caption, ...(props.scene?.notes ?? [])].filter(Boolean).join(" ");
  const hasChance = props.scene?.outlines.some((outline) => outline.chance);
  return (
    <div class="tools">
      {(first || hasChance || text) && (
        <p class="floating muted">
          {first && (
            <>
              <span class="kind round">{first}</span> <span class="kind">{second}</span>{" "}
            </>
          )}
          {hasChance && <span class="kind dashed">could be chance</span>}
          {text}
        </p>
      )}
      <div class="floating buttons">
        {props.children}
        <button type="button" class="quiet" aria-label="Zoom out" onClick={() => liveStage.value?.zoomBy(1 / 1.4)}>
          −
        </button>
        <button type="button" class="quiet" aria-label="Zoom in" onClick={() => liveStage.value?.zoomBy(1.4)}>
          +
        </button>
        <button type="button" class="quiet" title="Bring everything into view" onClick={() => liveStage.value?.fit()}>
          Fit
        </button>
      </div>
    </div>
  );
}
