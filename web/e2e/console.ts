// Ways to drive and to read the console, and the graphs that its tests use.
import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { expect } from "./fixtures";

export interface Drawn {
  name: string;
  colour: number;
  radius: number;
  x: number;
  y: number;
}

/** Listens to the websocket, and returns a way to get the latest settled drawing. */
export function watchDrawing(page: Page): () => Drawn[] {
  let nodes: Drawn[] = [];
  let drawn: Drawn[] = [];
  page.on("websocket", (socket) =>
    socket.on("framereceived", ({ payload }) => {
      if (typeof payload === "string") {
        const message = JSON.parse(payload);
        if (message.type === "scene" && message.data) nodes = message.data.nodes;
      } else if (payload.readUInt32LE(4) === 1) {
        drawn = nodes.map((node, i) => ({
          ...node,
          x: payload.readFloatLE(8 + 8 * i),
          y: payload.readFloatLE(12 + 8 * i),
        }));
      }
    }),
  );
  return () => drawn;
}

export function panel(page: Page, name: string): Locator {
  return page.getByRole("region", { name, exact: true });
}

export function button(page: Page | Locator, name: string | RegExp): Locator {
  return page.getByRole("button", { name, exact: true });
}

export function row(page: Page, rank: number): Locator {
  return panel(page, "Groups").locator(`[data-rank="${rank}"]`);
}

/** Waits until the drawing is at rest, and returns its labels. */
export async function settled(page: Page): Promise<string[]> {
  const names = page.getByRole("list", { name: "Names in the drawing" });
  await expect(names).toHaveAttribute("aria-busy", "false");
  return names.getByRole("listitem").allTextContents();
}

export async function find(page: Page, text: string, key = "Enter"): Promise<void> {
  await page.getByRole("searchbox").fill(text);
  await page.keyboard.press(key);
  await expect(page.getByRole("searchbox")).toHaveValue("");
}

export async function chooseMethod(page: Page, name: string): Promise<void> {
  await button(page, /^Method:/).click();
  await (await methodItem(page, name)).getByRole("button").first().click();
}

/** Unfolds the open menu down to a method. */
export async function methodItem(page: Page, name: string): Promise<Locator> {
  const item = page.locator(`[data-method="${name}"]`);
  await item.waitFor({ state: "attached" });
  if (await item.isHidden()) await page.locator("details", { has: item }).locator("summary").click();
  return item;
}

/** Opens a dataset as links of the first release do, on the peaks of Tight groups. */
export async function openPeaks(page: Page, dataset: string, place = "level=0"): Promise<void> {
  await page.goto(`datasets/${dataset}?${place}`);
}

export async function paste(page: Page, text: string): Promise<void> {
  await page.getByRole("searchbox").evaluate((box, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text", pasted);
    box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

/** Numbers from 0 up to 1, the same for the same seed. */
export function random(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

export async function downloadBy(page: Page, control: Locator): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return readFileSync(await download.path());
}

export async function exported(page: Page, name: string | RegExp): Promise<Buffer> {
  await button(page, "Share").click();
  return downloadBy(page, button(page, name));
}

/** Drags across an element, between shares of its width and height. */
export async function drag(page: Page, over: Locator, from: [number, number], to: [number, number]): Promise<void> {
  const box = await over.boundingBox();
  if (!box) throw new Error("There is nothing to drag over.");
  await page.mouse.move(box.x + from[0] * box.width, box.y + from[1] * box.height);
  await page.mouse.down();
  await page.mouse.move(box.x + to[0] * box.width, box.y + to[1] * box.height, { steps: 6 });
  await page.mouse.up();
}

export function names(prefix: string, count: number): string[] {
  return Array.from({ length: count }, (_, i) => `${prefix}${i + 1}`);
}

export function clique(members: string[]): string[][] {
  return members.flatMap((a, i) => members.slice(i + 1).map((b) => [a, b]));
}

export function csv(edges: string[][]): string {
  return `source,target\n${edges.map((ends) => ends.map((end) => `"${end}"`).join()).join("\n")}\n`;
}
