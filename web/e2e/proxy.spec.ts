// The console behind nginx, set up as docs/server.md says.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { button, clique, csv, exported, names, row } from "./console";
import { test as base, expect } from "./fixtures";

async function freePort(): Promise<number> {
  const listener = createServer().listen(0, "127.0.0.1");
  await once(listener, "listening");
  const { port } = listener.address() as AddressInfo;
  await once(listener.close(), "close");
  return port;
}

function configuration(port: number, upstream: string): string {
  const manual = readFileSync(join(import.meta.dirname, "../../docs/server.md"), "utf8");
  const snippet = manual.match(/^ {4}location \/dvig\/ \{[^}]+\}/m)?.[0] ?? "the snippet is missing;";
  const folders = ["client_body", "proxy", "fastcgi", "scgi", "uwsgi"].map((name) => `${name}_temp_path ${name};`);
  return `daemon off; master_process off; pid nginx.pid; events {}
    http { access_log off; ${folders.join(" ")}
      server { listen 127.0.0.1:${port}; ${snippet.replace("http://127.0.0.1:8080/", upstream)} } }`;
}

/** site is the console of a network of two cliques, at its public address. It needs the token "secret". */
const test = base.extend<{ site: string }>({
  site: async ({ server }, use, { outputDir }) => {
    const id = await server.upload("teams.csv", csv([...clique(names("a", 8)), ...clique(names("b", 6))]));
    const port = await freePort();
    const home = `http://127.0.0.1:${port}/dvig/`;
    await server.stop();
    await server.start("--token", "secret", "--public-url", home);
    mkdirSync(outputDir, { recursive: true });
    writeFileSync(join(outputDir, "nginx.conf"), configuration(port, server.url));
    const nginx = spawn(process.env.NGINX_PATH ?? "nginx", ["-p", outputDir, "-c", "nginx.conf"], { stdio: "inherit" });
    await once(nginx, "spawn");
    try {
      await expect(async () => expect((await fetch(`${home}healthz`)).ok).toBe(true)).toPass({ timeout: 120_000 });
      await use(`${home}datasets/${id}`);
    } finally {
      if (nginx.kill()) await once(nginx, "exit");
    }
  },
});

/** Edits that come to nothing but the last, which removes a1. */
function edits(count: number): string {
  return `${"edit=cut.10.11&edit=link.10.11&".repeat(count / 2)}edit=drop.0`;
}

async function expectEdited(page: Page): Promise<void> {
  await row(page, 1).click();
  await expect(page).toHaveURL(/#edit=.*pattern=1/);
  const members = String(await exported(page, "Members as CSV"));
  expect(members).toContain("a2");
  expect(members).not.toContain("a1");
}

test("a place of 1,500 edits passes the token's form, a reload, an export and a saved view", async ({
  page,
  site,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 401/);
  await page.goto(`${site}#${edits(1500)}`);
  await page.getByLabel("Token").fill("secret");
  await page.keyboard.press("Enter");
  await expectEdited(page);
  await page.reload();
  await expect(row(page, 1)).toHaveAttribute("aria-current", "true");
  await button(page, "More").click();
  await button(page, "Save this view…").click();
  await page.getByRole("textbox").fill("Long");
  await button(page, "Save").click();
  await expect(page.getByText("Saved.")).toBeVisible();

  await page.goto(site);
  await expect(page).toHaveURL(/\?run=\w+$/);
  await button(page, "More").click();
  await button(page, /^Long/).click();
  await expectEdited(page);
});

test("a link with its token and 400 edits in the query string opens, and loses the token", async ({ page, site }) => {
  await page.goto(`${site}?token=secret&${edits(400)}`);
  await expectEdited(page);
  expect(page.url()).not.toContain("secret");
});
