import { createLab } from "../../build/cache/lab.js";
import { createSolver } from "../../build/dist/deciflow.js";

export const EASY = { problem: "1-or-3-in-5", n: 200, degree: 3.2, seed: 1 };
/** At the satisfiability threshold: no strategy decides it in the time of a test. */
export const HOPELESS = { problem: "1-or-3-in-5", n: 3000, degree: 4.7, seed: 1 };
/** Exactly one of three: three solutions. */
export const ONE_OF_THREE = "p occ 3 1\n0100 1 2 3\n";

const untilTestEnds =
  (create) =>
  async (t, options = { workers: 1 }) => {
    const solver = await create(options);
    t.after(() => solver.dispose());
    return solver;
  };

export const solverFor = untilTestEnds(createSolver);
export const labFor = untilTestEnds(createLab);

/** The worker threads that are started during the test. */
export function recordWorkers(t) {
  const workers = [];
  const record = (worker) => workers.push(worker);
  process.on("worker", record);
  t.after(() => process.off("worker", record));
  return workers;
}

/** Starts a solve that cannot end by itself, and waits for some reports of progress. */
export async function startHopeless(solver, options = {}, reports = 1) {
  const instance = await solver.generate(HOPELESS);
  const controller = new AbortController();
  const progress = [];
  let result;
  await new Promise((underWay, failed) => {
    const onProgress = (report) => progress.push(report) === reports && underWay();
    result = solver.solve(instance, { ...options, signal: controller.signal, onProgress });
    result.then(() => failed(new Error("the hopeless solve ended")), failed);
  });
  return { result, progress, abort: () => controller.abort() };
}
