// The first screen, and what people do from it without knowing any method.
import type { Page } from "@playwright/test";
import {
  button,
  chooseMethod,
  clique,
  csv,
  downloadBy,
  exported,
  names,
  panel,
  paste,
  random,
  row,
  settled,
  watchDrawing,
} from "./console";
import { expect, expectAccessible, test } from "./fixtures";

const file = (name: string, text: string) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
const tab = (page: Page, name: string) => page.getByRole("tab", { name }).click();
const named = (page: Page, text: string | RegExp) => panel(page, "Groups").locator("[data-rank]", { hasText: text });

/** Cliques in a ring, each joined to the next by one edge. */
function ringOf(groups: string[][]): string[][] {
  return groups.flatMap((members, i) => [...clique(members), [members[0], groups[(i + 1) % groups.length][1]]]);
}

test("one click says which groups a group is tied to, and through whom", async ({ page, server }) => {
  const [stark, watch, far] = [names("Stark", 8), names("Watch", 7), names("Far", 6)];
  const inner = [stark, watch, far].flatMap(clique).map((ends) => `${ends},9`);
  const across = ["Watch1,Stark1,4", "Watch1,Stark2,3", "Watch1,Stark3,2", "Watch2,Stark4,1", "Far1,Stark8,1"];
  await page.goto(
    `datasets/${await server.upload("story.csv", ["Source,Target,weight", ...inner, ...across].join("\n"))}`,
  );
  await expect(panel(page, "Groups")).toContainText(/3 groups.*hold all 21 vertices/);
  await expect(panel(page, "Overview").getByRole("list", { name: "Who bridges them" })).toContainText(/^Watch1/);
  await expect(panel(page, "Overview")).toContainText("All are stronger than the groups that shuffled copies");
  await expect(panel(page, "Overview").getByRole("list", { name: "Closest groups" })).toContainText(
    /weight 10Stark\d–Watch\d/,
  );
  await named(page, "Watch").click();
  const card = panel(page, "Group");
  await expect(card).toContainText("7 members. 100% of their pairs are linked, and 97% of their weight stays inside.");
  await expect(card.getByRole("list", { name: "Members" }).getByRole("listitem").last()).toContainText("Watch1");
  await expect(card.getByRole("list", { name: "Tied to" })).toHaveText(
    /^\dStark\d · Stark\dweight 10, 90% through Watch1$/,
  );
  await expectAccessible(page);

  await button(card, /through Watch1/).click();
  await expect(page.getByRole("row")).toContainText(["Weight", /Watch1.*Stark1.*4$/, "Stark2", "Stark3", "Stark4"]);
  await expect(page.getByRole("tabpanel")).toContainText(/4 edges between groups \d and \d · total weight 10/);
  await page.keyboard.press("Escape");
  await tab(page, "Members");
  await button(page, "Bridging").click();
  await expect(page.getByRole("row").nth(1)).toHaveText(/Watch1.*9$/);

  await row(page, 1).click();
  await row(page, 3).click({ modifiers: ["Shift"] });
  await expect(page.getByRole("row")).toHaveCount(22);
  await row(page, 2).click({ modifiers: ["Control"] });
  await expect(panel(page, "Selection")).toContainText("They fall into 2 groups.");
  await expect(row(page, 2)).toHaveAttribute("aria-current", "false");
});

test("a ring of large payments is first, and the edges and the slider confirm it", async ({ page, server }) => {
  const [next, ring] = [random(7), names("R", 10)];
  const accounts = [...ring, ...names("A", 290)];
  const any = () => accounts[Math.floor(next() * accounts.length)];
  const small = Array.from({ length: 1500 }, () => `${any()},${any()},${(5 + 95 * next()).toFixed(2)},shop`);
  const large = ring.flatMap((from, i) =>
    [1, 2, 3].map((on) => `${from},${ring[(i + on) % 10]},${9000 + 10 * i + on}.50,wire`),
  );
  await page.goto(
    `datasets/${await server.upload("payments.csv", ["payer,payee,amount,channel", ...small, ...large].join("\n"))}`,
  );
  await expect(row(page, 1)).toContainText(/R\d+ · R\d+.*10 members/);
  await row(page, 1).click();
  await expect(panel(page, "Group")).toContainText(/average amount of [\d,]{5}, against \d\d(\.\d)? elsewhere/);
  await tab(page, "Edges");
  await expect(page.getByRole("row").first()).toContainText(/From.*To.*Amount.*channel/);
  await expect(page.getByRole("row", { name: /from R10 to R3/ })).toContainText(/R10→ R3.*9,093.50.*wire/);
  expect(String(await downloadBy(page, button(page, "Download as CSV")))).toContain("R10,R3,9093.5,1,1,1,wire");
  await button(page.getByRole("table"), "R10").first().click();
  await expect(panel(page, "Vertex").getByRole("list", { name: /neighbours/ })).toContainText(/R3 → 9,094.*R9 ← 9,082/);
  await expectAccessible(page);

  await page.getByRole("slider", { name: "Least weight" }).fill("28");
  await expect(page).toHaveURL(/min_weight=\d+/);
  await page.reload();
  await expect(page.getByRole("tabpanel")).toContainText(/\D3\d directed edges · total amount 27\d,\d{3}/);
  await page.keyboard.press("Escape");
  await expect(panel(page, "Overview")).toContainText(
    "30 edges among 10 vertices are this heavy. All of these vertices are in group 1",
  );
  await expect(page.getByRole("slider", { name: "Least weight" })).toHaveAttribute("aria-valuetext", /: 30 edges$/);
});

