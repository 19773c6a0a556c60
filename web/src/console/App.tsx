import type { ComponentChildren, VNode } from "preact";
import { CardPanel } from "./card/CardPanel";
import { DetailPanel } from "./details/DetailPanel";
import { DoubtBar } from "./doubts/DoubtBar";
import { startRun } from "./header/actions";
import { Header } from "./header/Header";
import { Progress } from "./header/RunQuality";
import { PickBar } from "./header/Search";
import { GroupList } from "./list/GroupList";
import { scene } from "./network/shown";
import { SummaryPanel } from "./plots/SummaryPanel";
import { ZoomPanel } from "./plots/ZoomPanel";
import { fillsWindow } from "./state/look";
import { attempt, dismiss, notice } from "./state/notices";
import { get } from "./state/place";
import { hasResult, isOpeningMethod, isWorking, resetView, run, runs, use } from "./state/runs";
import { connection, hello, status } from "./state/socket";
import { summary, zoom } from "./state/views";
import { isTimed } from "./time/clock";
import { TimelinePanel } from "./time/TimelinePanel";
import { dialog } from "./ui/Dialog";

function Cover({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <div class="cover">
      <section class="panel" role="status">
        <h2>{title}</h2>
        {children}
      </section>
    </div>
  );
}

/** Says why there is nothing to show, if so, and what to do. */
function Obstacle(): VNode | null {
  const shown = run.value;
  if (connection.value === "gone")
    return (
      <Cover title="This dataset has been deleted">
        <a href="./">See the other datasets</a>
      </Cover>
    );
  if (!status.value || (!get("run") && runs.value.length > 0) || (shown && hasResult(shown))) return null;
  if (shown && isWorking(shown))
    return (
      <Cover title={isOpeningMethod.value ? "Finding the groups…" : `Mining: ${shown.title}`}>
        <Progress of={shown} />
      </Cover>
    );
  const other = shown && runs.value.findLast(hasResult);
  const title = shown
    ? `${shown.title}: ${shown.state}`
    : runs.value.length
      ? "This result has been deleted"
      : "Nothing has been mined yet";
  return (
    <Cover title={title}>
      <p>{shown?.error}</p>
      {other && (
        <button type="button" onClick={() => use(other, "show")}>
          Back to {other.title}
        </button>
      )}
      <button
        type="button"
        class="primary"
        onClick={() => attempt(startRun(shown?.method ?? hello.value?.opening ?? "", shown?.args ?? {}, "show"))}
      >
        {shown ? "Run again" : "Find the groups"}
      </button>
    </Cover>
  );
}

function Toasts(): VNode {
  const fault = summary.error.value ?? zoom.error.value ?? scene.error.value;
  return (
    <div class="toasts" role="status">
      {connection.value === "lost" && <p class="failed">The connection is lost. Reconnecting…</p>}
      {fault && (
        <p class="failed">
          {fault}
          <button type="button" onClick={resetView}>
            Reset the view
          </button>
        </p>
      )}
      {notice.value && (
        <p class={notice.value.failed ? "failed" : ""}>
          {notice.value.text}
          <button type="button" onClick={dismiss}>
            Close
          </button>
        </p>
      )}
    </div>
  );
}

export function App(): VNode {
  return (
    <>
      <Header />
      <PickBar />
      <DoubtBar />
      <main class={`${isTimed.value ? "timed" : ""} ${fillsWindow.value ? "full" : ""}`}>
        <GroupList />
        <DetailPanel />
        <CardPanel />
        <div class="plots">
          <SummaryPanel />
          <ZoomPanel />
        </div>
        {isTimed.value && <TimelinePanel />}
        <Obstacle />
      </main>
      <Toasts />
      {dialog.value}
    </>
  );
}
