import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { DIST, newPage, serve } from "../../../build/testing/browser.ts";
import { EASY, HOPELESS } from "../support.js";

/** A blank page with the ES module loaded as `createSolver`. */
async function open(t, routes = {}) {
  const page = await newPage(t);
  await page.goto(await serve(t, { routes: { "/": "<!doctype html>", ...routes } }));
  await page.evaluate("import('/deciflow.js').then((module) => void Object.assign(window, module))");
  return page;
}

test("1,000 solves in one tab leave memory flat", async (t) => {
  const spy = `
    const instantiate = WebAssembly.instantiate;
    WebAssembly.instantiate = async (...args) => (self.loaded = await instantiate(...args));`;
  const source = spy + readFileSync(join(DIST, "deciflow-worker.js"), "utf8");
  const page = await open(t, {
    "/spy.js": (_, response) => response.writeHead(200, { "content-type": "text/javascript" }).end(source),
  });
  await page.evaluate(async () => {
    window.solver = await createSolver({ workers: 1, workerUrl: "/spy.js" });
    window.signal = new AbortController().signal;
  });
  const devtools = await page.context().newCDPSession(page);

  async function memoryAfter(solves) {
    const solved = await page.evaluate(
      async ([spec, solves]) => {
        let solved = 0;
        for (let seed = 0; seed < solves; seed++) {
          const instance = await solver.generate({ ...spec, seed, planted: true });
          if ((await solver.solve(instance, { signal, onProgress() {} })).status === "sat") solved++;
        }
        return solved;
      },
      [EASY, solves],
    );
    assert.equal(solved, solves);
    await page.requestGC();
    const wasm = await page.workers()[0].evaluate(() => self.loaded.instance.exports.mem.buffer.byteLength);
    return { wasm, page: (await devtools.send("Runtime.getHeapUsage")).usedSize };
  }

  const warm = await memoryAfter(500);
  const end = await memoryAfter(1000);
  t.diagnostic(JSON.stringify({ warm, end }));
  // Keeping each unpacked instance would take 16 MB, and each packed one 1.5 MB.
  assert.ok(end.wasm - warm.wasm <= 8 << 20, "wasm memory grew");
  assert.ok(end.page - warm.page < 500_000, "the page's heap grew");
});

test("a worker that is closed rejects its call, and the next call gets a new one", async (t) => {
  const page = await open(t);
  await page.evaluate(async (spec) => {
    window.solver = await createSolver({ workers: 1 });
    window.outcome = solver.solve(await solver.generate(spec)).catch((error) => error.message);
  }, HOPELESS);
  await page.workers()[0].evaluate(() => void setTimeout(() => self.close()));
  assert.match(await page.evaluate(() => outcome), /worker died/);
  const status = await page.evaluate(async (spec) => (await solver.solve(await solver.generate(spec))).status, EASY);
  assert.equal(status, "sat");
});

test("a solve spreads over workers with no special headers, and stops on abort", async (t) => {
  const page = await open(t);
  await page.evaluate(async (spec) => {
    const solver = await createSolver({ workers: 2 });
    window.controller = new AbortController();
    window.result = solver.solve(await solver.generate(spec), { signal: controller.signal });
  }, HOPELESS);
  if (page.workers().length < 2) await page.waitForEvent("worker");
  await page.evaluate(() => controller.abort());
  assert.equal(await page.evaluate(async () => (await result).reason), "cancelled");
  assert.equal(await page.evaluate(() => crossOriginIsolated), false);
});

test("a worker URL that is missing or stale is reported", async (t) => {
  const stale = readFileSync(join(DIST, "deciflow-worker.js"), "utf8").replace(/"[0-9a-f]{16}"/, '"old"');
  const page = await open(t, {
    "/stale.js": (_, response) => response.writeHead(200, { "content-type": "text/javascript" }).end(stale),
  });
  const failure = (workerUrl) => page.evaluate((workerUrl) => createSolver({ workerUrl }).catch(String), workerUrl);
  assert.match(await failure("/missing.js"), /missing\.js could not be loaded/);
  assert.match(await failure("/stale.js"), /another release/);
});
