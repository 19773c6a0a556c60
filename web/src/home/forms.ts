import { type Progress, upload } from "../shared/upload";
import { find } from "./dom";

/**
 * Sends a form through the API, with progress and a way to cancel, and then goes where next says for the id of
 * what was made. After a failure the form stays as it was, files included, to be corrected and sent again.
 */
export function enhanceForm(
  form: HTMLFormElement,
  path: string,
  next: (id: string) => string,
  onFailure?: () => void,
): void {
  const working = find(form, ".working", HTMLElement);
  const stage = find(form, ".stage", HTMLElement);
  const bar = find(form, "progress", HTMLProgressElement);
  const failure = find(form, "[role=alert]", HTMLElement);
  let sending: AbortController | undefined;

  function show({ stage: text, done, total }: Progress): void {
    if (stage.textContent !== text) stage.textContent = text;
    if (total > 0) bar.value = done / total;
    else bar.removeAttribute("value");
  }

  async function send(): Promise<void> {
    sending?.abort();
    const mine = new AbortController();
    sending = mine;
    failure.textContent = "";
    working.hidden = false;
    show({ stage: "Uploading", done: 0, total: 0 });
    try {
      const body = new FormData(form);
      checkSize(body, Number(form.dataset.maxUpload));
      const { id } = await upload<{ id: string }>(path, body, mine.signal, show);
      location.assign(new URL(next(id), document.baseURI));
    } catch (error) {
      if (sending === mine) working.hidden = true;
      if (mine.signal.aborted) return;
      failure.textContent = withoutFlags((error as Error).message);
      onFailure?.();
    }
  }

  find(form, ".cancel", HTMLButtonElement).addEventListener("click", () => sending?.abort());
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    void send();
  });
}

/** The server would refuse it too, but a browser that is still sending may not hear why. */
function checkSize(body: FormData, limit: number): void {
  const bytes = [...body.values()].reduce((sum, value) => sum + (value instanceof File ? value.size : 0), 0);
  const megabytes = (n: number): string => `${(n / 1e6).toLocaleString("en", { maximumSignificantDigits: 3 })} MB`;
  if (bytes > limit) {
    throw new Error(
      `That is ${megabytes(bytes)}, and this server takes up to ${megabytes(limit)}. ` +
        "Compress the file, or start the server with a higher --max-upload.",
    );
  }
}

/** The server's messages name an option by its flag, and the page has a control for it. Quoted text is the user's own. */
function withoutFlags(message: string): string {
  return message.replace(/"(?:[^"\\]|\\.)*"|--([a-z][a-z-]*)/g, (text, name: string | undefined) => {
    const label = name && document.querySelector(`label[for="${name}-field"]`);
    return label ? `“${label.textContent}”` : text;
  });
}