test("a ring of customers and merchants is counted by kind, and dated", async ({ page, server }) => {
  test.slow();
  const [next, customers, merchants] = [random(3), names("C", 400), names("M", 80)];
  const among = (some: string[], count = some.length) => some[Math.floor(next() * count)];
  const day = (from: number, days: number) =>
    new Date(Date.UTC(2025, 0, from + Math.floor(next() * days))).toISOString().slice(0, 10);
  const usual = Array.from({ length: 1200 }, () => `${among(customers)},${among(merchants)},${day(1, 365)}`);
  const ring = Array.from({ length: 400 }, () => `${among(customers, 16)},${among(merchants, 7)},${day(201, 31)}`);
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto(
    `datasets/${await server.upload("cards.csv", ["customer,merchant,date", ...usual, ...ring].join("\n"))}`,
  );
  // A customer whose few purchases are all at the ring's merchants may join it.
  await expect(row(page, 1)).toContainText(/1[6-9] customers, 7 merchants/);
  const name = (await row(page, 1).locator("span.clipped").first().textContent()) ?? "";
  const lane = panel(page, "Timeline").getByRole("button", { name });
  await expect(lane).toContainText(/20 Jul\s–\s19 Aug 2025/);
  await lane.click();
  await expect(panel(page, "Group")).toContainText(
    /[89]\d% of the possible pairs are linked.*falls in 20 Jul\s–\s19 Aug 2025/,
  );
  await expect(panel(page, "Group").getByRole("list", { name: "7 merchants" })).toBeInViewport();
  await tab(page, "Matrix");
  await expect(page.getByRole("tabpanel")).toContainText(/1[6-9] customers × 7 merchants/);
  expect((await panel(page, "Views").boundingBox())?.height).toBeGreaterThan(360);
  await expect(lane).toBeInViewport({ ratio: 1 });
  await expectAccessible(page);

  await page.getByRole("slider", { name: "Time", exact: true }).fill("60");
  await expect(lane).toHaveAttribute("aria-label", /: appears (2\d|3\d) Jul 2025/, { timeout: 100_000 });
  await expect(row(page, 1)).toContainText(name);
});

test("paste proteins, rename their group, compare with known complexes, and export", async ({ page, server }) => {
  const complexes = [..."ABCDEF"].map((letter, i) => names(`Y${letter}`, 12 - i));
  await page.goto(`datasets/${await server.upload("proteins.csv", csv(ringOf(complexes)))}`);
  await expect(panel(page, "Groups")).toContainText("6 groups");
  const mine = [...complexes[4], ...complexes[2].slice(0, 6), ...complexes[0].slice(0, 4), "YZ1", "YZ2"];
  await paste(page, mine.join("\r\n").toLowerCase());
  await expect(panel(page, "Your list")).toContainText("18 found");
  await expect(panel(page, "Your list").getByRole("list", { name: "Not found" })).toHaveText("yz1yz2");
  await expect(page.locator("[data-rank]")).toContainText([/YE.*holds 8 of your 18/, /YC.*holds 6/, /YA.*holds 4/]);
  await expectAccessible(page);

  const name = "=<b>Exo.some</b> & co";
  await named(page, "YE").click();
  await button(page, "Rename").click();
  await page.keyboard.type(name);
  await page.keyboard.press("Enter");
  await expect(named(page, name)).toContainText("8 members");
  await button(page, "More").click();
  await button(page, "Save this view…").click();
  await button(page, "Save").click();
  await page.goto(page.url().split("?")[0]);
  await expect(named(page, "YE")).toBeVisible();
  await button(page, "More").click();
  await button(page, /^View 1/).click();
  await expect(panel(page, "Group").getByRole("heading", { name })).toBeVisible();

  await button(page, "+ Compare").click();
  await button(page, /^Import another/).click();
  await page
    .getByLabel("Results file")
    .setInputFiles(file("known.txt", `${complexes[4].slice(2).join("\t")}\n${complexes[1].join("\t")}\n`));
  await button(page, "Import").click();
  await expect(page.getByRole("list", { name: "Lines" })).toContainText("a mark per group");
  const match = page.getByRole("table", { name: "Best matches" }).getByRole("row", { name: /Exo.some/ });
  await expect(match).toContainText("0.75");
  await match.getByRole("button").last().click();
  await expect(panel(page, "Selection")).toContainText(/of known.txt.*All are in group/);
  expect(String(await downloadBy(page, button(page, "Download as CSV")))).toMatch(
    /,'=<b>Exo.some<\/b> & co,8,.*,6,6,0.75/,
  );
  expect(String(await exported(page, "Groups as CSV"))).toContain(`'${name}`);
  expect(String(await exported(page, "Members as JSON"))).toContain("Exo.some");
});

