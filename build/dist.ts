/**
 * Writes build/dist.
 *
 *   --dev      keep names and line numbers, in the wasm and in the scripts
 *   --library  build only what the npm package holds
 */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { Bundler, type Files } from "./bundle.ts";
import { DIST, ROOT } from "./paths.ts";
import { buildWasm } from "./wasm.ts";

const { values: flags } = parseArgs({ options: { dev: { type: "boolean" }, library: { type: "boolean" } } });

const bundler = await Bundler.create(await buildWasm({ optimize: !flags.dev }), { minify: !flags.dev });
if (!flags.library) rmSync(DIST, { recursive: true, force: true });
write(DIST, await bundler.library());
write(join(ROOT, "build/cache"), { "lab.js": await bundler.lab() });
if (!flags.library) write(DIST, await bundler.pages());

function write(directory: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    const path = join(directory, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
}
