import { type Signal, useSignal, useSignalEffect } from "@preact/signals";
import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { ink } from "./ink";

export interface Size {
  width: number;
  height: number;
}

export type Pen = CanvasRenderingContext2D;

export function useSize(ref: RefObject<HTMLElement | null>): Signal<Size> {
  const size = useSignal<Size>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;
    const observer = new ResizeObserver(() => {
      size.value = { width: element.clientWidth, height: element.clientHeight };
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [ref, size]);
  return size;
}

/** Clears a canvas and scales it to the screen's pixels. */
export function penFor(canvas: HTMLCanvasElement | null, size: Size): Pen | undefined {
  const pen = canvas?.getContext("2d");
  if (!canvas || !pen || size.width === 0) return undefined;
  const [width, height] = [Math.round(size.width * devicePixelRatio), Math.round(size.height * devicePixelRatio)];
  if (canvas.width !== width || canvas.height !== height) [canvas.width, canvas.height] = [width, height];
  pen.reset();
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = `11px ${ink.value.font}`;
  pen.lineJoin = "round";
  return pen;
}

/** A canvas that is drawn again whenever its size, or a signal that draw reads, changes. */
export function useCanvas(draw: (pen: Pen, size: Size) => void): [RefObject<HTMLCanvasElement | null>, Signal<Size>] {
  const ref = useRef<HTMLCanvasElement | null>(null);
  const size = useSize(ref);
  useSignalEffect(() => {
    const pen = penFor(ref.current, size.value);
    if (pen) draw(pen, size.value);
  });
  return [ref, size];
}

/** Text with a rim of the background, so that it can be read over lines. */
export function haloText(pen: Pen, text: string, x: number, y: number, colour = ink.value.text): void {
  pen.lineWidth = 3;
  pen.strokeStyle = ink.value.panel;
  pen.strokeText(text, x, y);
  pen.fillStyle = colour;
  pen.fillText(text, x, y);
}

export function pointIn(element: Element, event: MouseEvent): [number, number] {
  const box = element.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}

/** Follows a press to its release. It is a click unless the pointer moved a few pixels. */
export function followDrag(
  start: PointerEvent,
  handlers: { move: (event: PointerEvent) => void; click?: () => void; drop?: () => void },
): void {
  if (start.button !== 0) return;
  const done = new AbortController();
  let moved = false;
  const move = (event: PointerEvent): void => {
    moved ||= Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > 3;
    if (moved) handlers.move(event);
  };
  const release = (): void => {
    done.abort();
    (moved ? handlers.drop : handlers.click)?.();
  };
  addEventListener("pointermove", move, { signal: done.signal });
  addEventListener("pointerup", release, { signal: done.signal });
  addEventListener("pointercancel", () => done.abort(), { signal: done.signal });
}
