/** The built product, which is what the benchmark measures. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { DIST, ROOT } from "../paths.ts";

export const CLIENT_URL = pathToFileURL(join(DIST, "deciflow.js")).href;

export const loadClient = (): Promise<typeof import("../../wasm/client/index.ts")> => import(CLIENT_URL);

export const loadLab = (): Promise<typeof import("../../wasm/client/lab.ts")> =>
  import(pathToFileURL(join(ROOT, "build/cache/lab.js")).href);

export const readModule = (): Uint8Array => readFileSync(join(DIST, "site/deciflow.wasm"));
