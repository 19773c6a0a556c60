// The console's core views and its manners.
import {
  button,
  chooseMethod,
  clique,
  csv,
  drag,
  exported,
  find,
  methodItem,
  names,
  openPeaks,
  panel,
  row,
  settled,
  watchDrawing,
} from "./console";
import { expect, expectAccessible, test } from "./fixtures";

test("an upload leads, with no click, to named groups and the whole network without overlaps", async ({
  page,
  server,
}) => {
  const original = await page.request.get(`api/datasets/${await server.sample("lesmis")}/file`);
  const drawing = watchDrawing(page);
  await page.goto("./");
  await page
    .locator("input[type=file]")
    .first()
    .setInputFiles({ name: "lesmis.gml.gz", mimeType: "application/gzip", buffer: await original.body() });
  await expect(row(page, 1)).toContainText(/\w+ · \w+.*\d+ members · \d+% linked/);
  await expect(panel(page, "Overview")).toContainText("Weights were used");
  expect(await settled(page)).toContain("Valjean");
  const nodes = drawing();
  expect(nodes).toHaveLength(77);
  const overlapping = nodes.filter((a) =>
    nodes.some((b) => a !== b && Math.hypot(a.x - b.x, a.y - b.y) < a.radius + b.radius),
  );
  expect(overlapping).toEqual([]);
  expect(await page.locator("body").innerText()).not.toMatch(/λ|pattern|exact|--\w|\d\/\d/i);
});

test("the plots select, and Back and reload keep the place", async ({ page, server }) => {
  await openPeaks(page, await server.sample("netscience"));
  const [summary, zoom] = [panel(page, "Summary").locator("canvas"), panel(page, "Zoom")];
  await settled(page);
  await summary.click({ position: { x: 55, y: 80 } });
  await expect(page).toHaveURL(/pattern=1/);
  await expect(zoom).toContainText("20 vertices");
  await drag(page, summary, [0.4, 0.5], [0.6, 0.5]);
  await expect(page).toHaveURL(/from=\d+.*to=\d+/);
  const dragged = new URL(page.url()).searchParams;
  const size = Number(dragged.get("to")) - Number(dragged.get("from"));
  await page.reload();
  await expect(zoom).toContainText(`${size} vertices`);
  await drag(page, summary, [0.5, 0.5], [0.7, 0.5]);
  expect(Number(new URL(page.url()).searchParams.get("from"))).toBeGreaterThan(Number(dragged.get("from")));
  await expect(zoom).toContainText(`${size} vertices`);
  await zoom.locator("canvas").hover();
  await page.mouse.wheel(0, -120);
  await expect(zoom).not.toContainText(`${size} vertices`);
  for (let i = 0; i < 3; i++) await page.goBack();
  await expect(zoom).toContainText("20 vertices");
});

test("the keyboard reaches groups, vertices and tabs", async ({ page, server }) => {
  await openPeaks(page, await server.sample("netscience"));
  await settled(page);
  await page.keyboard.press("j");
  await page.keyboard.press("j");
  await expect(row(page, 2)).toHaveAttribute("aria-current", "true");
  await expect(panel(page, "Group")).toContainText("10 members");
  await button(page, "Selection only").click();
  await settled(page);
  await page.getByLabel(/^The network\./).focus();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  await expect(panel(page, "Vertex")).toContainText("9 neighbours");
  await page.keyboard.press("Escape");
  await expect(panel(page, "Vertex")).toBeHidden();
  await page.keyboard.press("4");
  await expect(page.getByRole("row")).toHaveCount(11);
  await page.getByRole("toolbar", { name: /^Group list/ }).press("Shift+ArrowDown");
  await expect(panel(page, "Selection")).toContainText("They fall into 2 groups");
  await page.keyboard.press("Escape");
  await expect(panel(page, "Overview")).toBeVisible();
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`every view is accessible in the ${colorScheme} theme`, async ({ page, server }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width: 1024, height: 768 });
    await page.goto(`datasets/${await server.sample("changing")}?edit=cut.0.1&level=2`);
    await find(page, "A1");
    await expect(panel(page, "Vertex")).toBeVisible();
    await page.getByLabel("Colour by").selectOption({ index: 1 });
    await button(page, "+ Compare").click();
    await expectAccessible(page);
    await (await methodItem(page, "core")).getByRole("button").click();
    await expect(page.getByRole("table", { name: "Best matches" })).toBeVisible();
    await expectAccessible(page);
    for (const tab of ["Matrix", "Members", "Edges"]) {
      await page.getByRole("tab", { name: tab }).click();
      await expect(page.getByRole("tabpanel")).toContainText(/\d (vertices|edges)/);
      await expectAccessible(page);
    }
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(1024);
  });
}

