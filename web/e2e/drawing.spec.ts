import type { Page } from "@playwright/test";
import { circleOf, collisions, listed, surface, watchCanvas } from "./canvas";
import { button, clique, csv, downloadBy, exported, names, openPeaks, panel, row, settled } from "./console";
import { expect, expectAccessible, test } from "./fixtures";

const teams = csv([
  ...["a", "b", "c"].flatMap((team, i) => clique(names(team, 8 - i))),
  ["a1", "b1"],
  ["a2", "b1"],
  ["b2", "c1"],
  ["c2", "guest"],
]);

async function dragThrough(page: Page, points: [number, number][]): Promise<void> {
  for (const [i, [x, y]] of points.entries()) {
    await page.mouse.move(x, y, { steps: 3 });
    if (i === 0) await page.mouse.down();
  }
  await page.mouse.up();
}

test("a small network opens whole, with its groups named and no label over a vertex", async ({ page, server }) => {
  const painting = await watchCanvas(page);
  await page.goto(`datasets/${await server.withGroups(await server.sample("lesmis"))}`);
  for (const viewport of [
    { width: 1440, height: 900 },
    { width: 1280, height: 720 },
  ]) {
    await page.setViewportSize(viewport);
    await page.reload();
    expect(await settled(page)).toContain("Valjean");
    const painted = await painting();
    expect(new Set(painted.circles.map(({ x, y }) => `${x} ${y}`)).size).toBe(77);
    expect(painted.texts.length).toBeGreaterThan(50);
    expect(collisions(painted)).toEqual([]);
    await expect(listed(page, "Outlined groups")).toHaveCount(await page.locator("[data-rank]").count());
    await expect(listed(page, "Outlined groups").first()).toHaveText(/^1 \w+/);
  }
  await expectAccessible(page);
});

test("groups of numbered vertices in a crowd are titled by their department", async ({ page, server }) => {
  const teams = Array.from({ length: 6 }, (_, i) => names(`${i + 1}0`, 20 - i));
  const members = teams.flat();
  const crowd = names("90", 700).map((id, i) => [id, members[i % members.length]]);
  const table = teams.flatMap((team, i) => team.map((id) => `${id},${i}`));
  const form = new FormData();
  form.set("file", new Blob([csv([...teams.flatMap(clique), ...crowd])]), "mail.csv");
  form.set("nodes", new Blob([["id,department", ...table].join("\n")]), "people.csv");
  const { id } = await (await fetch(new URL("api/datasets", server.url), { method: "POST", body: form })).json();
  const painting = await watchCanvas(page);
  await openPeaks(page, id);
  await expect(listed(page, "Outlined groups")).toHaveCount(6);
  await settled(page);
  const painted = await painting();
  expect(painted.texts.map(({ text }) => text)).toEqual(
    expect.arrayContaining(teams.map((_, i) => `100% department ${i}`)),
  );
  expect(collisions(painted)).toEqual([]);
});

test("a group is selected in place, or drawn alone; a lasso selects what it rings", async ({ page, server }) => {
  const painting = await watchCanvas(page);
  await openPeaks(page, await server.upload("teams.csv", teams));
  await settled(page);
  const before = await painting();
  const badge = before.texts.find(({ text }) => text === "2") ?? { left: 0, top: 0 };
  await page.mouse.click(badge.left + 2, badge.top + 2);
  await expect(page).toHaveURL(/pattern=2/);
  expect(await settled(page)).toHaveLength(22);
  expect((await painting()).circles).toEqual(before.circles);

  await button(page, "Selection only").click();
  await expect.poll(async () => (await settled(page)).sort()).toEqual(names("b", 7));
  await button(page, "Selection only").click();
  await expect.poll(() => settled(page)).toHaveLength(22);

  const { circles } = await painting();
  const third = circles.filter(({ colour }) => colour === circles.at(-2)?.colour);
  const [x, y] = (["x", "y"] as const).map((axis) => third.reduce((sum, c) => sum + c[axis] / third.length, 0));
  const loop = third
    .map((c): [number, number] => [x + 1.25 * (c.x - x), y + 1.25 * (c.y - y)])
    .filter(([px, py]) => Math.hypot(px - x, py - y) > 30)
    .sort((p, q) => Math.atan2(p[1] - y, p[0] - x) - Math.atan2(q[1] - y, q[0] - x));
  await button(page, "Lasso").click();
  await dragThrough(page, loop);
  await expect(page).toHaveURL(/vertices=/);
  await page.getByRole("tab", { name: "Members" }).click();
  await expect(page.getByRole("row").filter({ hasText: /^\s*[abcg]\w*\d/ })).toHaveCount(6);
  await expect(page.getByRole("table")).toContainText("c6");
});

test("a vertex moved by hand stays there after a reload, and in an export", async ({ page, server }) => {
  const painting = await watchCanvas(page);
  await openPeaks(page, await server.upload("teams.csv", teams));
  await settled(page);
  const place = async (): Promise<number> => {
    const gexf = String(await exported(page, "Subgraph as GEXF"));
    return Number(/"guest".*?position x="([-\d.]+)"/s.exec(gexf)?.[1]);
  };
  const [before, from] = [await place(), circleOf(await painting(), "guest")];
  await dragThrough(page, [
    [from.x, from.y],
    [from.x - 40, from.y],
  ]);
  await expect(page).toHaveURL(/move=/);
  await settled(page);
  expect(circleOf(await painting(), "guest").x).toBeCloseTo(from.x - 40, -0.5);
  const moved = await place();
  expect(moved).toBeLessThan(before - 10);

  await page.reload();
  await settled(page);
  expect(await place()).toBeCloseTo(moved, 1);
  await page.getByRole("tab", { name: "Members" }).click();
  expect(await place()).toBeCloseTo(moved, 1);
  await page.getByRole("tab", { name: "Network" }).click();
  await button(page, "Undo moves").click();
  await settled(page);
  expect(await place()).toBeCloseTo(before, 1);
});

