// The shared page: one HTML file, with no server behind it.
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Page } from "@playwright/test";
import { button, clique, csv, exported, find, names, panel, paste, row, settled } from "./console";
import { expect, expectAccessible, type Server, test } from "./fixtures";

const markup = "</script></template><img src=x onerror=alert(1)>";

/** Cliques of 9, 8, 7, ... members in a ring, and a loner on the first. */
function teams(): string {
  const all = [[markup, "Zoë", ...names("A", 7)], ...[..."BCDE"].map((letter, i) => names(letter, 8 - i))];
  const ring = all.map((team, i) => [team[2], all[(i + 1) % all.length][3]]);
  return csv([...all.flatMap(clique), ...ring, ["A7", "loner"]]);
}

/** Saves the console's page, stops the server, and opens the file with the network cut off. */
async function share(page: Page, server: Server): Promise<string> {
  const file = test.info().outputPath("page.html");
  writeFileSync(file, await exported(page, /^Interactive page/));
  await page.goto("about:blank");
  await server.stop();
  await page.context().setOffline(true);
  page.on("request", (request) => expect(request.url()).toMatch(/^(file|data):/));
  await page.goto(pathToFileURL(file).href);
  return file;
}

const named = (page: Page, text: string) => panel(page, "Groups").locator("[data-rank]", { hasText: text });

test("share one file, stop the server, and explore the file offline", async ({ page, server }) => {
  const given = `<b>Mine</b> & ${markup}`;
  await page.goto(`datasets/${await server.upload("<i>teams.csv", teams())}`);
  await named(page, "8 members").click();
  await button(page, "Rename").click();
  await page.keyboard.type(given);
  await page.keyboard.press("Enter");
  await expect(named(page, given)).toBeVisible();
  const [list, card] = [await panel(page, "Groups").locator("[data-rank]").allInnerTexts(), panel(page, "Group")];
  const verdict = await card.locator("p").first().innerText();
  await share(page, server);

  await expect(page).toHaveTitle("<i>teams.csv · DVIG");
  await expect(card.getByRole("heading", { name: given })).toBeVisible();
  await expect(card).toContainText(verdict);
  expect(await panel(page, "Groups").locator("[data-rank]").allInnerTexts()).toEqual(list);
  expect(await settled(page)).toContain("B5");
  for (const name of ["Share", "Rename", "+ Compare", /^Method:/]) await expect(button(page, name)).toHaveCount(0);
  await expect(page.getByRole("link")).toHaveCount(0);
  await expectAccessible(page);

  await find(page, "zoe");
  await expect(panel(page, "Vertex")).toContainText("8 neighbours");
  await button(panel(page, "Vertex"), markup).click();
  await expect(panel(page, "Vertex").getByRole("heading", { name: markup })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("tab", { name: "Members" }).click();
  await expect(page.getByRole("cell", { name: markup })).toBeVisible();
  await expect(page.getByRole("cell", { name: "B5" })).toHaveCount(0);
  await expect(page.locator("img, i, main b:text('Mine')")).toHaveCount(0);

  await page.emulateMedia({ colorScheme: "dark" });
  await paste(page, "e1\ne2\nd1\nnobody");
  await expect(panel(page, "Your list")).toContainText("3 found");
  await expect(panel(page, "Groups").locator("[data-rank]").first()).toContainText("holds 2 of your 3");
  await expectAccessible(page);
  await page.goBack();
  await expect(page.getByRole("cell", { name: "B5" })).toHaveCount(0);

  await page.keyboard.press("Escape");
  await page.getByRole("tab", { name: "Groups" }).click();
  await named(page, "5 members").click({ modifiers: ["Control"] });
  await expect.poll(() => settled(page)).toContain("E5");
  await page.reload();
  await expect(card).toContainText("5 members");
  await panel(page, "Summary").locator("canvas").click();
  await expect(card).not.toContainText("5 members");
  await expect(page.locator(".failed")).toHaveCount(0);
});

test("a large network's page says what it leaves out, and leads down to a group", async ({ page, server }) => {
  const groups = Array.from({ length: 1500 }, (_, i) => clique(names(`g${i}-`, i === 7 ? 12 : 4)));
  const id = await server.upload("many.csv", csv(groups.flat()));
  await page.goto(`datasets/${id}?level=0`);
  await expect(row(page, 1)).toBeVisible();
  await share(page, server);
  await expect(page.getByRole("note")).toContainText(/strongest 1,000 of 1,500 groups.* of the 6,008 vertices/);
  await row(page, 1).click();
  await expect.poll(() => settled(page)).toContain("g7-12");
  await expectAccessible(page);
  await page.getByRole("searchbox").fill("g1499-1");
  await expect(page.getByRole("region", { name: "Matches" })).toContainText("No id or label holds that");
});
