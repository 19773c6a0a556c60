// What analysts come to do, each from start to finish.
import {
  button,
  clique,
  csv,
  downloadBy,
  drag,
  exported,
  find,
  names,
  openPeaks,
  panel,
  row,
  settled,
  watchDrawing,
} from "./console";
import { expect, test } from "./fixtures";

const file = (name: string, text: string) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

test("find an author, see their group, and export a figure", async ({ page, server }) => {
  await openPeaks(page, await server.sample("cond-mat"));
  await settled(page);
  await find(page, "kéndz");
  await expect(panel(page, "Zoom")).toContainText("14 vertices");
  expect(await settled(page)).toContain("KENDZIORA, C");
  const figure = String(await exported(page, "Figure as SVG"));
  expect(figure).toContain(">MARGARITONDO, G<");
  expect(figure).toContain(">KENDZIORA, C · GATT, R (14 members)<");
  const picture = await exported(page, "Figure as PNG");
  expect([picture.toString("latin1", 1, 4), picture.readUInt32BE(16)]).toEqual(["PNG", 3000]);
});

test("compare with known complexes, and download the members for Excel", async ({ page, server }) => {
  const [big, small] = [names("P", 8), names("Q", 5)];
  await openPeaks(page, await server.upload("proteins.csv", csv([...clique(big), ...clique(small), ["P1", "Q1"]])));
  await button(page, "+ Compare").click();
  await button(page, /^Import another/).click();
  await page
    .getByLabel("Results file")
    .setInputFiles(file("complexes.txt", `${big.slice(2).join("\t")}\n${small.join("\t")}\tunseen\n`));
  await button(page, "Import").click();
  await expect(panel(page, "Comparisons")).toContainText("unseen");
  const matches = page.getByRole("table", { name: "Best matches" }).getByRole("row");
  await expect(matches).toContainText(["Match", "1.00", "0.75"]);
  await matches.nth(1).getByRole("button").first().click();
  await page.getByRole("tab", { name: "Members" }).click();
  await expect(page.getByRole("row")).toContainText(["Name", ...small]);
  expect((await downloadBy(page, button(page, "Download for Excel"))).includes("xl/worksheets/")).toBe(true);
});

test("colour by an attribute, drag the level line, and read the value that marks each group", async ({
  page,
  server,
}) => {
  await openPeaks(page, await server.sample("football"));
  await page.getByLabel("Colour by").selectOption({ index: 1 });
  await expect(page.getByRole("list", { name: "Legend" }).getByRole("listitem").nth(1)).toContainText(/\(\d+\)/);
  const line = page.getByRole("slider", { name: "Level line" });
  await drag(page, line, [0.5, 0.5], [0.5, 1.8]);
  await expect(panel(page, "Groups")).toContainText(/5 groups.*at λ ≥ 6/);
  await expect(row(page, 1)).toContainText(/\d+% (conference|value) .+/);
  await line.press("Home");
  await expect(panel(page, "Groups")).toContainText(/1 group.*at λ ≥ 1/);
  await button(page, "Show peaks").click();
  await expect(row(page, 13)).toBeAttached();
});

test("read a near-clique in the matrix, drill down, come back and delete the part", async ({
  page,
  server,
  expectedErrors,
}) => {
  expectedErrors.push(/404/);
  const dense = clique(names("v", 139)).filter((_, i) => i % 97 !== 0);
  await openPeaks(page, await server.upload("friends.csv", csv([...dense, ...clique(names("w", 6)), ["v1", "w1"]])));
  await row(page, 1).click();
  await page.getByRole("tab", { name: "Matrix" }).click();
  const caption = `139 vertices · ${dense.length.toLocaleString("en-US")} edges`;
  await expect(page.getByRole("tabpanel")).toContainText(caption);
  await page.getByRole("img", { name: /adjacency matrix/ }).hover();
  await expect(page.getByRole("tabpanel")).toContainText(/v\d+ and v\d+: (not )?linked/);
  await button(page, "Look inside").click();
  const trail = page.getByRole("navigation", { name: "Trail" });
  await expect(trail).toContainText(caption);
  await expect(trail.getByRole("link", { name: "friends.csv" })).toHaveAttribute("href", /pattern=1/);
  await expect(row(page, 1)).toContainText("139 members");
  await page.goBack();
  await page.mouse.move(0, 0);
  await expect(page.getByRole("tabpanel")).toContainText(caption);
  await expect(trail).toContainText("145 vertices");

  await button(page, "More").click();
  await button(page, /^Delete #1/).click();
  await button(page, "Delete").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await page.goForward();
  await expect(page.getByText("Nothing here").or(page.getByText("This dataset has been deleted"))).toBeVisible();
});

test("pick two authors, get the group around them, and send the link", async ({ page, server, context }) => {
  const sent = watchDrawing(page);
  await openPeaks(page, await server.sample("netscience"));
  await settled(page);
  await find(page, "barabasi", "Shift+Enter");
  await page.getByRole("searchbox").fill("newman");
  await button(page, "Pick NEWMAN, M").click();
  await button(page, "Group around these").click();
  await expect(row(page, 1)).toContainText("minimum degree");
  await expect(button(page, /^Method:/)).toContainText("BARABASI, A · NEWMAN, M");
  await expect
    .poll(() => sent().map((node) => node.name))
    .toEqual(expect.arrayContaining(["BARABASI, A", "NEWMAN, M"]));
  await expect(panel(page, "Group")).toContainText("minimum degree");
  await button(page, "Selection only").click();
  await expect.poll(() => settled(page)).toEqual(expect.arrayContaining(["BARABASI, A", "NEWMAN, M"]));

  const colleague = await context.newPage();
  const received = watchDrawing(colleague);
  await colleague.goto(page.url());
  await settled(colleague);
  expect(received().map((node) => node.name)).toEqual(sent().map((node) => node.name));
});

test("a large network opens on the map; sort and scroll its list", async ({ page, server }) => {
  const groups = Array.from({ length: 30_000 }, (_, i) => clique(names(`g${i}-`, i === 29_999 ? 9 : 3 + (i % 3))));
  await openPeaks(page, await server.upload("many.csv", csv(groups.flat())));
  await expect(page.getByRole("tab", { name: "Groups" })).toHaveAttribute("aria-selected", "true");
  await page.getByLabel("Sort groups").selectOption("size");
  await page.getByRole("toolbar").evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await expect(row(page, 30_000)).toBeInViewport();
  expect(await page.locator("[data-rank]").count()).toBeLessThan(60);
  await find(page, "g29999-1");
  await expect(panel(page, "Vertex")).toContainText("8 neighbours");
  await expect(row(page, 1)).toBeInViewport();
});
