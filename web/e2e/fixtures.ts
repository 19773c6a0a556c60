import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type Page } from "@playwright/test";

export { expect };

/** A dvig process on a free loopback port, with a data directory of its own. */
export class Server {
  /** As printed: with a final slash, and the token if there is one. */
  url = "";
  private process?: ChildProcess;

  constructor(
    private readonly binary: string,
    private readonly data: string,
  ) {}

  /** After a stop, it starts again on the same port. */
  async start(...flags: string[]): Promise<void> {
    const address = this.url ? new URL(this.url).host : "127.0.0.1:0";
    const args = ["serve", "--no-open", "--log-level", "error", "--addr", address, "--data", this.data, ...flags];
    const child = spawn(this.binary, args, { stdio: ["ignore", "pipe", "inherit"] });
    this.process = child;
    for await (const line of createInterface({ input: child.stdout })) {
      this.url = line;
      return;
    }
    throw new Error("dvig ended without printing its address");
  }

  async stop(): Promise<void> {
    const child = this.process;
    if (child?.exitCode === null && child.kill()) await once(child, "exit");
  }

  /** Adds a dataset through the API, with the runs of an upload through the page, and returns its id. */
  async upload(name: string, content: string | Uint8Array<ArrayBuffer>): Promise<string> {
    const form = new FormData();
    form.set("file", new Blob([content]), name);
    return this.withGroups(await this.add("api/datasets", form));
  }

  /** Starts the method that an upload through the page starts too, and returns the dataset's id. */
  async withGroups(id: string): Promise<string> {
    await this.add(`api/datasets/${id}/runs`, JSON.stringify({ method: "groups" }));
    return id;
  }

  /** Opens a sample through the API and returns its dataset's id. */
  sample(name: string): Promise<string> {
    return this.add(`api/samples/${name}`, null);
  }

  private async add(path: string, body: FormData | string | null): Promise<string> {
    const response = await fetch(new URL(path, this.url), { method: "POST", body });
    const answer = (await response.json()) as { id: string; error?: string };
    expect(answer.error).toBeUndefined();
    return answer.id;
  }
}

interface Fixtures {
  /** Fresh for each test, and the page's base URL. */
  server: Server;
  /** An error in the browser's console fails the test, unless the test has pushed a pattern that matches it. */
  expectedErrors: RegExp[];
}

export const test = base.extend<Fixtures, { binary: string }>({
  binary: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const directory = mkdtempSync(join(tmpdir(), "dvig-e2e-"));
      const binary = join(directory, process.platform === "win32" ? "dvig.exe" : "dvig");
      execFileSync("go", ["build", "-o", binary, "./cmd/dvig"], { cwd: join(import.meta.dirname, "../..") });
      await use(binary);
      rmSync(directory, { recursive: true });
    },
    { scope: "worker", timeout: 600_000 },
  ],
  server: async ({ binary }, use) => {
    const server = new Server(binary, mkdtempSync(`${binary}-data-`));
    await server.start();
    await use(server);
    await server.stop();
  },
  baseURL: ({ server }, use) => use(server.url),
  expectedErrors: [
    async ({ page }, use) => {
      const errors: string[] = [];
      const expected: RegExp[] = [];
      page.on("pageerror", (error) => errors.push(String(error.stack)));
      page.on("console", (message) => {
        if (message.type() === "error") errors.push(`${message.text()} (${message.location().url})`);
      });
      await use(expected);
      expect(errors.filter((error) => !expected.some((pattern) => pattern.test(error)))).toEqual([]);
    },
    { auto: true },
  ],
});

/** Fails on any of axe's findings. */
export async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(" ")}`)).toEqual([]);
}
