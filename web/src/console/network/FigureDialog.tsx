// Chooses a figure's panels and title, with the figure itself beside the choice.
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { download, fetchExport } from "../header/exports";
import { messageOf } from "../state/notices";
import { status } from "../state/socket";
import { tab } from "../state/views";
import { Dialog } from "../ui/Dialog";

const panels = { network: "Network", map: "Map of groups", matrix: "Matrix", summary: "Summary", zoom: "Zoom" };
const formats = { svg: "SVG, for editing and print", png: "PNG, 3,000 pixels wide" };
const previewPause = 250;

function Preview({ keys }: { keys: Record<string, string> }): VNode {
  const shown = useSignal<{ url?: string; error?: string }>({});
  const wanted = JSON.stringify(keys);
  useEffect(() => {
    let isWanted = true;
    const show = (next: { url?: string; error?: string }): void => {
      if (isWanted) shown.value = next;
    };
    const timer = setTimeout(async () => {
      try {
        const svg = await (await fetchExport("figure.svg", JSON.parse(wanted) as typeof keys)).text();
        show({ url: URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })) });
      } catch (failure) {
        show({ error: messageOf(failure) });
      }
    }, previewPause);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [wanted, shown]);
  const { url, error } = shown.value;
  useEffect(() => () => URL.revokeObjectURL(url ?? ""), [url]);
  return url ? <img src={url} alt="The figure as it will be saved" /> : <p>{error ?? "Drawing the figure…"}</p>;
}

export function FigureDialog(): VNode {
  const chosen = useSignal([tab.peek() === "groups" ? "map" : tab.peek() === "matrix" ? "matrix" : "network"]);
  const title = useSignal(status.peek()?.dataset.name ?? "");
  const keys = { panels: chosen.value.join(), title: title.value.trim() };
  const toggle = (panel: string): void => {
    const others = chosen.value.filter((each) => each !== panel);
    chosen.value = others.length < chosen.value.length ? others : [...others, panel];
  };
  const save = async (form: FormData): Promise<void> => {
    if (chosen.value.length === 0) throw new Error("Choose at least one panel.");
    await download(`figure.${form.get("format")}`, keys);
  };
  return (
    <Dialog title="Figure" action={{ label: "Download", run: save }}>
      <div class="figure-choice">
        <div>
          <label class="field">
            Title
            <input
              value={title.value}
              placeholder="None, for a caption of your own"
              onInput={(event) => {
                title.value = event.currentTarget.value;
              }}
            />
          </label>
          <fieldset>
            <legend>Panels</legend>
            {Object.entries(panels).map(([panel, name]) => (
              <label key={panel}>
                <input type="checkbox" checked={chosen.value.includes(panel)} onChange={() => toggle(panel)} /> {name}
              </label>
            ))}
          </fieldset>
          <fieldset>
            <legend>Format</legend>
            {Object.entries(formats).map(([format, name]) => (
              <label key={format}>
                <input type="radio" name="format" value={format} defaultChecked={format === "svg"} /> {name}
              </label>
            ))}
          </fieldset>
        </div>
        <div class="preview">{chosen.value.length > 0 ? <Preview keys={keys} /> : <p>Choose a panel.</p>}</div>
      </div>
    </Dialog>
  );
}
