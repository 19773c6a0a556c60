// Times the drawing of the file that DVIG_BENCH_GRAPH names, without a GPU. docs/layout.md has the command.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { Locator, Page } from "@playwright/test";
import { surface } from "./canvas";
import { panel, row, settled } from "./console";
import { expect, test } from "./fixtures";

const dragSteps = 180;

/** Drags from a point of an element along a wave, a step each frame, and describes the times between frames. */
async function timeDrag(page: Page, over: Locator, from: [number, number], reach: number): Promise<string> {
  const box = (await over.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  const [x, y] = [box.x + from[0] * box.width, box.y + from[1] * box.height];
  await page.mouse.move(x, y);
  await page.mouse.down();
  const times = await page.evaluateHandle(() => {
    const frames: number[] = [];
    const note = (now: number): void => {
      frames.push(now);
      requestAnimationFrame(note);
    };
    requestAnimationFrame(note);
    return frames;
  });
  for (let step = 1; step <= dragSteps; step++)
    await page.mouse.move(x + reach * box.width * Math.sin((step * Math.PI) / 120) ** 2, y);
  const frames = await times.jsonValue();
  await page.mouse.up();
  await settled(page);
  const gaps = frames.slice(1).map((time, i) => time - frames[i]);
  const at = (share: number): string => gaps.sort((a, b) => a - b)[Math.floor(share * gaps.length)].toFixed(0);
  return `median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms, of ${gaps.length} frames`;
}

test("the whole drawing settles, and is dragged", async ({ page, server }) => {
  const path = process.env.DVIG_BENCH_GRAPH ?? "";
  await page.goto(`datasets/${await server.upload(basename(path), new Uint8Array(readFileSync(path)))}`);
  await expect(row(page, 1)).toBeVisible();
  const runs = page.url().replace(/datasets\/(\w+).*/, "api/datasets/$1/runs");
  await expect.poll(async () => (await fetch(runs)).text()).not.toMatch(/"(queued|running)"/);
  await page.getByRole("tab", { name: "Members" }).click();
  await page.reload();
  await expect(page.getByRole("table")).toBeVisible();

  const settling = await page.getByRole("tab", { name: "Network" }).evaluate(async (tab: HTMLElement) => {
    const start = performance.now();
    tab.click();
    while (!document.querySelector(".picture [aria-busy=false]")) await new Promise(requestAnimationFrame);
    return performance.now() - start;
  });
  const summary = panel(page, "Summary").locator("canvas").last();
  const lines = [
    `settled: ${(settling / 1000).toFixed(2)} s`,
    `panning the drawing: ${await timeDrag(page, surface(page), [0.01, 0.02], 0.2)}`,
    `selecting in the summary: ${await timeDrag(page, summary, [0.2, 0.5], 0.75)}`,
  ];
  process.stdout.write(`${lines.join("\n")}\n`);
});
