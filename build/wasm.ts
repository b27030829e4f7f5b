/** Compiles the Go bridge to the wasm module. */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseEnv } from "node:util";
import { CACHE, ROOT } from "./paths.ts";

export interface GoModule {
  wasm: Uint8Array;
  /** The wasm_exec.js of the toolchain that compiled it; no other will do. */
  runtime: string;
}

const env = { ...process.env, ...parseEnv(readFileSync(join(ROOT, "build/wasm.env"), "utf8")) };

export async function buildWasm({ optimize }: { optimize: boolean }): Promise<GoModule> {
  mkdirSync(CACHE, { recursive: true });
  const compiled = join(CACHE, `compiled-${process.pid}.wasm`);
  go("build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w -buildid=", "-o", compiled, "./wasm");
  const wasm = readFileSync(compiled);
  rmSync(compiled);
  return {
    wasm: optimize ? await optimized(wasm) : wasm,
    runtime: readFileSync(join(go("env", "GOROOT").trim(), "lib/wasm/wasm_exec.js"), "utf8"),
  };
}

export function hash(...parts: (string | Uint8Array)[]): string {
  const digest = createHash("sha256");
  for (const part of parts) digest.update(part);
  return digest.digest("hex").slice(0, 16);
}

function go(...args: string[]): string {
  return execFileSync("go", args, { cwd: ROOT, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

/** The speed pass is slow, so it runs again only when the module or the pass has changed. */
async function optimized(wasm: Uint8Array): Promise<Uint8Array> {
  const pass = join(ROOT, "build/speed");
  const sources = readdirSync(pass).filter((name) => name.endsWith(".ts"));
  const cached = join(CACHE, `${hash(wasm, ...sources.map((name) => readFileSync(join(pass, name))))}.wasm`);
  if (!existsSync(cached)) {
    console.error("Optimizing the wasm module. This takes about a minute, once.");
    const { speedUp } = await import("./speed/index.ts");
    writeFileSync(`${cached}.${process.pid}`, await speedUp(wasm));
    renameSync(`${cached}.${process.pid}`, cached);
  }
  return readFileSync(cached);
}
