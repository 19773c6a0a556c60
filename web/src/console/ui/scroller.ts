// Lists of any length, of which only the visible rows exist.
import { type Signal, useSignal, useSignalEffect } from "@preact/signals";
import type { RefObject } from "preact";
import { useRef } from "preact/hooks";
import { useSize } from "./canvas";

/** Browsers cap an element's height; beyond this, scrolling is scaled. */
const tallest = 8_000_000;
const pageRows = 40;

export interface Wanted {
  offset: number;
  count: number;
}

export interface Scroller {
  ref: RefObject<HTMLDivElement | null>;
  onScroll: () => void;
  /** Of the element inside ref that holds the rows. */
  height: number;
  topOf: (index: number) => number;
  /** Whether a row is close enough to the viewport to be worth drawing. */
  isNear: (index: number) => boolean;
  reveal: (index: number) => void;
}

/** Keeps wanted at the rows in view and some around them. */
export function useScroller(total: () => number, rowHeight: () => number, wanted: Signal<Wanted>): Scroller {
  const ref = useRef<HTMLDivElement | null>(null);
  const size = useSize(ref);
  const scrollTop = useSignal(0);
  const height = (): number => Math.min(total() * rowHeight(), tallest);
  const speed = (): number =>
    height() < tallest ? 1 : (total() * rowHeight() - size.value.height) / (tallest - size.value.height);
  const topOf = (index: number): number => index * rowHeight() - scrollTop.value * (speed() - 1);

  useSignalEffect(() => {
    const page = Math.floor((scrollTop.value * speed()) / rowHeight() / pageRows);
    wanted.value = {
      offset: Math.max(0, page - 1) * pageRows,
      count: (3 + Math.ceil(size.value.height / rowHeight() / pageRows)) * pageRows,
    };
  });

  return {
    ref,
    height: height(),
    topOf,
    isNear: (index) => Math.abs(topOf(index) - scrollTop.value - size.value.height / 2) < size.value.height / 2 + 400,
    onScroll: () => {
      scrollTop.value = ref.current?.scrollTop ?? 0;
    },
    reveal: (index) => {
      const element = ref.current;
      if (!element) return;
      const [top, seen] = [index * rowHeight(), element.scrollTop * speed()];
      if (top < seen) element.scrollTop = top / speed();
      else if (top + rowHeight() > seen + element.clientHeight)
        element.scrollTop = (top + rowHeight() - element.clientHeight) / speed();
    },
  };
}
