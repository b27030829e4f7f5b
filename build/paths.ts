import { join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "..");
export const DIST = join(ROOT, "build/dist");
/** Holds what is slow to make. Its entries are named by content, so checkouts can share it. */
export const CACHE = resolve(ROOT, process.env.DECIFLOW_CACHE ?? "build/cache");
