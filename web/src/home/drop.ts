import { find } from "./dom";
import { enhanceForm } from "./forms";

/** Makes the whole page take a dropped or pasted network, and send it with no further click. */
export function enhanceUpload(form: HTMLFormElement): void {
  const chooser = find(form, "input[name=file]", HTMLInputElement);
  const text = find(form, "textarea", HTMLTextAreaElement);
  const paste = find(form, "#paste", HTMLDetailsElement);
  const options = find(form, "#options", HTMLDetailsElement);
  const chosen = find(form, ".chosen", HTMLElement);

  enhanceForm(
    form,
    "api/datasets?opening=true",
    (id) => `datasets/${id}`,
    () => {
      options.open = true;
    },
  );

  function takeFiles(files: FileList | null): void {
    if (!files?.length) return;
    chooser.files = files;
    chosen.textContent = [...files].map((file) => file.name).join(" and ");
    text.value = "";
    paste.open = false;
    form.requestSubmit();
  }

  function forgetFiles(): void {
    chooser.value = "";
    chosen.textContent = "";
  }

  // Choosing the same file again, perhaps mended meanwhile, is a change only if the last choice is forgotten.
  chooser.addEventListener("click", forgetFiles);
  chooser.addEventListener("change", () => takeFiles(chooser.files));
  text.addEventListener("input", forgetFiles);

  document.addEventListener("paste", ({ clipboardData, target }) => {
    const isTyping = target instanceof Element && target.matches("textarea, input:not([type=file])");
    if (!clipboardData || isTyping) return;
    const pasted = clipboardData.getData("text/plain");
    // A spreadsheet's cells come as text, with a picture of them as a file; a copied file, with its name as text.
    if (pasted.trim().includes("\n") || (pasted.trim() && clipboardData.files.length === 0)) {
      forgetFiles();
      text.value = pasted;
      paste.open = true;
      form.requestSubmit();
    } else {
      takeFiles(clipboardData.files);
    }
  });

  const takesDrop = ({ dataTransfer, target }: DragEvent): boolean =>
    Boolean(dataTransfer?.types.includes("Files")) && !(target instanceof HTMLInputElement && target.name === "nodes");
  document.addEventListener("dragover", (event) => {
    if (takesDrop(event)) event.preventDefault();
    form.classList.toggle("dragging", takesDrop(event));
  });
  document.addEventListener("dragleave", () => form.classList.remove("dragging"));
  document.addEventListener("drop", (event) => {
    form.classList.remove("dragging");
    if (!takesDrop(event)) return;
    event.preventDefault();
    takeFiles(event.dataTransfer?.files ?? null);
  });
}
