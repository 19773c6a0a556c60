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
  panel,
  row,
  settled,
  watchDrawing,
} from "./console";
import { expect, test } from "./fixtures";

const file = (name: string, text: string) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

test("find an author, see their group, and export a figure", async ({ page, server }) => {
  await page.goto(`datasets/${await server.sample("cond-mat")}`);
  await settled(page);
  await find(page, "kéndz");
  await expect(panel(page, "Selection")).toContainText("14 vertices · 91 edges");
  expect(await settled(page)).toContain("KENDZIORA, C");
  const figure = String(await exported(page, "Figure as SVG"));
  expect(figure).toContain(">MARGARITONDO, G<");
  expect(figure).toMatch(/#\d+ KENDZIORA, C · GATT, R/);
  const picture = await exported(page, "Figure as PNG");
  expect([picture.toString("latin1", 1, 4), picture.readUInt32BE(16)]).toEqual(["PNG", 3000]);
});

test("compare with known complexes, and download the members for Excel", async ({ page, server }) => {
  const [big, small] = [names("P", 8), names("Q", 5)];
  await page.goto(
    `datasets/${await server.upload("proteins.csv", csv([...clique(big), ...clique(small), ["P1", "Q1"]]))}`,
  );
  await button(page, "+ Compare").click();
  await button(page, /^Import another/).click();
  await page
    .getByLabel("Results file")
    .setInputFiles(file("complexes.txt", `${big.slice(2).join("\t")}\n${small.join("\t")}\tunseen\n`));
  await button(page, "Import").click();
  await expect(panel(page, "Comparisons")).toContainText("unseen");
  const matches = page.getByRole("table", { name: "Best matches" }).getByRole("row");
  await expect(matches).toContainText(["Jaccard", "1.00", "0.75"]);
  await matches.nth(1).getByRole("button").click();
  await page.getByRole("tab", { name: "Members" }).click();
  await expect(page.getByRole("row")).toContainText(["name", ...small]);
  expect((await downloadBy(page, button(page, "Download for Excel"))).includes("xl/worksheets/")).toBe(true);
});

test("colour by an attribute, drag the level line, and read each group's commonest value", async ({ page, server }) => {
  await page.goto(`datasets/${await server.sample("football")}`);
  await page.getByLabel("Colour by").selectOption({ index: 1 });
  await expect(page.getByRole("list", { name: "Legend" }).getByRole("listitem").nth(1)).toContainText(/\(\d+\)/);
  const line = page.getByRole("slider", { name: "Level line" });
  await drag(page, line, [0.5, 0.5], [0.5, 2]);
  await expect(panel(page, "Patterns")).toContainText("5 groups at λ ≥ 6");
  await expect(row(page, 1)).toContainText(/(conference|value) .+ in \d+%/);
  await line.press("Home");
  await expect(panel(page, "Patterns")).toContainText("1 group at λ ≥ 1");
  await button(page, "Show peaks").click();
  await expect(row(page, 13)).toBeAttached();
});

test("read a near-clique in the matrix, drill down, and come back", async ({ page, server }) => {
  const dense = clique(names("v", 139)).filter((_, i) => i % 97 !== 0);
  await page.goto(
    `datasets/${await server.upload("friends.csv", csv([...dense, ...clique(names("w", 6)), ["v1", "w1"]]))}`,
  );
  await row(page, 1).click();
  await page.getByRole("tab", { name: "Matrix" }).click();
  const caption = `139 vertices · ${dense.length.toLocaleString("en-US")} edges`;
  await expect(page.getByRole("tabpanel")).toContainText(caption);
  await page.getByRole("img", { name: /adjacency matrix/ }).hover();
  await expect(page.getByRole("tabpanel")).toContainText(/v\d+ and v\d+: (not )?linked/);
  await button(page, "Drill down").click();
  const trail = page.getByRole("navigation", { name: "Trail" });
  await expect(trail).toContainText(caption);
  await expect(trail.getByRole("link", { name: "friends.csv" })).toHaveAttribute("href", /pattern=1/);
  await expect(row(page, 1)).toContainText("139 vertices");
  await page.goBack();
  await page.mouse.move(0, 0);
  await expect(page.getByRole("tabpanel")).toContainText(caption);
  await expect(trail).toContainText("145 vertices");
});

test("pick two authors, get the group around them, and send the link", async ({ page, server, context }) => {
  const sent = watchDrawing(page);
  await page.goto(`datasets/${await server.sample("netscience")}`);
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
  expect(await settled(page)).toEqual(expect.arrayContaining(["BARABASI, A", "NEWMAN, M"]));

  const colleague = await context.newPage();
  const received = watchDrawing(colleague);
  await colleague.goto(page.url());
  await settled(colleague);
  expect(received().map((node) => node.name)).toEqual(sent().map((node) => node.name));
});

test("select everything in a large network, then sort and scroll its list", async ({ page, server }) => {
  const groups = Array.from({ length: 30_000 }, (_, i) => clique(names(`g${i}-`, i === 29_999 ? 9 : 3 + (i % 3))));
  await page.goto(`datasets/${await server.upload("many.csv", csv(groups.flat()))}`);
  await settled(page);
  await button(page, "Select all").click();
  await expect(panel(page, "Selection")).toContainText(/120,004 vertices are collapsed into \d+ discs/);
  await page.getByLabel("Sort patterns").selectOption("size");
  await page.getByRole("toolbar").evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await expect(row(page, 30_000)).toBeInViewport();
  expect(await page.locator("[data-rank]").count()).toBeLessThan(60);
  await settled(page);
  await page.getByLabel("The selection as a network").focus();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  await expect(panel(page, "Selection")).toContainText("9 vertices · 36 edges");
  await expect(row(page, 1)).toBeInViewport();
});
