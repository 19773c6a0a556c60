import type { VNode } from "preact";
import { MapTab } from "../network/MapTab";
import { NetworkTab } from "../network/NetworkTab";
import { openTab } from "../state/look";
import { tab, tabs } from "../state/views";
import { capital } from "../ui/format";
import { CompareTab } from "./CompareTab";
import { Controls } from "./Controls";
import { EdgesTab } from "./EdgesTab";
import { EditBar } from "./EditBar";
import { MatrixTab } from "./MatrixTab";
import { MembersTab } from "./MembersTab";
import { ValueLegend } from "./ValueLegend";

const contents: Record<string, () => VNode> = {
  network: NetworkTab,
  groups: MapTab,
  matrix: MatrixTab,
  members: MembersTab,
  edges: EdgesTab,
  compare: CompareTab,
};

function onKeyDown(event: KeyboardEvent): void {
  const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
  if (!step) return;
  const next = tabs.value.at((tabs.value.indexOf(tab.value) + step) % tabs.value.length);
  openTab(next);
  document.getElementById(`tab-${next}`)?.focus();
}

export function DetailPanel(): VNode {
  const Content = contents[tab.value] ?? NetworkTab;
  return (
    <section class="panel details" aria-label="Views">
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
              {capital(name)}
            </button>
          ))}
        </div>
        <Controls />
      </header>
      <EditBar />
      <div role="tabpanel" aria-labelledby={`tab-${tab.value}`}>
        <Content />
      </div>
      {tab.value !== "compare" && <ValueLegend />}
    </section>
  );
}
