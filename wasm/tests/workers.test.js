import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { promisify } from "node:util";
import { EASY, HOPELESS, recordWorkers, solverFor, startHopeless } from "./support.js";

test("an abort resolves a solve as cancelled, before or during it", async (t) => {
  const solver = await solverFor(t);
  const { result, abort } = await startHopeless(solver);
  abort();
  const { status, reason, stats } = await result;
  assert.deepEqual([status, reason], ["unknown", "cancelled"]);
  assert.ok(stats.ticks > 0);
  const early = await solver.solve(await solver.generate(HOPELESS), { signal: AbortSignal.abort() });
  assert.equal(early.reason, "cancelled");
});

test("a time limit ends all lanes", async (t) => {
  const solver = await solverFor(t, { workers: 2 });
  const result = await solver.solve(await solver.generate(HOPELESS), { timeLimitMs: 500 });
  assert.deepEqual([result.status, result.reason], ["unknown", "time-limit"]);
  assert.match(result.explanation, /time/);
});

test("an abort kills work that cannot pause, and spares other calls", async (t) => {
  const solver = await solverFor(t);
  const bystander = await startHopeless(solver);
  const workers = recordWorkers(t);
  const signal = AbortSignal.timeout(100);
  await assert.rejects(solver.generate({ ...EASY, n: 2_000_000, signal }), { name: "TimeoutError" });
  if (workers[0].threadId !== -1) await once(workers[0], "exit");
  bystander.abort();
  assert.equal((await bystander.result).reason, "cancelled");
});

test("a worker that does not answer a cancel is replaced", async (t) => {
  const workers = recordWorkers(t);
  const solver = await solverFor(t);
  const { result, abort } = await startHopeless(solver);
  t.mock.method(workers[0], "postMessage", () => {});
  abort();
  assert.equal((await result).reason, "cancelled");
  await once(workers[0], "exit");
  assert.equal((await solver.solve(await solver.generate(EASY))).status, "sat");
});

test("calls on one worker take turns", async (t) => {
  const solver = await solverFor(t);
  const first = await startHopeless(solver);
  const before = first.progress.length;
  const second = await startHopeless(solver, {}, 5);
  assert.ok(first.progress.length > before);
  assert.equal((await solver.solve(await solver.generate(EASY))).status, "sat");
  first.abort();
  second.abort();
  await Promise.all([first.result, second.result]);
});

test("workers start only when a solve needs them, up to its cap", async (t) => {
  const workers = recordWorkers(t);
  const solver = await solverFor(t, { workers: 3 });
  await solver.solve(await solver.generate(EASY));
  assert.equal(workers.length, 1);
  const { result, progress, abort } = await startHopeless(solver, { workers: 2 });
  if (workers.length < 2) await once(process, "worker");
  const reports = progress.length;
  while (progress.length < reports + 3) await new Promise((resume) => setTimeout(resume, 20));
  abort();
  await result;
  assert.equal(workers.length, 2);
});

test("all attempts are made, however many workers share them", async (t) => {
  const solver = await solverFor(t, { workers: 3 });
  const instance = await solver.generate({ ...EASY, degree: 4.6 });
  for (const workers of [1, 2, 3]) {
    const { reason, stats } = await solver.solve(instance, { strategy: "bp", restarts: 4, workers });
    assert.deepEqual([reason, stats.attempts], ["guess-failed", 5]);
  }
});

test("an answer found on many workers replays on one", async (t) => {
  const solver = await solverFor(t, { workers: 2 });
  const instance = await solver.generate({ problem: "1-or-3-in-5", n: 1000, degree: 4.4, seed: 1 });
  const { status, strategy, seed, assignment } = await solver.solve(instance);
  assert.equal(status, "sat");
  assert.deepEqual((await solver.solve(instance, { strategy, seed, workers: 1 })).assignment, assignment);
});

test("when a worker dies its calls reject, and the next call gets a new one", async (t) => {
  const workers = recordWorkers(t);
  const solver = await solverFor(t);
  const pending = [await startHopeless(solver), await startHopeless(solver)];
  workers[0].terminate();
  for (const { result } of pending) await assert.rejects(result, /worker died/);
  assert.equal((await solver.solve(await solver.generate(EASY))).status, "sat");
});

test("a panic in Go rejects its call and no other", async (t) => {
  const workers = recordWorkers(t);
  const solver = await solverFor(t);
  const bystander = await startHopeless(solver);
  const post = workers[0].postMessage.bind(workers[0]);
  // The bridge has no such method, so it calls a nil function.
  t.mock.method(workers[0], "postMessage", (request) => post({ ...request, method: "missing" }), { times: 1 });
  await assert.rejects(solver.generate(EASY), /internal error.*nil pointer/);
  bystander.abort();
  assert.equal((await bystander.result).reason, "cancelled");
});

test("a throwing onProgress rejects the solve", async (t) => {
  const solver = await solverFor(t);
  const onProgress = () => assert.fail("from the callback");
  await assert.rejects(solver.solve(await solver.generate(HOPELESS), { onProgress }), /from the callback/);
});

test("dispose rejects pending and later calls", async (t) => {
  const solver = await solverFor(t);
  const { result } = await startHopeless(solver);
  solver.dispose();
  await assert.rejects(result, /disposed/);
  await assert.rejects(solver.generate(EASY), /disposed/);
});

test("Node stays alive for a call, and not for an idle solver", async () => {
  const script = `
    import { createSolver } from "${new URL("../../build/dist/deciflow.js", import.meta.url)}";
    const solver = await createSolver();
    const instance = await solver.generate(${JSON.stringify(EASY)});
    solver.solve(instance, { timeLimitMs: 3_600_000 }).then((result) => console.log(result.status));`;
  const run = promisify(execFile)(process.execPath, ["--input-type=module", "--eval", script], { timeout: 60_000 });
  assert.equal((await run).stdout, "sat\n");
});
