import { onScreen } from "../network/onScreen";
import { datasetId, status } from "../state/socket";
import { orEverything } from "../state/views";
import { call } from "./actions";

const pngScale = 3;

/** Fetches an export, with the drawing's positions where it shows them. keys are added to the place. */
export function fetchExport(file: string, keys: Record<string, string> = {}): Promise<Response> {
  const { place, positions } = onScreen();
  for (const [key, value] of Object.entries(keys)) place.set(key, value);
  return call("POST", `api/datasets/${datasetId}/export/${file}`, {
    // A table of the selection is one of the whole network while nothing is selected.
    view: place + (/^(members|names|edges|subgraph)\./.test(file) ? orEverything() : ""),
    positions,
  });
}

function save(blob: Blob, file: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = `${status.peek()?.dataset.name.replace(/[^\p{L}\p{N}]+/gu, "-")}-${file}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function toPng(svg: Blob): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  await image.decode();
  const canvas = new OffscreenCanvas(pngScale * image.width, pngScale * image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return canvas.convertToBlob();
}

export async function download(file: string, keys?: Record<string, string>): Promise<void> {
  const blob = await (await fetchExport(file.replace(".png", ".svg"), keys)).blob();
  save(file.endsWith(".png") ? await toPng(blob) : blob, file);
}
