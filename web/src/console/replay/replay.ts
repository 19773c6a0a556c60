// Stands in for the server in a shared page.
import { batch } from "@preact/signals";
import { messageOf, tell } from "../state/notices";
import { get, open } from "../state/place";
import type { Replies, Request, Scene } from "../state/protocol";
import { answerWith, deliver, frame } from "../state/socket";
import { answerers } from "./answers";
import { type Loaded, loadRecording } from "./recording";

function answer(page: Loaded, id: number, type: keyof Replies, request: Request): void {
  let data: unknown;
  try {
    const answerer = answerers[type];
    if (!answerer) throw new Error("That needs the DVIG console; this page has no server.");
    data = answerer(page, new URLSearchParams(request.view), request);
  } catch (error) {
    // The console shows the other faults itself.
    if (type === "vertex") tell(messageOf(error), true);
    deliver({ id, type, error: messageOf(error) });
    return;
  }
  deliver({ id, type, data });
  if (type === "scene") frame.value = { id, settled: true, places: Float32Array.from((data as Scene).places ?? []) };
}

export async function replay(): Promise<void> {
  const page = await loadRecording();
  answerWith((id, type, request) => queueMicrotask(() => answer(page, id, type, request)));
  batch(() => {
    if (get("run") !== page.status.runs[0]?.id) open(new URLSearchParams(page.place), "replace");
    deliver({ id: 0, type: "hello", data: page.hello });
    deliver({ id: 0, type: "status", data: page.status });
  });
}
