import { computed, signal } from "@preact/signals";
import type { VNode } from "preact";
import { copyNames } from "../card/parts";
import { download } from "../header/exports";
import { facts, isWeighted, kinds, weightName } from "../state/facts";
import { feed } from "../state/feed";
import { sortMembers } from "../state/look";
import { attempt } from "../state/notices";
import { offline } from "../state/offline";
import { get } from "../state/place";
import type { Mark, Member, Members } from "../state/protocol";
import { isOpeningMethod, method } from "../state/runs";
import { openedVertex, openVertex } from "../state/select";
import { hovered, selectionQuery, shownQuery, tab } from "../state/views";
import { amount, capital, count, decimal, vertices } from "../ui/format";
import { Dot } from "../ui/Legend";
import { type Column, Table } from "./Table";

const wanted = signal({ offset: 0, count: 160 });
const members = feed("members", () =>
  tab.value === "members" ? { view: shownQuery("colour", "value", "scale", "order"), ...wanted.value } : undefined,
);
const hoveredVertex = computed(() => hovered.value?.vertex);

export function VertexCell({ of, colour }: { of: Mark; colour: number | undefined }): VNode {
  return (
    <button type="button" class="plain" title={of.name} onClick={() => openVertex(of.vertex)}>
      <Dot colour={colour ?? -1} /> {of.name}
    </button>
  );
}

function columnsOf(page: Members | undefined): Column<Member>[] {
  const figure = { numeric: true, width: 88 };
  const columns: (Column<Member> | false | undefined)[] = [
    { title: "Name", order: "name", cell: (m, i) => <VertexCell of={m} colour={page?.colours[i]} /> },
    page?.rows.some((m) => m.id !== m.name) && { title: "Id", order: "id", width: 110, cell: (m) => m.id },
    kinds.value.length > 0 && { title: "Kind", order: "kind", width: 100, cell: (m) => kinds.value[m.kind] },
    { title: "Group", help: "Its strongest group", order: "pattern", width: 72, cell: (m) => m.pattern || "" },
    !isOpeningMethod.value && {
      ...figure,
      title: method.value?.height ?? "",
      help: method.value?.meaning,
      order: "height",
      cell: (m) => decimal(m.height),
    },
    {
      ...figure,
      title: "Ties",
      help: "Its degree: how many neighbours it has",
      order: "degree",
      cell: (m) => count(m.degree),
    },
    isWeighted.value && {
      ...figure,
      width: 112,
      title: capital(weightName.value),
      help: `The ${weightName.value} of all its edges`,
      order: "weight",
      cell: (m) => amount(m.weight),
    },
    {
      ...figure,
      width: 108,
      title: "Bridging",
      help: `${isWeighted.value ? "The weight of its" : "Its"} ties into groups other than the one that gets the most`,
      order: "bridging",
      cell: (_, i) => amount(page?.bridging[i] ?? 0),
    },
    ...(page?.attributes ?? []).map((name, at) => ({
      title: name,
      order: `@${name}`,
      width: 120,
      numeric: facts.data.value?.numbers.includes(name),
      cell: (m: Member) => m.values[at],
    })),
  ];
  return columns.filter((column) => !!column);
}

export function MembersTab(): VNode {
  const page = members.data.value;
  return (
    <>
      <Table
        label="Member table"
        source={members}
        wanted={wanted}
        columns={columnsOf(page)}
        order={get("order")}
        onSort={sortMembers}
        subject={selectionQuery()}
        isMarked={(member) => [hoveredVertex.value, openedVertex.value].includes(member.vertex)}
        onPoint={(member) => {
          hovered.value = member;
        }}
      />
      <footer class="toolbar">
        <span class="muted grow clipped">{page && vertices(page.total)}</span>
        {!offline && (
          <>
            <button type="button" class="quiet" onClick={() => attempt(copyNames())}>
              Copy names
            </button>
            <button type="button" class="quiet" onClick={() => attempt(download("members.xlsx"))}>
              Download for Excel
            </button>
          </>
        )}
      </footer>
    </>
  );
}
