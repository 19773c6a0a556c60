import type { VNode } from "preact";
import { attempt } from "../state/notices";
import { get } from "../state/place";
import type { Method, Run } from "../state/protocol";
import { methodOf, run, runs } from "../state/runs";
import { hello } from "../state/socket";
import { Dialog, show } from "../ui/Dialog";
import { Caret, Item, Menu } from "../ui/Menu";
import { deleteRun, startRun, type Use, use } from "./actions";
import { ImportDialog, SettingsDialog } from "./RunDialogs";

function MethodItem({ method, how }: { method: Method; how: Use }): VNode {
  const openSettings = (): void => show(<SettingsDialog method={method} how={how} />);
  const needsSettings = method.params?.some((param) => param.required);
  return (
    <div class="with-action">
      <Item
        hint={method.purpose}
        current={how === "show" && method.name === run.value?.method}
        onClick={needsSettings ? openSettings : () => attempt(startRun(method.name, {}, how))}
      >
        {method.title} <code>{method.name}</code>
      </Item>
      {!needsSettings && Boolean(method.params?.length) && (
        <button type="button" class="item" aria-label={`Settings of ${method.name}`} onClick={openSettings}>
          Settings
        </button>
      )}
    </div>
  );
}

/** The method's own item reaches a run with default settings; these need an item each. */
function isSpecial(each: Run): boolean {
  return each.title !== methodOf(each)?.title || methodOf(each) === hello.value?.imported;
}

function confirmDeletion(doomed: Run): void {
  show(
    <Dialog title="Delete this run?" action={{ label: "Delete", run: () => deleteRun(doomed) }}>
      <p>Links and saved views that show “{doomed.title}” will stop working.</p>
    </Dialog>,
  );
}

function Choices({ how }: { how: Use }): VNode {
  const earlier = runs.value.filter((each) => isSpecial(each) && each.id !== get("run"));
  return (
    <div class="methods">
      {earlier.map((each) => (
        <div key={each.id} class="with-action">
          <Item onClick={() => use(each, how)}>{each.title}</Item>
          <button type="button" class="quiet" aria-label={`Delete ${each.title}`} onClick={() => confirmDeletion(each)}>
            Delete
          </button>
        </div>
      ))}
      <Item hint="Clusters, known complexes or scores, from a file." onClick={() => show(<ImportDialog how={how} />)}>
        Import another tool’s results…
      </Item>
      <hr />
      {hello.value?.methods.map((method) => (
        <MethodItem key={method.name} method={method} how={how} />
      ))}
    </div>
  );
}

export function MethodMenu(): VNode {
  const title = run.value ? run.value.title : "Choose a method";
  return (
    <Menu
      class="method"
      name={`Method: ${title}`}
      label={
        <>
          <span class="clipped">{title}</span> <Caret />
        </>
      }
    >
      <Choices how="show" />
    </Menu>
  );
}

export function CompareMenu(): VNode {
  return (
    <Menu label="+ Compare">
      <Choices how="compare" />
    </Menu>
  );
}
