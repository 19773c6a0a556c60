import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

function chromium(): string {
  const found =
    process.env.CHROMIUM ??
    (process.env.PATH ?? "")
      .split(delimiter)
      .flatMap((directory) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(directory, name)))
      .find((path) => existsSync(path));
  if (!found) throw new Error("The browser tests need chromium on PATH, or its path in CHROMIUM.");
  return found;
}

export default defineConfig({
  testDir: "e2e",
  // With a graph to measure, the benchmarks run instead of the tests.
  testMatch: process.env.DVIG_BENCH_GRAPH ? "*.bench.ts" : "*.spec.ts",
  outputDir: "test-results",
  workers: 1,
  // These only end a test that hangs, so they leave room for a busy machine.
  timeout: process.env.CI ? 600_000 : 240_000,
  expect: { timeout: process.env.CI ? 120_000 : 60_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    viewport: { width: 1440, height: 900 },
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: chromium(),
      args: [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
      ],
    },
  },
});
