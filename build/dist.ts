/**
 * Writes build/dist.
 *
 *   --dev      skip the speed pass and minification: seconds, not a minute
 *   --library  build only what the npm package holds
 */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { Bundler } from "./bundle.ts";
import { DIST } from "./paths.ts";
import { buildWasm } from "./wasm.ts";

const { values: flags } = parseArgs({ options: { dev: { type: "boolean" }, library: { type: "boolean" } } });

const bundler = await Bundler.create(await buildWasm({ optimize: !flags.dev }), { minify: !flags.dev });
const files = { ...(await bundler.library()), ...(flags.library ? {} : await bundler.pages()) };

if (!flags.library) rmSync(DIST, { recursive: true, force: true });
for (const [name, content] of Object.entries(files)) {
  const path = join(DIST, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}
