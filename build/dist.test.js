import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { DIST } from "./paths.ts";

const read = (name) => readFileSync(join(DIST, name));

test("the wasm module is at most 1.0 MB gzipped", (t) => {
  const { length } = gzipSync(read("site/deciflow.wasm"));
  t.diagnostic(`${length} bytes`);
  assert.ok(length <= 1_000_000);
});

test("the offline page is at most 2.5 MB", (t) => {
  const { length } = read("deciflow-offline.html");
  t.diagnostic(`${length} bytes`);
  assert.ok(length <= 2_500_000);
});
