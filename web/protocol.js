// Writes the TypeScript types of the websocket's messages from their Go types.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "json-schema-to-typescript";

const schema = execFileSync("go", ["run", "../tools/protocol"], { cwd: import.meta.dirname, encoding: "utf8" });
const types = await compile(JSON.parse(schema), "Messages", {
  bannerComment: "// Generated from the Go types by `make protocol`. Do not edit.",
  style: { printWidth: 120 },
});
writeFileSync(join(import.meta.dirname, "src/console/state/messages.ts"), types.replace(/ *\/\*\*[\s\S]*?\*\/\n/g, ""));
