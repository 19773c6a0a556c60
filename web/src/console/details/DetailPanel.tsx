import type { VNode } from "preact";
import { NetworkTab } from "../network/NetworkTab";
import { openTab } from "../state/look";
import { get, go } from "../state/place";
import { summary, tab, tabs } from "../state/views";
import { CompareTab } from "./CompareTab";
import { EditBar } from "./EditBar";
import { MatrixTab } from "./MatrixTab";
import { MembersTab } from "./MembersTab";

const contents: Record<string, () => VNode> = {
  network: NetworkTab,
  matrix: MatrixTab,
  members: MembersTab,
  compare: CompareTab,
};

function onKeyDown(event: KeyboardEvent): void {
  const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
  if (!step) return;
  const next = tabs.value.at((tabs.value.indexOf(tab.value) + step) % tabs.value.length);
  openTab(next);
  document.getElementById(`tab-${next}`)?.focus();
}

function ColourBy(): VNode | null {
  const attributes = summary.data.value?.attributes ?? [];
  if (attributes.length === 0) return null;
  return (
    <select
      class="quiet"
      aria-label="Colour by"
      value={get("colour") ?? ""}
      onChange={(event) => go({ colour: event.currentTarget.value || undefined })}
    >
      <option value="">Colour by pattern</option>
      {attributes.map((name) => (
        <option key={name} value={name}>
          Colour by {name}
        </option>
      ))}
    </select>
  );
}

export function DetailPanel(): VNode {
  const Content = contents[tab.value] ?? NetworkTab;
  return (
    <section class="panel details" aria-label="Selection">
      <header>
        <div role="tablist" class="grow" onKeyDown={onKeyDown}>
          {tabs.value.map((name) => (
            <button
              key={name}
              type="button"
              role="tab"
              id={`tab-${name}`}
              aria-selected={name === tab.value}
              tabIndex={name === tab.value ? 0 : -1}
              onClick={() => openTab(name)}
            >
              {name.charAt(0).toUpperCase() + name.slice(1)}
            </button>
          ))}
        </div>
        <ColourBy />
      </header>
      <EditBar />
      <div role="tabpanel" aria-labelledby={`tab-${tab.value}`}>
        <Content />
      </div>
    </section>
  );
}
