// Explains an attribute's colours, and picks values out. Groups need no legend: the list is theirs.
import type { VNode } from "preact";
import { showsWhole } from "../network/shown";
import { feed } from "../state/feed";
import { setScale, showAllValues, toggleValue } from "../state/look";
import { offline } from "../state/offline";
import { get, getAll } from "../state/place";
import type { LegendEntry } from "../state/protocol";
import { everything, resultQuery, shownQuery, tab } from "../state/views";
import { count } from "../ui/format";
import { Dot } from "../ui/Legend";

/** A selection that stands out in the whole network leaves all its colours on show. */
const legend = feed(
  "legend",
  () => {
    if (!get("colour")) return undefined;
    const keys = ["colour", "value", "scale"] as const;
    const isWhole = tab.value === "groups" || (tab.value === "network" && showsWhole.value);
    return { view: isWhole ? resultQuery(...keys) + everything : shownQuery(...keys) };
  },
  80,
);

function Entry({ of }: { of: LegendEntry }): VNode {
  return (
    <>
      <Dot colour={of.colour} />
      <span class="clipped">{of.label}</span>
      <span class="muted">({count(of.count)})</span>
    </>
  );
}

export function ValueLegend(): VNode | null {
  const key = legend.data.value;
  if (!key) return null;
  const picked = getAll("value");
  return (
    <div class="values">
      <b class="clipped">{get("colour")}</b>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must reach what scrolls */}
      <ul class="legend" aria-label="Legend" tabIndex={0}>
        {key.entries.map((entry) => (
          <li key={entry.label}>
            {key.ramp || offline ? (
              <Entry of={entry} />
            ) : (
              <button
                type="button"
                class="plain"
                aria-pressed={picked.includes(entry.label)}
                title={`Pick out ${entry.label}`}
                onClick={() => toggleValue(entry.label)}
              >
                <Entry of={entry} />
              </button>
            )}
          </li>
        ))}
        {key.more > 0 && <li class="muted">and {count(key.more)} rarer</li>}
      </ul>
      {picked.length > 0 && !offline && (
        <button type="button" class="quiet" onClick={showAllValues}>
          Show all
        </button>
      )}
      {key.numbers && picked.length === 0 && !offline && (
        <button type="button" class="quiet" onClick={() => setScale(key.ramp ? "values" : "ramp")}>
          {key.ramp ? "As values" : "As a ramp"}
        </button>
      )}
    </div>
  );
}
