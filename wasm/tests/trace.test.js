/**
 * Random traces of overlapping calls. A failure prints its seed and the
 * shortest trace found; `SEED=n` replays it and `TRACES=n` runs more.
 */
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { createSolver } from "../../build/dist/deciflow.js";
import { EASY, HOPELESS, recordWorkers, solverFor } from "./support.js";

const delay = fc.integer({ min: 0, max: 30 });
const seed = fc.integer({ min: 1, max: 3 });
const action = fc.oneof(
  { weight: 4, arbitrary: fc.record({ kind: fc.constantFrom("solve", "generate", "parse"), seed }) },
  { weight: 4, arbitrary: fc.record({ kind: fc.constantFrom("abort", "timeLimit", "wait"), delay }) },
  { weight: 2, arbitrary: fc.record({ kind: fc.constant("badOption"), name: fc.constantFrom("seed", "list", "zzz") }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constantFrom("dispose", "kill") }) },
);

test("every call of a random trace settles, with the answer that it gives alone", async (t) => {
  const reference = await solverFor(t);
  const hopeless = await reference.generate(HOPELESS);
  const known = {};
  for (const seed of [1, 2, 3]) {
    const instance = await reference.generate({ ...EASY, seed });
    const { assignment } = await reference.solve(instance);
    const text = await reference.write(instance, "occ");
    known[seed] = { instance, assignment, text };
  }

  const calls = {
    async solve(solver, { seed }) {
      assert.deepEqual((await solver.solve(known[seed].instance)).assignment, known[seed].assignment);
    },
    async generate(solver, { seed }) {
      assert.deepEqual(await solver.generate({ ...EASY, seed }), known[seed].instance);
    },
    async parse(solver, { seed }) {
      assert.equal(await solver.write(await solver.parse(known[seed].text), "occ"), known[seed].text);
    },
    async abort(solver, { delay }) {
      assert.equal((await solver.solve(hopeless, { signal: AbortSignal.timeout(delay) })).reason, "cancelled");
    },
    async timeLimit(solver, { delay }) {
      assert.equal((await solver.solve(hopeless, { timeLimitMs: delay + 1 })).reason, "time-limit");
    },
    async badOption(solver, { name }) {
      const error = await solver.solve(hopeless, { [name]: 0.5 }).catch((error) => error);
      if (!error.message?.includes(name)) throw error;
    },
  };

  const threads = recordWorkers(t);
  async function play(workers, trace) {
    const solver = await createSolver({ workers });
    const excuses = [];
    const faults = [];
    const pending = [];
    const judge = (error) => excuses.some((excuse) => excuse.test(error.message)) || faults.push(error);
    for (const step of trace) {
      if (step.kind === "wait") await sleep(step.delay);
      else if (step.kind === "dispose") {
        excuses.push(/disposed/);
        solver.dispose();
      } else if (step.kind === "kill") {
        excuses.push(/worker (died|did not start)/);
        await threads.at(-1).terminate();
      } else pending.push(calls[step.kind](solver, step).catch(judge));
    }
    await Promise.all(pending);
    if (!trace.some(({ kind }) => kind === "dispose")) await calls.solve(solver, { seed: 1 });
    solver.dispose();
    assert.deepEqual(faults, []);
  }

  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 3 }), fc.array(action, { minLength: 5, maxLength: 20 }), play),
    {
      seed: Number(process.env.SEED ?? 1),
      numRuns: Number(process.env.TRACES ?? 12),
      timeout: 60_000,
    },
  );
});
