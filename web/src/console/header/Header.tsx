import type { VNode } from "preact";
import { pageNotes } from "../replay/recording";
import { addressOf } from "../state/address";
import { isWeighted } from "../state/facts";
import { openView } from "../state/look";
import { attempt, tell } from "../state/notices";
import { offline } from "../state/offline";
import { method, run } from "../state/runs";
import { datasetId, status } from "../state/socket";
import { askName, show } from "../ui/Dialog";
import { plural, vertices } from "../ui/format";
import { chooseTheme, theme } from "../ui/ink";
import { Caret, Item, Menu } from "../ui/Menu";
import { deleteView, saveView } from "./actions";
import { DrillDowns } from "./DrillDowns";
import { ExportMenu } from "./ExportMenu";
import { KeysDialog } from "./keys";
import { CompareMenu, MethodMenu } from "./MethodMenu";
import { Badge } from "./RunQuality";
import { Search } from "./Search";

function Trail(): VNode | null {
  if (!status.value) return null;
  const { dataset, ancestors } = status.value;
  const chain = [...ancestors, dataset];
  const size = `${vertices(dataset.vertices)} · ${plural(dataset.edges, isWeighted.value ? "weighted edge" : "edge")}`;
  return (
    <nav class="trail" aria-label="Trail">
      {ancestors.map((ancestor, i) => (
        <a
          key={ancestor.id}
          class="clipped"
          href={addressOf(`datasets/${ancestor.id}`, chain[i + 1]?.parent_view ?? "")}
        >
          {ancestor.name}
        </a>
      ))}
      <h1 class="clipped" title={dataset.name}>
        {dataset.name}
      </h1>
      {dataset.report ? (
        <a
          class="size muted"
          href={`datasets/${dataset.id}/import`}
          title={["How the file was read:", ...(dataset.report.notes ?? [])].join("\n")}
        >
          {size}
        </a>
      ) : (
        <span class="size muted">{size}</span>
      )}
    </nav>
  );
}

function askToSaveView(): void {
  askName("Save this view", `View ${(status.value?.views.length ?? 0) + 1}`, async (name) => {
    await saveView(name);
    tell("Saved. It is in the More menu.");
  });
}

function StoredItems(): VNode {
  return (
    <>
      <Item onClick={askToSaveView}>Save this view…</Item>
      {status.value?.views.map((view) => (
        <div key={view.id} class="with-action">
          <Item hint="saved view" onClick={() => openView(view.query)}>
            {view.name}
          </Item>
          <button
            type="button"
            class="quiet"
            aria-label={`Delete ${view.name}`}
            onClick={() => attempt(deleteView(view.id))}
          >
            Delete
          </button>
        </div>
      ))}
      <DrillDowns />
      <hr />
      {status.value?.dataset.report && (
        <a class="item" href={`datasets/${datasetId}/import`}>
          <span>How the file was read</span>
          <small>Correct it, or add a table of labels and attributes.</small>
        </a>
      )}
    </>
  );
}

function MoreMenu(): VNode {
  return (
    <Menu
      align="right"
      label={
        <>
          More <Caret />
        </>
      }
    >
      {!offline && <StoredItems />}
      <Item onClick={() => show(<KeysDialog />)}>Keyboard shortcuts</Item>
      <div class="choices">
        <span class="grow">Theme</span>
        {(["light", "dark", "system"] as const).map((name) => (
          <button
            key={name}
            type="button"
            class="item"
            aria-current={theme.value === name}
            onClick={() => chooseTheme(name)}
          >
            {name}
          </button>
        ))}
      </div>
    </Menu>
  );
}

function SharedHeader(): VNode {
  return (
    <header class="top shared">
      <span class="brand">DVIG</span>
      <Trail />
      <span class="muted clipped" title={method.value?.meaning}>
        Method: {run.value?.title}
      </span>
      <Badge />
      <span class="grow" />
      <Search />
      <MoreMenu />
      {pageNotes.value.length > 0 && (
        <p class="page-notes" role="note">
          {pageNotes.value.join(" ")}
        </p>
      )}
    </header>
  );
}

export function Header(): VNode {
  if (offline) return <SharedHeader />;
  return (
    <header class="top">
      <a class="brand" href="./" title="All datasets">
        DVIG
      </a>
      <Trail />
      <MethodMenu />
      <Badge />
      <CompareMenu />
      <span class="grow" />
      <Search />
      <ExportMenu />
      <MoreMenu />
    </header>
  );
}
