// A sortable table of any length, of which only the visible rows exist.
import type { Signal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Feed } from "../state/feed";
import { offline } from "../state/offline";
import type { Page } from "../state/protocol";
import { useScroller, type Wanted } from "../ui/scroller";

const rowHeight = 28;

export interface Column<Row> {
  title: string;
  help?: string;
  /** The server's name for sorting by it. */
  order?: string;
  /** Numbers stand on the right, and sort from the largest first. */
  numeric?: boolean;
  width?: number;
  cell: (row: Row, index: number) => ComponentChildren;
}

interface Props<Row> {
  label: string;
  source: Pick<Feed<Page<Row>>, "data">;
  wanted: Signal<Wanted>;
  columns: Column<Row>[];
  order: string | undefined;
  onSort: (order: string) => void;
  /** The table scrolls to its top when this changes. */
  subject: string;
  isMarked?: (row: Row) => boolean;
  onPoint?: (row: Row | undefined) => void;
}

function Head<Row>({ column, order, onSort }: { column: Column<Row> } & Pick<Props<Row>, "order" | "onSort">): VNode {
  const [up, down] = [column.order ?? "", `-${column.order}`];
  const sorted = order === up ? "ascending" : order === down ? "descending" : undefined;
  const next = sorted === "ascending" || (!sorted && column.numeric) ? down : up;
  return (
    <th
      class={column.numeric ? "numeric" : ""}
      style={{ width: column.width && `${column.width}px` }}
      title={column.help ?? column.title}
      aria-sort={sorted}
    >
      {column.order && !offline ? (
        <button type="button" class="plain" onClick={() => onSort(next)}>
          {column.title}
        </button>
      ) : (
        column.title
      )}
    </th>
  );
}

export function Table<Row>(props: Props<Row>): VNode {
  const { source, columns, order, isMarked, onPoint } = props;
  const page = source.data.value;
  const scroller = useScroller(
    () => source.data.value?.total ?? 0,
    () => rowHeight,
    props.wanted,
  );
  useLayoutEffect(() => scroller.ref.current?.scrollTo(0, 0), [props.subject, order]);
  const offset = page?.offset ?? 0;
  const rows = (page?.rows ?? []).map((row, i) => ({ row, i })).filter(({ i }) => scroller.isNear(offset + i));
  const above = Math.max(0, scroller.topOf(offset + (rows[0]?.i ?? 0)));
  const width = columns.reduce((sum, column) => sum + (column.width ?? 120), 0);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must reach what scrolls
    <section class="scroll" ref={scroller.ref} onScroll={scroller.onScroll} tabIndex={0} aria-label={props.label}>
      <div style={{ height: `${scroller.height + rowHeight + 2}px`, paddingTop: `${above}px` }}>
        <table class="long" aria-rowcount={(page?.total ?? 0) + 1} style={{ minWidth: `${width}px` }}>
          <thead>
            <tr>
              {columns.map((column) => (
                <Head key={column.order ?? column.title} column={column} order={order} onSort={props.onSort} />
              ))}
            </tr>
          </thead>
          <tbody onPointerLeave={() => onPoint?.(undefined)}>
            {rows.map(({ row, i }) => (
              <tr
                key={offset + i}
                aria-rowindex={offset + i + 2}
                class={isMarked?.(row) ? "hovered" : ""}
                onPointerEnter={() => onPoint?.(row)}
              >
                {columns.map((column) => {
                  const content = column.cell(row, i);
                  return (
                    <td
                      key={column.order ?? column.title}
                      class={column.numeric ? "numeric" : ""}
                      title={typeof content === "string" ? content : undefined}
                    >
                      {content}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
