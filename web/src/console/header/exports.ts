import { drawing, scene } from "../network/drawing";
import { wholeQuery } from "../state/place";
import { datasetId, status } from "../state/socket";
import { orEverything } from "../state/views";
import { call } from "./actions";

const pngScale = 3;

/** Fetches an export, with the drawing's positions where it shows them. */
export function fetchExport(file: string): Promise<Response> {
  const shown = drawing.peek();
  const isCurrent = shown?.id === scene.id.peek() && !scene.waiting.peek();
  return call("POST", `api/datasets/${datasetId}/export/${file}`, {
    // A table of the selection is one of the whole network while nothing is selected.
    view: wholeQuery() + (/^(members|names|edges)\./.test(file) ? orEverything() : ""),
    positions: isCurrent ? [...shown.goals] : [],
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

export async function download(file: string): Promise<void> {
  const blob = await (await fetchExport(file.replace(".png", ".svg"))).blob();
  save(file.endsWith(".png") ? await toPng(blob) : blob, file);
}
