import type { VNode } from "preact";
import { download } from "../header/exports";
import { attempt } from "../state/notices";

/** The two ways to take a table away. */
export function Downloads({ table }: { table: "edges" | "matches" }): VNode {
  return (
    <>
      <button type="button" class="quiet" onClick={() => attempt(download(`${table}.csv`))}>
        Download as CSV
      </button>
      <button type="button" class="quiet" onClick={() => attempt(download(`${table}.xlsx`))}>
        Download for Excel
      </button>
    </>
  );
}
