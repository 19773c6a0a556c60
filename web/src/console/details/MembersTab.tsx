import { computed, signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { download, fetchExport } from "../header/exports";
import { subject } from "../network/drawing";
import { feed } from "../state/feed";
import { attempt } from "../state/notices";
import { getNumber } from "../state/place";
import { method } from "../state/runs";
import { openVertex } from "../state/select";
import { hovered, selectionQuery, tab } from "../state/views";
import { copy } from "../ui/Dialog";
import { count, decimal, vertices } from "../ui/format";
import { Dot } from "../ui/Legend";
import { useScroller } from "../ui/scroller";

const rowHeight = 28;
const wanted = signal({ offset: 0, count: 160 });
const members = feed("members", () =>
  tab.value === "members" ? { view: selectionQuery("colour"), ...wanted.value } : undefined,
);
const hoveredVertex = computed(() => hovered.value?.vertex);

async function copyNames(): Promise<void> {
  await copy("Names", await (await fetchExport("names.txt")).text());
}

export function MembersTab(): VNode {
  const page = members.data.value;
  const scroller = useScroller(
    () => members.data.value?.total ?? 0,
    () => rowHeight,
    wanted,
  );
  useLayoutEffect(() => scroller.ref.current?.scrollTo(0, 0), [subject.value]);
  const rows = (page?.rows ?? [])
    .map((member, i) => ({ member, index: (page?.offset ?? 0) + i, colour: page?.colours[i] ?? -1 }))
    .filter((row) => scroller.isNear(row.index));
  const hasIds = page?.rows.some((member) => member.id !== member.name);
  const heads = [
    "name",
    ...(hasIds ? ["id"] : []),
    "pattern",
    method.value?.height ?? "",
    "degree",
    ...(page?.attributes ?? []),
  ];
  const above = Math.max(0, scroller.topOf(rows[0]?.index ?? 0));
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must reach what scrolls */}
      <section class="scroll" ref={scroller.ref} onScroll={scroller.onScroll} tabIndex={0} aria-label="Member table">
        <div style={{ height: `${scroller.height + rowHeight + 2}px`, paddingTop: `${above}px` }}>
          <table
            class="members"
            aria-rowcount={(page?.total ?? 0) + 1}
            style={{ minWidth: `${100 + 72 * heads.length}px` }}
          >
            <thead>
              <tr>
                {heads.map((head) => (
                  <th key={head} title={head}>
                    {head}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody
              onPointerLeave={() => {
                hovered.value = undefined;
              }}
            >
              {rows.map(({ member, index, colour }) => (
                <tr
                  key={member.vertex}
                  aria-rowindex={index + 2}
                  class={[hoveredVertex.value, getNumber("vertex")].includes(member.vertex) ? "hovered" : ""}
                  onPointerEnter={() => {
                    hovered.value = member;
                  }}
                >
                  <td title={member.name}>
                    <button type="button" class="plain" onClick={() => openVertex(member.vertex)}>
                      <Dot colour={colour} /> {member.name}
                    </button>
                  </td>
                  {hasIds && <td title={member.id}>{member.id}</td>}
                  <td>{member.pattern ? `#${member.pattern}` : ""}</td>
                  <td>{decimal(member.height)}</td>
                  <td>{count(member.degree)}</td>
                  {member.values.map((value, i) => (
                    <td key={page?.attributes[i]} title={value}>
                      {value}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </section>
      <footer class="toolbar">
        <span class="muted grow clipped">{page && vertices(page.total)}</span>
        <button type="button" class="quiet" onClick={() => attempt(copyNames())}>
          Copy names
        </button>
        <button type="button" class="quiet" onClick={() => attempt(download("members.xlsx"))}>
          Download for Excel
        </button>
      </footer>
    </>
  );
}
