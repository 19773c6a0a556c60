// Reads what the drawing's canvas was told to paint, so that tests need not trust the page's own account of it.
import type { Locator, Page } from "@playwright/test";

export interface Painting {
  /** In the page's coordinates. */
  circles: { x: number; y: number; radius: number; colour: string }[];
  texts: { text: string; left: number; top: number; right: number; bottom: number }[];
  squares: number;
  /** The strokes that carry arrowheads. */
  arrows: number;
}

/** Call it before the page opens. */
export async function watchCanvas(page: Page): Promise<() => Promise<Painting>> {
  await page.addInitScript(() => {
    const prototype = CanvasRenderingContext2D.prototype;
    const after = (name: string, record: (pen: CanvasRenderingContext2D, painting: Painting, args) => void): void => {
      const original = prototype[name];
      prototype[name] = function (...args) {
        if (name === "reset" || !this.canvas.painting)
          this.canvas.painting = { circles: [], texts: [], squares: 0, arrows: 0 };
        record(this, this.canvas.painting, args);
        return original.apply(this, args);
      };
    };
    after("reset", () => {});
    after("rect", (_, painting) => painting.squares++);
    after("fill", (_, painting, [heads]) => (painting.arrows += heads ? 1 : 0));
    after("arc", (pen, painting, [x, y, radius, from, to]) => {
      if (from === 0 && to === 2 * Math.PI) painting.circles.push({ x, y, radius, colour: String(pen.fillStyle) });
    });
    after("fillText", (pen, painting, [text, x, y]) => {
      const box = pen.measureText(text);
      const [left, right] = [x - box.actualBoundingBoxLeft, x + box.actualBoundingBoxRight];
      if (text)
        painting.texts.push({
          text,
          left,
          right,
          top: y - box.actualBoundingBoxAscent,
          bottom: y + box.actualBoundingBoxDescent,
        });
    });
  });
  return () =>
    page
      .locator(".picture canvas")
      .first()
      .evaluate((canvas) => {
        const { x, y } = canvas.getBoundingClientRect();
        const { circles, texts, ...counts }: Painting = canvas.painting;
        return {
          ...counts,
          circles: circles.map((c) => ({ ...c, x: c.x + x, y: c.y + y })),
          texts: texts.map((t) => ({
            ...t,
            left: t.left + x,
            right: t.right + x,
            top: t.top + y,
            bottom: t.bottom + y,
          })),
        };
      });
}

/** The texts that lie over a circle or over an earlier text. */
export function collisions({ circles, texts }: Painting): string[] {
  const gap = (low: number, high: number, at: number): number => Math.max(low - at, 0, at - high);
  return texts
    .filter(
      (t, i) =>
        circles.some((c) => Math.hypot(gap(t.left, t.right, c.x), gap(t.top, t.bottom, c.y)) < c.radius - 0.5) ||
        texts.slice(0, i).some((u) => t.left < u.right && u.left < t.right && t.top < u.bottom && u.top < t.bottom),
    )
    .map(({ text }) => text);
}

/** The circle that a label stands by. */
export function circleOf({ circles, texts }: Painting, name: string): { x: number; y: number } {
  const label = texts.find(({ text }) => text === name);
  if (!label) throw new Error(`Nothing is labelled ${name}.`);
  const gap = ({ x, y, radius }: Painting["circles"][number]): number =>
    Math.hypot(Math.max(label.left - x, 0, x - label.right), Math.max(label.top - y, 0, y - label.bottom)) - radius;
  return circles.reduce((a, b) => (gap(a) <= gap(b) ? a : b));
}

export function listed(page: Page, name: string): Locator {
  return page.getByRole("list", { name }).getByRole("listitem");
}

/** The canvas that takes the pointer and the keys. */
export function surface(page: Page): Locator {
  return page.locator(".picture canvas").last();
}