test("labels stay text in every view and export", async ({ page, server }) => {
  const markup = "<img src=x onerror=alert(1)>";
  await openPeaks(page, await server.upload("odd.csv", csv(clique([markup, "=1+1", "c", "d"]))));
  await expect(row(page, 1)).toContainText(`${markup} · =1+1`);
  expect(await settled(page)).toContain(markup);
  await find(page, "onerror");
  await expect(panel(page, "Vertex")).toContainText(markup);
  const figure = String(await exported(page, "Figure as SVG"));
  expect(figure).toContain("&lt;img src=x");
  for (const xml of [figure, await exported(page, "Subgraph as GraphML"), await exported(page, "Subgraph as GEXF")])
    expect(String(xml)).not.toContain("<img");
  for (const table of ["Members as CSV", "Groups as CSV"]) {
    const text = String(await exported(page, table));
    expect(text).toContain("=1+1");
    expect(text).not.toMatch(/(^|,)"?=/m);
  }
  await page.getByRole("tab", { name: "Members" }).click();
  await expect(page.getByRole("cell", { name: markup })).toBeVisible();
  await expect(page.locator("img")).toHaveCount(0);
});

test("an empty result explains itself, and other methods say how exact they are", async ({ page, server }) => {
  const bipartite = names("a", 3).flatMap((a) => names("b", 9).map((b) => [a, b]));
  await openPeaks(page, await server.upload("two-sided.csv", csv(bipartite)));
  await expect(panel(page, "Groups")).toContainText("no triangles");
  await expect(button(page, "Find groups another way")).toBeVisible();
  await page.goto(`${page.url()}&bundle=1`);
  await expect(panel(page, "Views")).toContainText("Bundled: 27 edges drawn as 12");
  await chooseMethod(page, "densest");
  await expect(panel(page, "Overview")).toContainText("exactly 9/4");

  await openPeaks(page, await server.sample("cond-mat"));
  await chooseMethod(page, "greedy++");
  await expect(page.getByText("not exact")).toBeVisible();
  await expect(page.getByRole("img", { name: "The gap, round by round" })).toBeVisible();
  await button(page, /^Method:/).click();
  await methodItem(page, "bitridn");
  await button(page, "Settings of bitridn").click();
  await page.getByRole("textbox").fill("2");
  await button(page, "Run").click();
  await expect(page.getByText("upper bound", { exact: true })).toBeVisible();
  await expect(page.getByRole("list", { name: "Lines" })).toContainText("Round 1");
  await expect(row(page, 1)).toContainText("λ ≤");
  await expect(panel(page, "Overview")).toContainText("After round 2: the true heights are at most these.");
});

test("a bad parameter is refused where it was typed", async ({ page, server, expectedErrors }) => {
  expectedErrors.push(/status of 400/);
  await openPeaks(page, await server.sample("lesmis"));
  await button(page, /^Method:/).click();
  await methodItem(page, "quasi-clique");
  await button(page, "Settings of quasi-clique").click();
  await page.getByRole("textbox").fill("7");
  await button(page, "Run").click();
  await expect(page.getByRole("alert")).toContainText("alpha must be a number from");
});

test("a saved view survives a restart, which the page reports and rides out", async ({
  page,
  server,
  expectedErrors,
}) => {
  expectedErrors.push(/WebSocket connection|CONNECTION_REFUSED/);
  await openPeaks(page, await server.sample("netscience"));
  await row(page, 5).click();
  await button(page, "More").click();
  await button(page, "Save this view…").click();
  await page.getByRole("textbox").fill("Fifth");
  await button(page, "Save").click();
  await expect(page.getByText("Saved.")).toBeVisible();
  await server.stop();
  await expect(page.getByText("The connection is lost")).toBeVisible();
  await row(page, 1).click();
  await server.start();
  await expect(panel(page, "Group")).toContainText("20 members");
  await button(page, "More").click();
  await button(page, /^Fifth/).click();
  await expect(row(page, 5)).toHaveAttribute("aria-current", "true");
});
