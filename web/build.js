// Bundles each page's entry point into static/, which the Go binary embeds.

import { build } from "esbuild";
import { globSync } from "tinyglobby";

const pages = globSync("src/*/main.{ts,tsx}", { cwd: import.meta.dirname });

await build({
  absWorkingDir: import.meta.dirname,
  entryPoints: pages.map((path) => ({ in: path, out: path.split("/")[1] })),
  outdir: "static",
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  legalComments: "none",
  logLevel: "warning",
});
