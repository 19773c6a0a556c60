// The keys that work anywhere on the page.
import type { VNode } from "preact";
import { redo, undo } from "../state/edits";
import { stepGroup } from "../state/groups";
import { fillsWindow, openTab, toggleFillWindow } from "../state/look";
import { dismiss } from "../state/notices";
import { offline } from "../state/offline";
import { clearSelection, closeCard, openedEdge, openedVertex, selectAll } from "../state/select";
import { tabs } from "../state/views";
import { togglePlay } from "../time/clock";
import { Dialog, dialog, show } from "../ui/Dialog";

const help = [
  ["/", offline ? "Find a vertex" : "Find a vertex; Shift+Enter picks it for a group"],
  ["j k", "Next and previous group"],
  ["↑ ↓", offline ? "In the list: the same" : "In the list: the same; with Shift, several groups"],
  ["a", "Select all"],
  [offline ? "1 … 3" : "1 … 6", "The tabs, from the left"],
  ["f", "Fill the window with the drawing"],
  ["← → ↑ ↓", "In a plot: slide and resize the selection"],
  ["← → ↑ ↓ Enter", "In the network: visit the vertices and the groups, and open one"],
  ["Shift", "In the network: with an arrow, move a vertex; with Enter, add it; with a drag, lasso"],
  ["Backspace", "On the map: close a disc"],
  ["+ - 0", "In the network: zoom and fit"],
  ["p", "Play or pause the timeline"],
  ["Ctrl+Z Ctrl+Y", "Undo and redo an edit"],
  ["Esc", "Close what is open, then clear the selection"],
].filter(([keys]) => !offline || !["a", "← → ↑ ↓", "Shift", "p", "Ctrl+Z Ctrl+Y"].includes(keys ?? ""));

export function KeysDialog(): VNode {
  return (
    <Dialog title="Keyboard shortcuts">
      <dl class="keys">
        {help.map(([keys, action]) => (
          <div key={keys}>
            <dt>
              {keys?.split(" ").map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dt>
            <dd>{action}</dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}

const plainKeys: Record<string, () => void> = {
  "/": () => document.getElementById("search")?.focus(),
  "?": () => show(<KeysDialog />),
  j: () => stepGroup(1),
  k: () => stepGroup(-1),
  ...(offline ? {} : { a: selectAll, p: togglePlay }),
  f: toggleFillWindow,
  Escape: () => {
    dismiss();
    if (openedVertex.value !== undefined || openedEdge.value) closeCard();
    else if (fillsWindow.value) toggleFillWindow();
    else clearSelection();
  },
  ...Object.fromEntries([0, 1, 2, 3, 4, 5].map((i) => [i + 1, () => openTab(tabs.value[i])])),
};

export function onPageKey(event: KeyboardEvent): void {
  if (dialog.value || event.altKey || (event.target as Element).matches("input:not([type=range]), textarea, select"))
    return;
  const withControl: Record<string, () => void> = { z: event.shiftKey ? redo : undo, y: redo };
  const action = event.ctrlKey || event.metaKey ? withControl[event.key.toLowerCase()] : plainKeys[event.key];
  if (action) event.preventDefault();
  action?.();
}
