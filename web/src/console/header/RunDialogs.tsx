import type { VNode } from "preact";
import type { Args, Method, Param } from "../state/protocol";
import { run, type Use } from "../state/runs";
import { picked } from "../state/views";
import { Dialog } from "../ui/Dialog";
import { importResults, startRun } from "./actions";

function Field({ param, given }: { param: Param; given: string[] | undefined }): VNode {
  const value = given?.join("\n") ?? param.default ?? "";
  if (param.kind === "switch")
    return (
      <label class="field">
        <span>
          <input type="checkbox" name={param.name} value="true" defaultChecked={value === "true"} /> {param.title}
        </span>
        <small>{param.help}</small>
      </label>
    );
  if (param.kind === "vertices")
    return (
      <label class="field">
        {param.title}
        <textarea
          name={param.name}
          rows={3}
          required={param.required}
          defaultValue={picked.value.map((each) => each.id).join("\n") || value}
        />
        <small>One id or label a line. You can also pick them in the search box.</small>
      </label>
    );
  return (
    <label class="field">
      {param.title}
      <input name={param.name} inputMode="decimal" required={param.required} defaultValue={value} />
      <small>{param.help}</small>
    </label>
  );
}

function argsOf(form: FormData): Args {
  const lines = (text: string): string[] => text.split("\n").flatMap((line) => line.trim() || []);
  return Object.fromEntries([...form].map(([name, value]) => [name, lines(String(value))]));
}

export function SettingsDialog({ method, how }: { method: Method; how: Use }): VNode {
  const current = run.value?.method === method.name ? run.value.args : undefined;
  return (
    <Dialog title={method.title} action={{ label: "Run", run: (form) => startRun(method.name, argsOf(form), how) }}>
      <p class="muted">{method.purpose}</p>
      {method.params?.map((param) => (
        <Field key={param.name} param={param} given={current?.[param.name]} />
      ))}
    </Dialog>
  );
}

export function ImportDialog({ how }: { how: Use }): VNode {
  return (
    <Dialog title="Import another tool’s results" action={{ label: "Import", run: (form) => importResults(form, how) }}>
      <p class="muted">
        Sets of vertices (one a line, an MCODE export, or a vertex, cluster table), a score per vertex, or a score per
        edge.
      </p>
      <label class="field">
        Results file
        <input type="file" name="file" required />
      </label>
      <label class="field">
        It holds
        <select name="kind">
          <option value="">whatever it looks like</option>
          <option value="sets">a set of vertices on each line</option>
          <option value="clusters">a vertex and its cluster on each line</option>
          <option value="vertex-scores">a score per vertex</option>
          <option value="edge-scores">a score per edge</option>
        </select>
      </label>
    </Dialog>
  );
}