test("known groups chosen with the network are compared on the first screen", async ({ page }) => {
  const complexes = [..."ABCDEF"].map((letter, i) => names(`Y${letter}`, 12 - i));
  const known = [complexes[0], complexes[1].slice(1), complexes[2].slice(0, 3), complexes[3].slice(2)];
  await page.goto("./");
  await page
    .getByLabel("Choose a file")
    .setInputFiles([
      file("proteins.csv", csv(ringOf(complexes))),
      file("known.txt", known.map((members) => `${members.join("\t")}\n`).join("")),
    ]);
  await expect(panel(page, "Overview")).toContainText("3 of 6 groups match one of its 4.");
  await expectAccessible(page);
  await button(panel(page, "Overview"), "known.txt").press("Enter");
  await expect(page.getByRole("table", { name: "Best matches" })).toBeVisible();
});

test("each card says which department marks its group, and a department keeps its colour", async ({ page, server }) => {
  const teams = Array.from({ length: 14 }, (_, i) => names(`t${i}-`, 20 - i));
  const form = new FormData();
  form.set("file", new Blob([csv(ringOf(teams))]), "mail.csv");
  const table = teams.flatMap((team, i) => team.map((id, at) => `${id},${at === 3 ? 0 : i},${20 + 3 * i + at / 10}`));
  form.set("nodes", new Blob([["id,department,age", ...table].join("\n")]), "people.csv");
  const { id } = await (await fetch(new URL("api/datasets", server.url), { method: "POST", body: form })).json();
  const drawing = watchDrawing(page);
  const colourOf = (name: string) => drawing().find((node) => node.name === name)?.colour;
  await page.goto(`datasets/${await server.withGroups(id)}`);
  await named(page, "t10-").click();
  await expect(panel(page, "Group")).toContainText("department 1090% of the members, 0% elsewhere");
  await button(page, "department 10").click();
  await button(page, "Selection only").click();
  const legend = page.getByRole("list", { name: "Legend" });
  await expect(legend.getByRole("listitem")).toHaveCount(2);
  const dot = () => button(legend, /^10 /).locator(".dot").getAttribute("style");
  const alone = await dot();
  await named(page, "t10-").click({ modifiers: ["Control"] });
  await expect(legend.getByRole("listitem")).toHaveCount(14);
  expect(await dot()).toBe(alone);
  await expect.poll(() => colourOf("t13-1")).toBe(-1);

  await button(legend, /^13 /).click();
  await button(legend, /^10 /).click();
  await expect
    .poll(() => [colourOf("t13-1") !== -1, colourOf("t10-1") !== -1, colourOf("t1-1")])
    .toEqual([true, true, -1]);
  expect(await dot()).toBe(alone);
  await expectAccessible(page);
  await page.getByLabel("Colour by").selectOption("age");
  await expect(legend.getByRole("listitem").first()).toContainText(/^20 to 2\d/);
  await page.getByLabel("Size by").selectOption("age");
  await settled(page);
  const radiusOf = (name: string) => drawing().find((node) => node.name === name)?.radius ?? 0;
  await expect.poll(() => radiusOf("t13-1") / radiusOf("t0-1")).toBeGreaterThan(1.3);
});

test("chance is folded away, an empty result offers a button, and any result can be deleted", async ({
  page,
  server,
}) => {
  const next = random(11);
  const noise = clique(names("n", 120)).filter(() => next() < 0.05);
  await page.goto(`datasets/${await server.upload("noise.csv", csv(noise))}`);
  await expect(panel(page, "Groups")).toContainText("No groups");
  await button(page, /could be chance/).click();
  await row(page, 1).click();
  await expect(panel(page, "Group")).toContainText("it could be chance");
  await button(page, "Divide it anyway").click();
  await expect(panel(page, "Groups")).toContainText("hold all");
  await expect(page.locator(".badge.exact")).toHaveCount(0);

  await chooseMethod(page, "core");
  await expect(button(page, "Split it up")).toBeVisible();
  await button(page, /^Method:/).click();
  await expect(button(page, /^Who belongs together\?/)).toBeVisible();
  await button(page, "Delete Cores").click();
  await button(page, "Delete").click();
  await expect(button(page, /^Method:/)).not.toContainText("Cores");
  await button(page, /^Method:/).click();
  await expect(button(page, "Delete Cores")).toHaveCount(0);
});
