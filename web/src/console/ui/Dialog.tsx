import { signal, useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { messageOf, tell } from "../state/notices";

export const dialog = signal<VNode | undefined>(undefined);

export function show(content: VNode): void {
  dialog.value = content;
}

function close(): void {
  dialog.value = undefined;
}

interface Props {
  title: string;
  /** The form's button, and what it does. A failure is shown in the dialog, which stays open. */
  action?: { label: string; run: (form: FormData) => Promise<void> };
  children: ComponentChildren;
}

export function Dialog({ title, action, children }: Props): VNode {
  const ref = useRef<HTMLDialogElement>(null);
  const error = useSignal("");
  const busy = useSignal(false);
  useEffect(() => ref.current?.showModal(), []);

  const submit = async (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    busy.value = true;
    try {
      await action?.run(new FormData(event.target as HTMLFormElement));
      ref.current?.close();
    } catch (failure) {
      error.value = messageOf(failure);
    }
    busy.value = false;
  };
  return (
    <dialog ref={ref} class="panel" aria-labelledby="dialog-title" onClose={close}>
      <form onSubmit={submit}>
        <h2 id="dialog-title">{title}</h2>
        {children}
        {error.value && (
          <p class="error" role="alert">
            {error.value}
          </p>
        )}
        <div class="buttons">
          <button type="button" onClick={() => ref.current?.close()}>
            {action ? "Cancel" : "Close"}
          </button>
          {action && (
            <button type="submit" class="primary" disabled={busy.value}>
              {action.label}
            </button>
          )}
        </div>
      </form>
    </dialog>
  );
}

/** Asks for a name, and hands it to save. */
export function askName(title: string, suggestion: string, save: (name: string) => Promise<void>, note?: string): void {
  show(
    <Dialog title={title} action={{ label: "Save", run: (form) => save(String(form.get("name"))) }}>
      {note && <p>{note}</p>}
      <label class="field">
        Name
        <input name="name" defaultValue={suggestion} required onFocus={(event) => event.currentTarget.select()} />
      </label>
    </Dialog>,
  );
}

export function showText(title: string, text: string): void {
  show(
    <Dialog title={title}>
      <textarea readOnly rows={5} aria-label={title} value={text} onFocus={(event) => event.currentTarget.select()} />
    </Dialog>,
  );
}

/** Copies text, or shows it where the browser refuses, as on a lab's server without HTTPS. */
export async function copy(what: string, text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    tell(`${what} copied.`);
  } catch {
    showText(`${what} to copy`, text);
  }
}