test("the keyboard visits, moves and selects in the drawing", async ({ page, server }) => {
  await openPeaks(page, await server.upload("teams.csv", teams));
  await settled(page);
  await surface(page).focus();
  const said = page.locator(".picture [aria-live]");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowDown");
  await expect(said).toContainText("Group 2: b");
  await page.keyboard.press("Shift+ArrowRight");
  await expect(page).toHaveURL(/move=g2_/);
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/pattern=2/);
  await settled(page);
  await page.keyboard.press("ArrowRight");
  await expect(said).toHaveText(/^b\d$/);
  await page.keyboard.press("Shift+Enter");
  await expect(page).toHaveURL(/vertices=\d+(&|$)/);
});

test("payments have arrows and amounts, and two kinds have two shapes", async ({ page, server }) => {
  const painting = await watchCanvas(page);
  const ring = clique(names("A", 4)).map((ends, i) => [...ends, 9100 + 100 * i].join());
  await openPeaks(page, await server.upload("paid.csv", `payer,payee,amount\n${ring.join("\n")}\n`));
  await settled(page);
  await expect(listed(page, "Amounts in the drawing")).toHaveCount(6);
  await expect(listed(page, "Amounts in the drawing").first()).toHaveText("9,600");
  expect((await painting()).arrows).toBeGreaterThan(0);

  const cards = names("C", 30).flatMap((customer) => names("M", 3).map((merchant) => `${customer},${merchant}`));
  await openPeaks(page, await server.upload("cards.csv", `customer,merchant\n${cards.join("\n")}\n`));
  await settled(page);
  await expect(page.locator(".picture .tools")).toContainText("customer merchant");
  const { circles, squares, arrows } = await painting();
  expect([circles.length, squares, arrows]).toEqual([30, 3, 0]);
});

test("a large network opens on a map that leads down to one group's members", async ({ page, server }) => {
  const painting = await watchCanvas(page);
  const groups = Array.from({ length: 1300 }, (_, i) => names(`g${i}m`, 4));
  const edges = groups.flatMap((members, i) => [...clique(members), [members[0], `g${(i + 1) % 1300}m2`]]);
  await openPeaks(page, await server.upload("many.csv", csv(edges)));
  await expect(page.getByRole("tab", { name: "Groups" })).toHaveAttribute("aria-selected", "true");
  await settled(page);
  await expectAccessible(page);
  const trail = page.getByRole("navigation", { name: "Open on the map" });
  const [family] = (await painting()).circles;
  await page.mouse.click(family.x, family.y);
  await expect(trail).toHaveText(/^All groups\d+ groups$/);

  const said = page.locator(".picture [aria-live]");
  do {
    await settled(page);
    await page.keyboard.press("ArrowRight");
    await expect(said).toContainText("members)");
    const address = page.url();
    await page.keyboard.press("Enter");
    await expect(page).not.toHaveURL(address);
  } while (!page.url().includes("pattern="));
  await expect.poll(async () => (await settled(page)).filter((name) => /^g\d+m\d$/.test(name))).toHaveLength(4);
  await expect(trail).toContainText(/g\d+m\d · g\d+m\d$/);

  await page.keyboard.press("Backspace");
  await expect(trail).not.toContainText("·");
  await settled(page);
  await page.keyboard.press("ArrowDown");
  await expect(said).toHaveText(/^Group \d+ – Group \d+, weight 1$/);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("tab", { name: "Edges" })).toHaveAttribute("aria-selected", "true");
  await expect(page.getByRole("row").filter({ hasText: /g\d+m/ })).toHaveCount(1);
});

test("a figure of the network alone is what is on the screen, under a title of one's own", async ({ page, server }) => {
  const id = await server.upload("teams.csv", teams);
  await openPeaks(page, id);
  await row(page, 1).click();
  await panel(page, "Group")
    .getByRole("button", { name: /Rename/ })
    .click();
  await page.keyboard.type("<i>Ours</i>");
  await page.keyboard.press("Enter");
  await expect(listed(page, "Outlined groups").first()).toHaveText("1 <i>Ours</i>");

  const figure = async (): Promise<string> => {
    await button(page, "Share").click();
    await page.getByRole("button", { name: /^Compose a figure/ }).click();
    await page.getByLabel("Title").fill("Three teams");
    await expect(page.getByRole("img", { name: "The figure as it will be saved" })).toBeVisible();
    await expectAccessible(page);
    return String(await downloadBy(page, button(page, "Download")));
  };
  const whole = await figure();
  for (const text of [">Three teams<", "&lt;i&gt;Ours&lt;/i&gt; (8 members)", ">guest<"]) expect(whole).toContain(text);
  expect(whole).not.toContain('id="summary"');

  for (let i = 0; i < 3; i++) await button(page, "Zoom in").click();
  await expect.poll(async () => (await settled(page)).length).toBeLessThan(20);
  const circles = (svg: string): number => svg.split("<circle").length - 1;
  expect(circles(whole)).toBe(22);
  expect(circles(await figure())).toBeLessThan(20);
});
