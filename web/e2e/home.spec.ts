import type { Page } from "@playwright/test";
import { expect, expectAccessible, type Server, test } from "./fixtures";

const triangle = "source,target\na,b\nb,c\nc,a\nc,d\n";
const consolePage = /\/datasets\/\w+(\?|$)/;

function file(name: string, text: string): { name: string; mimeType: string; buffer: Buffer } {
  return { name, mimeType: "text/plain", buffer: Buffer.from(text) };
}

async function datasets(server: Server): Promise<unknown[]> {
  return (await fetch(`${server.url}api/datasets`)).json();
}

function drop(page: Page, files: Record<string, string>): Promise<void> {
  return page.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
}

test("edges and a node table dropped together open the console with no click", async ({ page, server }) => {
  await page.goto("./");
  await drop(page, { "nodes.csv": "id,label\na,Ada\n", "edges.csv": triangle });
  await expect(page).toHaveURL(consolePage);
  expect(await datasets(server)).toMatchObject([{ name: "edges.csv", edges: 4, nodes: { name: "nodes.csv" } }]);
});

test("cells pasted from a spreadsheet open the console, not the picture that comes along", async ({ page, server }) => {
  await page.goto("./");
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "Ada L\tGrace H\r\nGrace H\tAlan T\r\n");
    clipboardData.items.add(new File(["\x89PNG"], "image.png"));
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await expect(page).toHaveURL(consolePage);
  expect(await datasets(server)).toMatchObject([{ name: "pasted text", vertices: 3, edges: 2 }]);
});

test("a failed reading is corrected without choosing the file again", async ({ page, server, expectedErrors }) => {
  expectedErrors.push(/status of 400/);
  await page.goto("./");
  await page.getByLabel("Choose a file").setInputFiles(file("odd.txt", "a!b\nb!c\nc!a\n"));
  await expect(page.getByRole("alert")).toContainText("odd.txt");
  await expectAccessible(page);
  expect(await datasets(server)).toEqual([]);
  await page.getByLabel("Separator").fill("!");
  await page.getByRole("button", { name: "Find the groups" }).click();
  await expect(page).toHaveURL(consolePage);
  expect(await datasets(server)).toMatchObject([{ vertices: 3, edges: 3 }]);
});

test("a long reading shows its progress, and cancelling leaves nothing", async ({ page, server }) => {
  await page.goto("./");
  const polled = page.waitForResponse((answer) => answer.url().includes("api/progress/") && answer.status() === 200);
  const requested = page.waitForRequest(/api\/progress\//);
  await page.evaluate(async () => {
    // A small upload that takes many seconds to read: one compressed piece, over and over.
    const text = new Blob([`a b\n${"# a comment\n".repeat(500_000)}`]);
    const piece = await new Response(text.stream().pipeThrough(new CompressionStream("gzip"))).blob();
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(Array(2000).fill(piece), "long.txt.gz"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  await polled;
  await expect(page.getByRole("progressbar")).toHaveAttribute("value");
  await expect(page.getByRole("status")).toContainText("Reading");
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByRole("progressbar")).toBeHidden();
  const progress = (await requested).url();
  await expect.poll(async () => (await fetch(progress)).status).toBe(204);
  expect(await datasets(server)).toEqual([]);
});

test("a file over the limit is refused before it is sent", async ({ page, server }) => {
  await server.stop();
  await server.start("--max-upload", "1MB");
  await page.goto("./");
  await drop(page, { "large.txt": "1 2\n".repeat(500_000) });
  await expect(page.getByRole("alert")).toContainText("That is 2 MB, and this server takes up to 1 MB");
});

test("the home page is accessible in both themes, and remembers the choice", async ({ page, server }) => {
  await server.upload("<b>bold</b>.csv", triangle);
  await page.goto("./");
  await expect(page.locator(".sample .outline")).toHaveCount(await page.locator(".sample").count());
  await expect(page.getByText("The Stanford GraphBase")).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel("Theme").selectOption("dark");
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  await expectAccessible(page);
  await page.getByRole("button", { name: /^Delete / }).click();
  await expectAccessible(page);
});

test("mining shows on its dataset's card, and stops from there", async ({ page, server }) => {
  // Most of all pairs, scattered: listing the largest cliques takes hours.
  let edges = "";
  let seed = 1;
  for (let u = 0; u < 500; u++) {
    for (let v = 0; v < u; v++) {
      seed = (seed * 48271) % 2147483647;
      if (seed % 10 < 9) edges += `${u} ${v}\n`;
    }
  }
  const runs = `${server.url}api/datasets/${await server.upload("dense.txt", edges)}/runs`;
  await fetch(`${runs}?wait=3600`, { method: "POST", body: '{"method": "dn"}' });
  await fetch(runs, { method: "POST", body: '{"method": "cliques"}' });
  await page.goto("./");
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(page.locator("[data-active]")).toHaveCount(0);
  expect(await (await fetch(runs)).json()).toMatchObject([
    { method: "dn", state: "done" },
    { method: "groups", state: "done" },
    { method: "cliques", state: "done", stopped: true },
  ]);
});

test("the token is asked for once, and the link's page then opens", async ({ page, server, expectedErrors }) => {
  expectedErrors.push(/status of 401/);
  const id = await server.upload("edges.csv", triangle);
  await server.stop();
  await server.start("--token", "secret");
  await page.goto(`datasets/${id}/import?read=same`);
  await expectAccessible(page);
  await page.getByLabel("Token").fill("secret");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(`datasets/${id}/import?read=same`);
  await page.goto("./");
  await drop(page, { "more.csv": triangle });
  await expect(page).toHaveURL(consolePage);
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("a file is uploaded, renamed and deleted, and a sample opens", async ({ page, server }) => {
    await page.goto("./");
    await page.locator("input[name=file]").setInputFiles(file("edges.csv", triangle));
    await page.getByRole("button", { name: "Find the groups" }).click();
    await expect(page).toHaveURL(consolePage);

    await page.goto("./");
    await page.getByRole("button", { name: "Rename edges.csv" }).click();
    await page.getByRole("textbox", { name: "Name", exact: true }).fill("<i>Friends</i>");
    await page.keyboard.press("Enter");
    await page.getByRole("button", { name: "Delete <i>Friends</i>" }).click();
    await expect(page.getByRole("dialog")).toContainText("Its 2 runs will go with it");
    await page.getByRole("button", { name: "Delete", exact: true }).click();
    await expect(page.getByRole("heading", { name: "Your datasets" })).toBeHidden();

    await page.getByRole("button", { name: "Les Misérables" }).click();
    await expect(page).toHaveURL(consolePage);
    expect(await datasets(server)).toMatchObject([{ sample: "lesmis" }]);
  });
});
