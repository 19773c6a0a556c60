// Runs a drawing's canvas: easing, the camera, and painting no more than changed.
import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import { type Selection, select } from "d3-selection";
import { type D3ZoomEvent, type ZoomTransform, zoom, zoomIdentity } from "d3-zoom";
import { edits } from "../state/edits";
import { penFor, type Size } from "../ui/canvas";
import { ink } from "../ui/ink";
import { between, fitted, gap } from "./camera";
import type { Drawing } from "./drawing";
import type { Box, Point } from "./hulls";
import { drawLabels, type Label } from "./labels";
import { paintDrawing } from "./paint";
import { type Emphasis, Spots } from "./spots";

const easingMilliseconds = 90;
/** A detailed picture of many edges takes long, so it waits until changes have paused for this many milliseconds. */
const detailPause = 160;
const quickEdges = 1500;

/** What a stage shows. Its functions may read signals. */
export interface Source {
  drawing: ReadonlySignal<Drawing | undefined>;
  emphasis: (shown: Drawing) => Emphasis;
  /** The nodes that the camera should frame; undefined for all. */
  framed: (shown: Drawing, emphasis: Emphasis) => number[] | undefined;
  /** Whether another drawing is on its way. This one is then not worth its detail. */
  busy: ReadonlySignal<boolean>;
  /** When this changes, the camera leaves where the user has put it. */
  subject: ReadonlySignal<string>;
}

export interface Painted {
  spots: Spots;
  labels: Label[];
  still: boolean;
}

export class Stage {
  /** The picture as last painted. */
  readonly painted = signal<Painted | undefined>(undefined);
  camera: ZoomTransform = zoomIdentity;
  #follows: "subject" | "everything" | "user" = "subject";
  #handled = false;
  #request: number | undefined;
  #detail: number | undefined;
  #lastPaint = 0;
  readonly #calm = matchMedia("(prefers-reduced-motion: reduce)");
  readonly #zoom = zoom<HTMLElement, unknown>().scaleExtent([0.01, 20_000]);
  readonly #surface: Selection<HTMLElement, unknown, null, undefined>;
  readonly #stops: (() => void)[];
  readonly #look: ReadonlySignal<{ shown: Drawing; emphasis: Emphasis; framed: number[] | undefined } | undefined>;

  /** pans tells whether a press at a point starts to pan. */
  constructor(
    readonly canvas: HTMLCanvasElement,
    surface: HTMLElement,
    readonly size: ReadonlySignal<Size>,
    readonly source: Source,
    pans: (event: MouseEvent) => boolean,
  ) {
    this.#look = computed(() => {
      const shown = source.drawing.value;
      if (!shown) return undefined;
      const emphasis = source.emphasis(shown);
      return { shown, emphasis, framed: source.framed(shown, emphasis) };
    });
    this.#zoom
      .filter((event: MouseEvent) => event.type === "wheel" || (!event.button && pans(event)))
      .clickDistance(3)
      .on("zoom", (event: D3ZoomEvent<HTMLElement, unknown>) => {
        this.camera = event.transform;
        if (event.sourceEvent) this.hold(true);
      })
      .on("end", (event: D3ZoomEvent<HTMLElement, unknown>) => event.sourceEvent && this.#handled && this.hold(false));
    this.#surface = select(surface).call(this.#zoom).on("dblclick.zoom", null);
    this.#stops = [
      source.subject.subscribe(() => {
        this.#follows = "subject";
        this.repaint();
      }),
      effect(() => {
        void [this.#look.value, size.value, ink.value, edits(), source.busy.value];
        this.repaint();
      }),
    ];
  }

  stop(): void {
    for (const stop of this.#stops) stop();
    cancelAnimationFrame(this.#request ?? 0);
    clearTimeout(this.#detail);
  }

  fit(): void {
    this.#follows = "everything";
    this.repaint();
  }

  zoomBy(factor: number): void {
    this.#zoom.scaleBy(this.#surface, factor);
    this.hold(false);
  }

  /** Pans to a point of the canvas if it is out of sight. */
  reveal([x, y]: Point): void {
    const { width, height } = this.size.peek();
    if (x > 0 && y > 0 && x < width && y < height) return;
    this.#zoom.translateTo(this.#surface, ...this.camera.invert([x, y]));
    this.hold(false);
  }

  /** The part of the layout in sight, as left, top, right and bottom; undefined if the camera frames everything. */
  viewport(): number[] | undefined {
    if (this.#follows === "everything" || (this.#follows === "subject" && !this.#look.peek()?.framed)) return undefined;
    const { width, height } = this.size.peek();
    return [...this.camera.invert([0, 0]), ...this.camera.invert([width, height])];
  }

  /** The user has taken over: the camera stays where it is put, and while handled the picture is rough but quick. */
  hold(handled: boolean): void {
    [this.#follows, this.#handled] = ["user", handled];
    this.repaint();
  }

  repaint(): void {
    clearTimeout(this.#detail);
    this.#request ??= requestAnimationFrame((now) => this.#advance(now));
  }

  /** Moves nodes and camera part of the way to their goals, and returns the pixels left to go. */
  #ease(shown: Drawing, framed: number[] | undefined, share: number): number {
    const { goals, places } = shown;
    let left = 0;
    for (let i = 0; i < goals.length; i++) {
      const away = ((places[i] ?? 0) - (goals[i] ?? 0)) * (1 - share);
      places[i] = (goals[i] ?? 0) + away;
      left = Math.max(left, Math.abs(away) * this.camera.k);
    }
    if (this.#follows === "user") return left;
    const goal = fitted(shown, this.size.peek(), this.#follows === "subject" ? framed : undefined);
    this.#zoom.transform(this.#surface, between(this.camera, goal, share));
    return Math.max(left, gap(this.camera, goal, this.size.peek()));
  }

  #advance(now: number): void {
    this.#request = undefined;
    const [look, before] = [this.#look.peek(), this.painted.peek()];
    if (!look || this.size.peek().width === 0) {
      this.#paint(false, false);
      return;
    }
    const elapsed = before?.still ? 16 : now - this.#lastPaint;
    const share = !before || this.#calm.matches ? 1 : 1 - Math.exp(-elapsed / easingMilliseconds);
    const arrived = this.#ease(look.shown, look.framed, share) < 1.5;
    this.#lastPaint = now;
    if (arrived) this.#ease(look.shown, look.framed, 1);
    else this.repaint();

    const still = arrived && look.shown.settled && !this.#handled;
    const quick = look.shown.scene.ends.length <= 2 * quickEdges;
    this.#paint(still && quick, !still || !quick);
    if (still && !quick && !this.source.busy.peek())
      this.#detail = setTimeout(() => this.#paint(true, false), detailPause);
  }

  #paint(still: boolean, rough: boolean): void {
    const [look, size] = [this.#look.peek(), this.size.peek()];
    const pen = penFor(this.canvas, size);
    if (!look || !pen) {
      this.painted.value = undefined;
      return;
    }
    const spots = new Spots(look.shown, this.camera, size, look.emphasis);
    paintDrawing(pen, spots, rough);
    this.painted.value = { spots, labels: drawLabels(pen, spots, rough ? [] : this.#covered(), rough), still };
  }

  /** Where the tools float over the canvas. */
  #covered(): Box[] {
    const own = this.canvas.getBoundingClientRect();
    return [...(this.canvas.parentElement?.querySelectorAll(".floating") ?? [])].map((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return { x: x - own.x, y: y - own.y, width, height };
    });
  }
}
