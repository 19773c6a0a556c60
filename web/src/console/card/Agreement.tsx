// How well the groups match the results that they are compared with, such as a file of known groups.
import type { VNode } from "preact";
import { comparisons } from "../state/comparisons";
import { openTab } from "../state/look";
import { compared } from "../state/runs";
import { count, plural } from "../ui/format";
import { Part } from "./parts";

export function Agreement(): VNode {
  const items = compared.value.flatMap(({ id, title }) => {
    const found = comparisons.data.value?.find((each) => each.run === id);
    return found ? [{ ...found, title }] : [];
  });
  return (
    <Part title="Compared with" items={items}>
      {({ run, title, ours, theirs }) => (
        <li key={run} class="two">
          <button type="button" class="plain name clipped" title="See the matches" onClick={() => openTab("compare")}>
            <b>{title}</b>
          </button>
          <small>
            {count(ours.matched)} of {plural(ours.patterns, "group")} {ours.matched === 1 ? "matches" : "match"} one of
            its {count(theirs.patterns)}. Two groups match if at least half of all their members are in both.
          </small>
        </li>
      )}
    </Part>
  );
}
