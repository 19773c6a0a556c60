import { expect, expectAccessible, test } from "./fixtures";

const table = "from;to;strength\na;b;1\nb;c;5\nc;a;5\nc;a;5\nd;d;1\nbroken\n";

test("the report shows how the file was understood, in both themes", async ({ page, server }) => {
  await page.goto(`datasets/${await server.upload("edges.csv", table)}/import`);
  await expect(page.locator(".counts")).toContainText(/repeats merged\s*1\s*self-loops dropped\s*1\s*rows skipped\s*1/);
  await expect(page.getByRole("columnheader").first()).toHaveText(/source\s*from/);
  await expect(page.getByRole("region", { name: "skipped rows" })).toContainText(/7.+broken/);
  await expect(page.getByLabel("Separator")).toHaveAttribute("placeholder", "automatic: semicolon");
  await page.getByText("More options").click();
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await expectAccessible(page);
});

for (const javaScriptEnabled of [true, false]) {
  test.describe(javaScriptEnabled ? "with JavaScript" : "without JavaScript", () => {
    test.use({ javaScriptEnabled });

    test("reading again says what became of the runs", async ({ page, server, expectedErrors }) => {
      expectedErrors.push(/status of 400/);
      const id = await server.upload("edges.csv", table);
      const readAgain = page.getByRole("button", { name: "Read again" });
      await page.goto(`datasets/${id}/import`);
      const buffer = Buffer.from("id,label\na,Ada\n");
      await page.getByLabel("Add a node table").setInputFiles({ name: "people.csv", mimeType: "text/csv", buffer });
      await readAgain.click();
      await expect(page.getByText("every run and saved view was kept")).toBeVisible();
      await expect(page.getByRole("link", { name: "people.csv" })).toBeVisible();

      await page.getByLabel("Weight", { exact: true }).fill("colour");
      await readAgain.click();
      await expect(page.getByRole("alert").first()).toContainText("colour");

      await page.getByLabel("Weight", { exact: true }).fill("strength");
      if (await page.getByLabel("Least weight").isHidden()) await page.getByText("More options").click();
      await page.getByLabel("Least weight").fill("2");
      await readAgain.click();
      await expect(page.getByText("this is a new dataset")).toBeVisible();
      await expect(page.locator(".heading")).toContainText("2 edges");
      expect((await fetch(`${server.url}api/datasets/${id}`)).status).toBe(200);
    });

    test("another tool's results open as a run", async ({ page, server }) => {
      const id = await server.upload("edges.csv", table);
      await page.goto(`datasets/${id}/import`);
      const buffer = Buffer.from("a\tb\tc\n");
      await page.getByLabel("File of results").setInputFiles({ name: "mcl.txt", mimeType: "text/plain", buffer });
      await page.getByRole("button", { name: "Add as a run" }).click();
      await expect(page).toHaveURL(/run=/);
      const run = new URL(page.url()).searchParams.get("run");
      const answer = await fetch(`${server.url}api/runs/${run}?wait=3600`);
      expect(await answer.json()).toMatchObject({ dataset: id, title: "mcl.txt", patterns: 1 });
    });
  });
}

test("a dataset that has gone gets a page that leads home", async ({ page, expectedErrors }) => {
  expectedErrors.push(/status of 404/);
  await page.goto("datasets/gone");
  await expect(page.getByText("may have been deleted")).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("link", { name: "See the datasets" }).click();
  await expect(page.getByText("Try a sample")).toBeVisible();
});

// Each visit has a patient, a doctor and a ward, and nothing says which two were meant.
const visits = `patient,doctor,ward\n${Array.from({ length: 90 }, (_, i) => `p${(i * 7) % 31},d${(i * i) % 23},w${(i * 5) % 17}\n`).join("")}`;
const ratings = "user_id,movie_id\n1,2\n2,3\n3,1\n1,1\n2,2\n4,1\n";

test("a doubt stands above the result, and one click takes the other reading", async ({ page, server }) => {
  const id = await server.upload("ratings.csv", ratings);
  await page.goto(`datasets/${id}`);
  const doubts = page.getByRole("region", { name: "Check how the file was read" });
  await expect(doubts).toContainText("The same numbers occur");
  await expectAccessible(page);
  await doubts.getByRole("button", { name: "Keep the two columns apart" }).click();
  await expect(page).not.toHaveURL(new RegExp(id));
  await expect(page.getByRole("banner")).toContainText("ratings.csv");
  await expect(doubts).toBeHidden();
  const datasets = await (await fetch(`${server.url}api/datasets`)).json();
  expect(datasets).toContainEqual(expect.objectContaining({ name: "ratings.csv", vertices: 7, edges: 6 }));
  expect(datasets).not.toContainEqual(expect.objectContaining({ id }));
});

test("a reading that is kept is not doubted again", async ({ page, server }) => {
  await page.goto(`datasets/${await server.upload("kept.csv", ratings)}`);
  await page.getByRole("button", { name: "Keep this reading" }).click();
  await page.reload();
  await expect(page.getByRole("banner")).toContainText("kept.csv");
  await expect(page.getByText("Check how the file was read")).toBeHidden();
});

test("the import page shows each reading's first edges, and speaks of controls", async ({ page, server }) => {
  await page.goto(`datasets/${await server.upload("visits.csv", visits)}/import`);
  await expect(page.locator(".reading").first()).toContainText(/p7\s*–\s*d1/);
  const other = page.locator(".mend", { hasText: 'Link "patient" to "ward"' });
  await expect(other).toContainText(/p7\s*–\s*w5/);
  await expect(page.locator("main")).not.toContainText("--");
  await expect(page.getByLabel("Directed")).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("link", { name: "Target", exact: true }).click();
  await expect(page.getByLabel("Target", { exact: true })).toBeFocused();
  await other.getByRole("button", { name: "Read it this way" }).click();
  await expect(page.getByLabel("Target", { exact: true })).toHaveValue("ward");
  await expect(page.getByText("Check how the file was read")).toBeHidden();
});
