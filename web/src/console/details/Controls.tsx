// The controls above the drawing: the least weight, what colours and sizes show, and filling the window.
import type { VNode } from "preact";
import { facts, isWeighted, weightName } from "../state/facts";
import { colourBy, fillsWindow, setThreshold, sizeBy, toggleFillWindow } from "../state/look";
import { offline } from "../state/offline";
import { get, getNumber } from "../state/place";
import type { WeightSteps } from "../state/protocol";
import { tab } from "../state/views";
import { amount, capital, plural } from "../ui/format";

function WeightSlider({ of: { name, steps, counts } }: { of: WeightSteps }): VNode {
  const least = getNumber("min_weight");
  const step =
    least === undefined
      ? 0
      : Math.max(
          0,
          steps.findLastIndex((each) => each <= least),
        );
  const kept = counts.slice(step).reduce((sum, each) => sum + each, 0);
  const most = Math.log1p(Math.max(...counts));
  // By logarithms, so that the few heavy edges that matter most can be seen.
  const bars = (from: number, to: number): string =>
    counts
      .slice(from, to)
      .map((edges, i) => `M${from + i} 1h0.85v${-Math.log1p(edges) / most}h-0.85z`)
      .join("");
  const shown = amount(least ?? steps[0] ?? 0);
  return (
    <label
      class={least === undefined ? "threshold" : "threshold set"}
      title={`Find the groups among the heavier edges only, by ${name}`}
    >
      <span>
        <span class="word">{capital(weightName.value)} </span>≥ {shown}
      </span>
      <span class="bars">
        <svg viewBox={`0 0 ${steps.length} 1`} preserveAspectRatio="none" aria-hidden="true">
          <path d={bars(0, step)} class="dropped" />
          <path d={bars(step, steps.length)} />
        </svg>
        <input
          type="range"
          aria-label="Least weight"
          aria-valuetext={`${shown}: ${plural(kept, "edge")}`}
          min={0}
          max={steps.length - 1}
          value={step}
          onInput={({ currentTarget: { valueAsNumber: next } }) => setThreshold(next ? steps[next] : undefined)}
        />
      </span>
    </label>
  );
}

interface ChoiceProps {
  name: string;
  value: string | undefined;
  options: [value: string, title: string][];
  onChoose: (value: string | undefined) => void;
}

function Choice({ name, value, options, onChoose }: ChoiceProps): VNode {
  return (
    <label class="choice">
      <span>{name}</span>
      <select
        class="quiet"
        aria-label={`${name} by`}
        value={value ?? ""}
        onChange={(event) => onChoose(event.currentTarget.value || undefined)}
      >
        {options.map(([key, title]) => (
          <option key={key} value={key}>
            {title}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Controls(): VNode {
  const { thresholds, attributes = [], numbers = [] } = (!offline && facts.data.value) || {};
  const sizes: ChoiceProps["options"] = [["", "ties"]];
  if (isWeighted.value) sizes.push(["weight", weightName.value]);
  sizes.push(["bridging", "bridging"], ...numbers.map((name): [string, string] => [`@${name}`, name]), [
    "same",
    "same",
  ]);
  return (
    <div class="controls">
      {thresholds && (isWeighted.value || get("min_weight")) && <WeightSlider of={thresholds} />}
      {attributes.length > 0 && tab.value !== "compare" && (
        <Choice
          name="Colour"
          value={get("colour")}
          options={[["", "group"], ...attributes.map((name): [string, string] => [name, name])]}
          onChoose={colourBy}
        />
      )}
      {!offline && tab.value === "network" && (
        <Choice name="Size" value={get("size")} options={sizes} onChoose={sizeBy} />
      )}
      <button
        type="button"
        class="quiet"
        aria-label="Fill the window"
        aria-pressed={fillsWindow.value}
        title="Fill the window (f)"
        onClick={toggleFillWindow}
      >
        <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
          <path d="M9.5 2.5h4v4M13.5 2.5l-4.3 4.3M6.5 13.5h-4v-4M2.5 13.5l4.3-4.3" />
        </svg>
      </button>
    </div>
  );
}
