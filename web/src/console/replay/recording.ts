// What a shared page holds in place of a server. internal/share writes it.
import { signal } from "@preact/signals";
import type { RecordedVertex, Recording } from "../state/protocol";

export interface Loaded extends Recording {
  byNumber: Map<number, RecordedVertex>;
}

/** How the network differs from its file, and what the page leaves out. */
export const pageNotes = signal<string[]>([]);

export async function loadRecording(): Promise<Loaded> {
  const text = document.querySelector<HTMLTemplateElement>("#recording")?.content.textContent ?? "";
  const packed = new Blob([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))]);
  const json = new Response(packed.stream().pipeThrough(new DecompressionStream("gzip")));
  const recording = JSON.parse(await json.text()) as Recording;
  for (const [key, reply] of Object.entries(recording.replies)) {
    const map = reply as { nodes: unknown[] };
    if (key.startsWith("map")) map.nodes = map.nodes.map((number) => recording.map_nodes[Number(number)]);
  }
  pageNotes.value = recording.notes;
  return { ...recording, byNumber: new Map(recording.vertices.map((each) => [each.vertex, each])) };
}
