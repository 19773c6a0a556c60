// Networks that change: over time, and by what-if edits.
import { button, clique, csv, find, names, openPeaks, panel, row, settled, watchDrawing } from "./console";
import { expect, test } from "./fixtures";

test("playing moves every view, and a group keeps its colour and its place", async ({ page, server }) => {
  const drawing = watchDrawing(page);
  await openPeaks(page, await server.sample("changing"));
  const slider = page.getByRole("slider", { name: "Time", exact: true });
  await expect(panel(page, "Timeline").getByRole("button", { name: /appears.*merges into/ })).toBeVisible();
  await slider.fill("24");
  await expect(panel(page, "Timeline")).toContainText("25 Apr 2025");
  await settled(page);
  const before = drawing().filter((node) => node.name.startsWith("B"));
  await expect(row(page, 5)).toBeHidden();

  await button(page, "Play").click();
  await expect(row(page, 5)).toBeVisible();
  await button(page, "Pause").click();
  await settled(page);
  expect(Number(await slider.inputValue())).toBeGreaterThan(24);
  expect(before.length).toBeGreaterThan(5);
  for (const old of before) {
    const now = drawing().find((node) => node.name === old.name) ?? { colour: -1, x: 0, y: 0 };
    expect(now.colour).toBe(old.colour);
    expect(Math.hypot(now.x - old.x, now.y - old.y)).toBeLessThan(15);
  }

  await slider.fill("79");
  await page.getByLabel("Window of time").selectOption({ label: "last 30 days" });
  await expect(panel(page, "Timeline").getByRole("button", { name: /^B.* ends / })).toBeVisible();
  await expect(panel(page, "Groups")).not.toContainText("planted group B");
});

test("edits change the result but not the dataset, undo and redo, and can be saved", async ({ page, server }) => {
  const id = await server.upload("team.csv", csv([...clique(names("a", 6)), ["a1", "x"]]));
  await openPeaks(page, id);
  await expect(row(page, 1)).toContainText("λ 4 · 6 members");
  await find(page, "a2");
  await button(page, "Remove the edge to a3").click();
  await expect(row(page, 1)).toContainText("λ 3 · 6 members");
  await expect(page.getByRole("list", { name: "Lines" })).toContainText("Before the edits");

  await button(page, "Link to…").click();
  await find(page, "x");
  await expect(panel(page, "Vertex").getByRole("list", { name: "5 neighbours" })).toContainText("x");
  await button(page, "Remove vertex").click();
  await expect(panel(page, "What-if edits")).toContainText("no edge a2 – a3; a new edge a2 – x; without a2");
  await expect(row(page, 1)).toContainText("λ 3 · 5 members");

  for (let i = 0; i < 3; i++) await button(page, "Undo").click();
  await expect(row(page, 1)).toContainText("λ 4 · 6 members");
  await page.keyboard.press("Control+y");
  await expect(row(page, 1)).toContainText("λ 3 · 6 members");

  await button(page, "Save as new").click();
  await button(page, "Save").click();
  await expect(page.getByRole("navigation", { name: "Trail" })).toContainText(
    /team.csv \(edited\).*7 vertices · 15 edges/,
  );
  await openPeaks(page, id);
  await expect(row(page, 1)).toContainText("λ 4 · 6 members");
});
