// What an export must know to show the drawing as the user sees it.
import { wholeQuery } from "../state/place";
import { tab } from "../state/views";
import { liveStage } from "./Picture";
import { drawing, scene, showsWhole } from "./shown";

/** The place with the keys that name the drawing and its zoom, and the positions of the drawing's nodes if they are known. */
export function onScreen(): { place: URLSearchParams; positions: number[] } {
  const place = new URLSearchParams(wholeQuery());
  const [shown, viewport] = [drawing.peek(), liveStage.peek()?.viewport()];
  place.set("show", showsWhole.peek() ? "whole" : "selection");
  if (tab.peek() === "groups") place.set("tab", "groups");
  if (viewport) place.set("viewport", viewport.map((x) => x.toFixed(4)).join("_"));
  const isCurrent = shown?.settled && shown.id === scene.id.peek() && !scene.waiting.peek();
  return { place, positions: isCurrent ? [...shown.goals] : [] };
}
