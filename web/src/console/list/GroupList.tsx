import { computed } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { membersOf } from "../state/facts";
import { chooseRow, groups, showsChance, stepGroup, wantedRows } from "../state/groups";
import { setLevel, showChance, sortGroups } from "../state/look";
import { hasMarks } from "../state/marks";
import { offline } from "../state/offline";
import { get } from "../state/place";
import type { List, Row } from "../state/protocol";
import { heightName, isOpeningMethod, level, method } from "../state/runs";
import { marked, selectedRanks } from "../state/select";
import { status } from "../state/socket";
import { focus, hovered } from "../state/views";
import { GroupBadge } from "../ui/Badge";
import { count, decimal, percent, plural, vertices } from "../ui/format";
import { colourOf } from "../ui/ink";
import { useScroller } from "../ui/scroller";
import { Offer } from "./Offer";

const hoveredGroup = computed(() => hovered.value?.pattern);
const hasThirdLine = computed(() => groups.data.value?.rows.some((row) => row.trait || row.marked) ?? false);
const rowHeight = (): number => (hasThirdLine.value ? 72 : 56);

const linked = (row: Row): string => `${percent(row.linked)} linked`;

/** Each sort's title, and the measure that rows show under it. */
const sorts: Record<string, [string, (row: Row) => string]> = {
  height: ["strongest", linked],
  size: ["largest", linked],
  linked: ["most linked", linked],
  inside: ["most apart", (row) => `${percent(row.inside)} inside`],
  density: ["densest", (row) => `${decimal(row.density)} edges each`],
  prominence: ["most prominent", (row) => `prominence ${decimal(row.prominence)}`],
  position: ["as plotted", linked],
};

/** Links may still name these. */
const likeSorts: Record<string, string> = { edge_density: "linked", relative_density: "inside" };
const sort = computed(() => likeSorts[get("sort") ?? ""] ?? get("sort") ?? "height");

function ThirdLine({ row }: { row: Row }): VNode | null {
  if (hasMarks.value && row.marked)
    return (
      <small class="clipped held">
        holds <b>{count(row.marked)}</b> of your {count(marked.value.size)}
      </small>
    );
  if (!row.trait) return null;
  return (
    <small class="clipped">
      {percent(row.trait.inside)} {row.trait.attribute} <b>{row.trait.value}</b>
    </small>
  );
}

function GroupRow({ row, top }: { row: Row; top: number }): VNode {
  const height = `${heightName.value} ${decimal(row.height)}`;
  const colour = row.colour;
  return (
    <button
      type="button"
      class={row.rank === hoveredGroup.value ? "row hovered" : "row"}
      aria-current={row.rank === focus.value || selectedRanks.value.includes(row.rank)}
      title={`${row.name}\n${height}`}
      data-rank={row.rank}
      tabIndex={-1}
      onClick={(event) => chooseRow(row.rank, event)}
    >
      <GroupBadge rank={row.rank} colour={colour} />
      <span class="clipped">{row.name}</span>
      <small class="figures">
        <span class="clipped">
          {!isOpeningMethod.value && `${height} · `}
          {membersOf(row)}
        </span>
        <span> · {(sorts[sort.value]?.[1] ?? linked)(row)}</span>
      </small>
      <ThirdLine row={row} />
      <span
        class="strength"
        role="img"
        aria-label={height}
        style={{ width: `${Math.max(2, Math.min(100, (100 * row.height) / top))}%`, background: colourOf(colour) }}
      />
    </button>
  );
}

function Fold({ list }: { list: List }): VNode {
  return (
    <button
      type="button"
      class="fold"
      aria-expanded={showsChance.value}
      title="Shuffled copies of the network hold groups as strong as these"
      onClick={() => showChance(!showsChance.value)}
    >
      {count(list.unlisted)} {list.total > 0 && "more "}could be chance
    </button>
  );
}

function Heading({ list }: { list: List | undefined }): VNode {
  const all = status.value?.dataset.vertices ?? 0;
  return (
    <header>
      <h2>{list ? plural(list.total, "group").replace(/^0 groups/, "No groups") : "Groups"}</h2>
      {!offline && (list?.total ?? 0) > 1 && (
        <select
          class="quiet"
          aria-label="Sort groups"
          value={sort.value}
          onChange={(event) => sortGroups(event.currentTarget.value)}
        >
          {Object.entries(sorts).map(([key, [title]]) => (
            <option key={key} value={key}>
              {title}
            </option>
          ))}
        </select>
      )}
      {list && list.total > 0 && (
        <small class="clipped">
          {list.total === 1 ? "holds" : "hold"} {list.covered < all ? `${count(list.covered)} of` : "all"}{" "}
          {vertices(all)}
        </small>
      )}
    </header>
  );
}

function onKeyDown(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, Enter: 0 }[event.key];
  if (step === undefined || (event.target as Element).matches(".fold")) return;
  event.preventDefault();
  stepGroup(step, event.shiftKey);
}

/** The listed groups, then the fold, then what it hides. */
function slotsOf(list: List | undefined): number {
  if (!list?.unlisted) return list?.total ?? 0;
  return list.total + 1 + (showsChance.value ? list.unlisted : 0);
}

export function GroupList(): VNode {
  const list = groups.data.value;
  const scroller = useScroller(() => slotsOf(groups.data.value), rowHeight, wantedRows);
  const slotOf = (index: number): number => (index < (list?.total ?? 0) ? index : index + 1);
  // A newly focused group scrolls into view, once the list knows where it stands.
  const revealed = useRef(0);
  useLayoutEffect(() => {
    if (!list || groups.waiting.value || revealed.current === focus.value) return;
    revealed.current = focus.value;
    if (list.place >= 0) scroller.reveal(slotOf(list.place));
  });
  useLayoutEffect(() => scroller.ref.current?.scrollTo(0, 0), [sort.value, get("marked"), get("run")]);
  const slot = (index: number, content: VNode): VNode | false =>
    scroller.isNear(index) && (
      <div key={index} style={{ top: `${scroller.topOf(index)}px`, height: `${rowHeight()}px` }}>
        {content}
      </div>
    );
  return (
    <section class="panel list" aria-label="Groups" aria-busy={groups.waiting}>
      <Heading list={list} />
      {level.value > 0 && (
        <p class="strip">
          <span class="grow clipped">
            at {method.value?.height} ≥ {decimal(level.value)}
          </span>
          <button type="button" class="quiet" onClick={() => setLevel(0)}>
            Show peaks
          </button>
        </p>
      )}
      {list && !groups.waiting.value && <Offer list={list} />}
      <div
        class="scroll"
        ref={scroller.ref}
        role="toolbar"
        aria-orientation="vertical"
        aria-label="Group list. Up and down select; with Shift, several."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the rows come and go, so the list itself takes the keys
        tabIndex={0}
        onScroll={scroller.onScroll}
        onKeyDown={onKeyDown}
      >
        <div class="rows" style={{ height: `${scroller.height}px` }}>
          {list?.rows.map((row, i) => slot(slotOf(list.offset + i), <GroupRow row={row} top={list.top} />))}
          {list && list.unlisted > 0 && slot(list.total, <Fold list={list} />)}
        </div>
      </div>
    </section>
  );
}
