// Runs the drawing's canvas: easing, the camera, and painting no more than changed.
import { effect, type ReadonlySignal, signal } from "@preact/signals";
import { type Selection, select } from "d3-selection";
import { type D3ZoomEvent, type ZoomTransform, zoom, zoomIdentity } from "d3-zoom";
import { edits } from "../state/edits";
import { penFor, pointIn, type Size } from "../ui/canvas";
import { ink } from "../ui/ink";
import { between, fitted, gap } from "./camera";
import { type Drawing, drawing, pins, subject } from "./drawing";
import { drawLabels } from "./labels";
import { paintEdges, paintEdits, paintNodes } from "./paint";
import { type Spot, Spots } from "./spots";

const easingMilliseconds = 90;
const calm = matchMedia("(prefers-reduced-motion: reduce)");

export class Stage {
  /** The picture as last painted. */
  readonly picture = signal<{ spots: Spots; labelled: Spot[]; still: boolean } | undefined>(undefined);
  camera: ZoomTransform = zoomIdentity;
  #fitting = true;
  #handled = false;
  #request: number | undefined;
  #lastPaint = 0;
  readonly #zoom = zoom<HTMLElement, unknown>().scaleExtent([0.01, 80]);
  readonly #surface: Selection<HTMLElement, unknown, null, undefined>;
  readonly #stops: (() => void)[];

  constructor(
    readonly canvas: HTMLCanvasElement,
    surface: HTMLElement,
    readonly size: ReadonlySignal<Size>,
  ) {
    this.#zoom
      .filter(
        (event: MouseEvent) =>
          event.type === "wheel" || (!event.button && !this.picture.peek()?.spots.at(...pointIn(surface, event))),
      )
      .clickDistance(3)
      .on("zoom", (event: D3ZoomEvent<HTMLElement, unknown>) => {
        this.camera = event.transform;
        if (event.sourceEvent) this.hold(true);
      })
      .on("end", (event: D3ZoomEvent<HTMLElement, unknown>) => event.sourceEvent && this.#handled && this.hold(false));
    this.#surface = select(surface).call(this.#zoom).on("dblclick.zoom", null);
    this.#stops = [
      subject.subscribe(() => this.fit()),
      effect(() => {
        void [drawing.value, size.value, ink.value, pins.value, edits()];
        this.repaint();
      }),
    ];
  }

  stop(): void {
    for (const stop of this.#stops) stop();
    cancelAnimationFrame(this.#request ?? 0);
  }

  fit(): void {
    this.#fitting = true;
    this.repaint();
  }

  zoomBy(factor: number): void {
    this.#zoom.scaleBy(this.#surface, factor);
    this.hold(false);
  }

  /** The user has taken over: the camera stays where it is put, and while handled the picture is rough but quick. */
  hold(handled: boolean): void {
    [this.#fitting, this.#handled] = [false, handled];
    this.repaint();
  }

  repaint(): void {
    this.#request ??= requestAnimationFrame((now) => this.#paint(now));
  }

  /** Moves nodes and camera part of the way to their goals, and returns the pixels left to go. */
  #ease(shown: Drawing, size: Size, share: number): number {
    let left = 0;
    for (const [i, goal] of shown.goals.entries()) {
      const place = goal + ((shown.places[i] ?? goal) - goal) * (1 - share);
      shown.places[i] = place;
      left = Math.max(left, Math.abs(goal - place) * this.camera.k);
    }
    if (!this.#fitting) return left;
    const goal = fitted(shown, size);
    this.#zoom.transform(this.#surface, between(this.camera, goal, share));
    return Math.max(left, gap(this.camera, goal, size));
  }

  #paint(now: number): void {
    this.#request = undefined;
    const [shown, size, before] = [drawing.peek(), this.size.peek(), this.picture.peek()];
    const pen = penFor(this.canvas, size);
    if (!shown || !pen) {
      this.picture.value = undefined;
      return;
    }
    const elapsed = before?.still ? 16 : now - this.#lastPaint;
    this.#lastPaint = now;
    const arrived =
      this.#ease(shown, size, !before || calm.matches ? 1 : 1 - Math.exp(-elapsed / easingMilliseconds)) < 0.75;
    if (arrived) this.#ease(shown, size, 1);
    else this.repaint();

    const still = arrived && shown.settled && !this.#handled;
    const spots = new Spots(shown, this.camera);
    paintEdges(pen, spots, !still);
    paintEdits(pen, spots);
    paintNodes(pen, spots.all, pins.peek());
    const labelled = still || spots.all.length <= 300 ? drawLabels(pen, size, spots.all) : [];
    this.picture.value = { spots, labelled, still };
  }
}
