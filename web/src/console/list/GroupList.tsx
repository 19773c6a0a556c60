import { computed, signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { startRun } from "../header/actions";
import { feed } from "../state/feed";
import { setLevel } from "../state/look";
import { attempt } from "../state/notices";
import { get, getNumber, go } from "../state/place";
import type { Row } from "../state/protocol";
import { heightName, level, method } from "../state/runs";
import { selectGroup, selectGroups } from "../state/select";
import { focus, hovered, resultQuery, summary, zoom } from "../state/views";
import { count, decimal, percent, plural, vertices } from "../ui/format";
import { Dot } from "../ui/Legend";
import { useScroller } from "../ui/scroller";

const wanted = signal({ offset: 0, count: 120 });
const patterns = feed("patterns", () => ({ view: resultQuery("sort", "colour"), find: focus.value, ...wanted.value }));
const hoveredPattern = computed(() => hovered.value?.pattern);
const shownRanks = computed(() => new Set(zoom.data.value?.columns.filter((c) => !c.outside).map((c) => c.pattern)));
const hasAttribute = computed(() => patterns.data.value?.rows.some((row) => row.commonest) ?? false);
const rowHeight = (): number => (hasAttribute.value ? 66 : 50);

const linked = (row: Row): string => `${percent(row.edge_density)} linked`;

/** Each sort's title, and the measure that rows show under it. */
const sorts: Record<string, [string, (row: Row) => string]> = {
  height: ["height", linked],
  prominence: ["prominence", (row) => `prominence ${decimal(row.prominence)}`],
  size: ["size", linked],
  density: ["density", (row) => `${decimal(row.density)} per vertex`],
  edge_density: ["pairs linked", linked],
  relative_density: ["isolation", (row) => `${percent(row.relative_density)} stay inside`],
  position: ["position", linked],
};

function PatternRow({ row }: { row: Row }): VNode {
  const measure = sorts[get("sort") ?? "height"]?.[1] ?? linked;
  const { from = 0, to = 0, size } = zoom.data.value ?? {};
  const isShown = (size === to - from && row.first >= from && row.last < to) || shownRanks.value.has(row.rank);
  return (
    <button
      type="button"
      class={`row ${isShown ? "shown" : ""} ${row.rank === hoveredPattern.value ? "hovered" : ""}`}
      aria-current={row.rank === focus.value}
      title={row.name}
      data-rank={row.rank}
      tabIndex={-1}
      onClick={() => selectGroup(row.rank)}
    >
      <Dot colour={get("colour") || !isShown ? -1 : row.colour} />
      <span class="clipped">
        <b>#{row.rank}</b> {row.name}
      </span>
      <small class="clipped">
        {heightName.value} {decimal(row.height)} · {vertices(row.size)} · {measure(row)}
      </small>
      {row.commonest && (
        <small class="clipped">
          {row.commonest.attribute} <b>{row.commonest.value}</b> in {percent(row.commonest.share)}
        </small>
      )}
    </button>
  );
}

/** Social networks often have one peak, whose shoulders never come apart at any level. */
function OnePeakHint(): VNode | null {
  if ((summary.data.value?.length ?? 0) < 100 || get("time") || get("edit")) return null;
  return (
    <p class="strip">
      <span class="grow">One mass, with shoulders.</span>
      <button
        type="button"
        class="quiet"
        title="Run the Near-cliques method"
        onClick={() => attempt(startRun("quasi-clique", {}, "show"))}
      >
        Split it up
      </button>
    </p>
  );
}

/** Selects the pattern some rows from the one in focus. */
export function stepPattern(step: number): void {
  const page = patterns.data.peek();
  if (!page) return;
  const from = page.rows.findIndex((row) => row.rank === (getNumber("pattern") ?? focus.peek()));
  const row = page.rows[Math.max(0, Math.min(from + step, page.rows.length - 1))];
  if (row) selectGroups([row.rank], "gesture");
}

function onKeyDown(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, Enter: 0 }[event.key];
  if (step === undefined) return;
  event.preventDefault();
  stepPattern(step);
}

export function GroupList(): VNode {
  const page = patterns.data.value;
  const scroller = useScroller(() => patterns.data.value?.total ?? 0, rowHeight, wanted);
  const sort = get("sort") ?? "height";
  // A newly focused pattern scrolls into view, once the list knows where it stands.
  const revealed = useRef(0);
  useLayoutEffect(() => {
    if (!page || patterns.waiting.value || revealed.current === focus.value) return;
    revealed.current = focus.value;
    if (page.place >= 0) scroller.reveal(page.place);
  });
  useLayoutEffect(() => scroller.ref.current?.scrollTo(0, 0), [sort]);
  return (
    <section class="panel list" aria-label="Patterns" aria-busy={patterns.waiting}>
      <header>
        <h2>Patterns</h2>
        <span class="muted grow">{page && count(page.total)}</span>
        <select
          class="quiet"
          aria-label="Sort patterns"
          value={sort}
          onChange={(event) => go({ sort: event.currentTarget.value })}
        >
          {Object.entries(sorts).map(([key, [title]]) => (
            <option key={key} value={key}>
              by {title}
            </option>
          ))}
        </select>
      </header>
      {level.value > 0 && (
        <p class="strip">
          <span class="grow clipped">
            {page && plural(page.total, "group")} at {method.value?.height} ≥ {decimal(level.value)}
          </span>
          <button type="button" class="quiet" onClick={() => setLevel(0)}>
            Show peaks
          </button>
        </p>
      )}
      {page?.total === 1 && ["dn", "core"].includes(method.value?.name ?? "") && <OnePeakHint />}
      {page?.total === 0 && <p class="empty">{level.value ? "No group reaches this level." : method.value?.empty}</p>}
      <div
        class="scroll"
        ref={scroller.ref}
        role="toolbar"
        aria-orientation="vertical"
        aria-label="Pattern list. Up and down select."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the rows come and go, so the list itself takes the keys
        tabIndex={0}
        onScroll={scroller.onScroll}
        onKeyDown={onKeyDown}
      >
        <div class="rows" style={{ height: `${scroller.height}px` }}>
          {page?.rows.map(
            (row, i) =>
              scroller.isNear(page.offset + i) && (
                <div key={row.rank} style={{ top: `${scroller.topOf(page.offset + i)}px`, height: `${rowHeight()}px` }}>
                  <PatternRow row={row} />
                </div>
              ),
          )}
        </div>
      </div>
    </section>
  );
}
