import type { VNode } from "preact";
import { attempt } from "../state/notices";
import { get } from "../state/place";
import type { Method, Question, Run } from "../state/protocol";
import { run, runs, type Use, use } from "../state/runs";
import { hello } from "../state/socket";
import { Dialog, show } from "../ui/Dialog";
import { plural } from "../ui/format";
import { Caret, Item, Menu } from "../ui/Menu";
import { deleteRun, startRun } from "./actions";
import { ImportDialog, SettingsDialog } from "./RunDialogs";

/** A method, under the question that it answers best if there is one. */
function MethodItem({ method, how, question }: { method: Method; how: Use; question?: string }): VNode {
  const openSettings = (): void => show(<SettingsDialog method={method} how={how} />);
  const needsSettings = method.params?.some((param) => param.required);
  return (
    <div class="with-action" data-method={method.name}>
      <Item
        hint={question ? `${method.title}. ${method.purpose}` : `${method.purpose} ${method.meaning}`}
        current={how === "show" && method.name === run.value?.method}
        onClick={needsSettings ? openSettings : () => attempt(startRun(method.name, {}, how))}
      >
        {question ? <b>{question}</b> : method.title} {!question && <code>{method.name}</code>}
      </Item>
      {!needsSettings && Boolean(method.params?.length) && (
        <button type="button" class="item" aria-label={`Settings of ${method.name}`} onClick={openSettings}>
          Settings
        </button>
      )}
    </div>
  );
}

function Answers({ question, how }: { question: Question; how: Use }): VNode | null {
  const [main, ...variants] = question.methods.flatMap(
    (name) => hello.value?.methods.find((each) => each.name === name) ?? [],
  );
  if (!main) return null;
  return (
    <div class="question">
      <MethodItem method={main} how={how} question={question.text} />
      {variants.length > 0 && (
        <details open={how === "show" && variants.some((each) => each.name === run.value?.method)}>
          <summary class="clipped">
            {plural(variants.length, "other way")}: {variants.map((each) => each.title).join(" · ")}
          </summary>
          {variants.map((each) => (
            <MethodItem key={each.name} method={each} how={how} />
          ))}
        </details>
      )}
    </div>
  );
}

function confirmDeletion(doomed: Run): void {
  show(
    <Dialog title="Delete this result?" action={{ label: "Delete", run: () => deleteRun(doomed) }}>
      <p>Links and saved views that show “{doomed.title}” will stop working.</p>
    </Dialog>,
  );
}

function Choices({ how }: { how: Use }): VNode {
  const earlier = runs.value.filter((each) => how === "show" || each.id !== get("run"));
  return (
    <div class="methods">
      {hello.value?.questions.map((question) => (
        <Answers key={question.text} question={question} how={how} />
      ))}
      <Item hint="Clusters, known complexes or scores, from a file." onClick={() => show(<ImportDialog how={how} />)}>
        <b>Import another tool’s results…</b>
      </Item>
      {earlier.length > 0 && <small class="caption">Results so far</small>}
      {earlier.map((each) => (
        <div key={each.id} class="with-action">
          <Item current={each.id === get("run")} onClick={() => use(each, how)}>
            {each.title} <small>{each.state === "done" ? plural(each.patterns, "group") : each.state}</small>
          </Item>
          <button type="button" class="item" aria-label={`Delete ${each.title}`} onClick={() => confirmDeletion(each)}>
            Delete
          </button>
        </div>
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
