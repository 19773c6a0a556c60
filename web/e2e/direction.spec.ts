// Exports of a network whose edges have a direction.
import { button, exported, openPeaks, row } from "./console";
import { expect, test } from "./fixtures";

test("a directed network is exported with or without its directions", async ({ page, server }) => {
  const flows = "digraph { a -> b [weight=2]; b -> a [weight=5]; c -> b; a -> c }";
  const id = await server.upload("flows.dot", flows);
  await openPeaks(page, id);
  await expect(row(page, 1)).toBeVisible();
  const plain = String(await exported(page, "Subgraph as GEXF"));
  expect(plain).toContain('defaultedgetype="undirected"');
  expect(plain).toContain("<viz:color");
  const directed = String(await exported(page, "With direction as GEXF"));
  expect(directed).toContain('source="a" target="b" weight="2"');
  expect(directed).toContain('source="b" target="a" weight="5"');
});

test("the Share menu says when a subgraph's weights are not those of the drawing", async ({ page, server }) => {
  await openPeaks(page, await server.upload("paid.csv", "from,to,amount\na,b,2\na,b,5\nb,c,1\nc,a,1\n"));
  await button(page, "Share").click();
  await expect(page.getByText("weights are not as drawn, but each pair's largest amount")).toBeVisible();
});
