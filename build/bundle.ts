/** Bundles the client and the site around the wasm module. wasm/client/build.d.ts lists what they are given. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { type BuildOptions, build } from "esbuild";
import { ROOT } from "./paths.ts";
import type { GoModule } from "./wasm.ts";

/** Contents by relative path. */
export type Files = Record<string, string | Uint8Array>;

const TEXT_FILES = [".occ", ".cnf", ".xnf", ".opb", ".dlx", ".svg", ".css"];

export class Bundler {
  readonly #wasm: Uint8Array;
  readonly #packedWasm: string;
  readonly #minify: boolean;
  #worker = "";
  #stamp = "";

  private constructor(wasm: Uint8Array, minify: boolean) {
    this.#wasm = wasm;
    this.#packedWasm = gzipSync(wasm, { level: 9 }).toString("base64");
    this.#minify = minify;
  }

  static async create({ wasm, runtime }: GoModule, { minify }: { minify: boolean }): Promise<Bundler> {
    const bundler = new Bundler(wasm, minify);
    const sources = ["worker.ts", "protocol.ts"].map((name) => readFileSync(join(ROOT, "wasm/client", name)));
    bundler.#stamp = hash(runtime, ...sources);
    const worker = await bundler.#script("wasm/client/worker.ts", { BUILD_WORKER_STAMP: bundler.#stamp });
    bundler.#worker = `${runtime}\n${worker}`;
    return bundler;
  }

  /** The npm package's code. The wasm is inside it, so that it works under any bundler. */
  async library(): Promise<Files> {
    const types = readFileSync(join(ROOT, "wasm/client/types.ts"), "utf8");
    const entry = "export declare function createSolver(options?: SolverOptions): Promise<Solver>;";
    return {
      "deciflow.js": await this.#client("wasm/client/index.ts", "module", { format: "esm", minify: false }),
      "deciflow.d.ts": `${types}\n/** Starts a solver. */\n${entry}\n`,
      "deciflow-worker.js": this.#worker,
    };
  }

  /** The site's entry to the client as a module, for the tests in Node. */
  lab(): Promise<string> {
    return this.#client("wasm/client/lab.ts", "module", { format: "esm", minify: false });
  }

  /** The embed script, the offline page, and the hosted site under site/. */
  async pages(): Promise<Files> {
    const page = readFileSync(join(ROOT, "site/index.html"), "utf8");
    const linked = await this.#linkedFiles(page);
    const standalone = {
      "deciflow-embed.js": await this.#client("site/embed.ts", "embed"),
      "deciflow-offline.html": inline(page, linked, await this.#client("site/main.ts", "offline")),
    };
    const needed: Files = {
      "index.html": page,
      ...linked,
      "main.js": await this.#client("site/main.ts", "site"),
      "deciflow-worker.js": this.#worker,
      "deciflow.wasm": this.#wasm,
    };
    const site: Files = {
      ...needed,
      ...standalone,
      "deciflow-wasm.js": `document.currentScript.packedWasm = "${this.#packedWasm}";\n`,
      "service-worker.js": await this.#script("site/service-worker.ts", {
        BUILD_VERSION: hash(...Object.values(needed)),
        BUILD_FILES: Object.keys(needed),
      }),
    };
    return { ...standalone, ...Object.fromEntries(Object.entries(site).map(([name, text]) => [`site/${name}`, text])) };
  }

  async #linkedFiles(page: string): Promise<Record<string, string>> {
    const files: Record<string, string> = {};
    for (const [, name = ""] of page.matchAll(LINK_TAG)) {
      files[name] = name.endsWith(".css")
        ? await this.#bundle(`site/${name}`, { loader: { ".svg": "dataurl" } })
        : readFileSync(join(ROOT, "site", name), "utf8");
    }
    return files;
  }

  #client(entry: string, target: typeof BUILD_TARGET, options: BuildOptions = {}): Promise<string> {
    const constants = {
      BUILD_TARGET: target,
      BUILD_WORKER: this.#worker,
      BUILD_WORKER_STAMP: this.#stamp,
      BUILD_WASM: target === "site" ? "" : this.#packedWasm,
    };
    return this.#script(entry, constants, options);
  }

  #script(entry: string, constants: object, options: BuildOptions = {}): Promise<string> {
    return this.#bundle(entry, {
      format: "iife",
      target: "es2022",
      loader: Object.fromEntries(TEXT_FILES.map((extension) => [extension, "text"])),
      define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
      ...options,
    });
  }

  async #bundle(entry: string, options: BuildOptions): Promise<string> {
    const common = { absWorkingDir: ROOT, entryPoints: [entry], bundle: true, minify: this.#minify };
    const { outputFiles } = await build({ ...common, ...options, write: false });
    return outputFiles.map((file) => file.text).join("");
  }
}

function hash(...parts: (string | Uint8Array)[]): string {
  const digest = createHash("sha256");
  for (const part of parts) digest.update(part);
  return digest.digest("hex").slice(0, 16);
}

const LINK_TAG = /<link\b[^>]*\bhref="([\w./-]+\.(?:css|svg))"[^>]*>/g;
const SCRIPT_TAG = /<script\b[^>]*\bsrc="main\.js"[^>]*><\/script>/;

/** Makes one file of the page. The script moves to the end, because an inline one cannot be deferred. */
function inline(page: string, linked: Record<string, string>, script: string): string {
  // After a "<!--", an HTML parser would take "<script" in a string for a nested tag.
  const safeScript = script.replace(/<(?=script[\s/>])/gi, "\\x3C");
  return page
    .replace(SCRIPT_TAG, "")
    .replace(LINK_TAG, (tag, name: string) =>
      name.endsWith(".css")
        ? `<style>${linked[name]}</style>`
        : tag.replace(name, `data:image/svg+xml,${encodeURIComponent(linked[name] ?? "")}`),
    )
    .replace("</body>", () => `<script>${safeScript}</script>\n</body>`);
}
