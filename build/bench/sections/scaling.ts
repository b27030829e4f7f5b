/** Whether generating and reading take time in proportion to the size. */
import type { Solver, WriteFormat } from "../../../wasm/client/types.ts";
import { loadClient } from "../client.ts";
import { HEADLINE, headline } from "../jobs.ts";
import { duration, factor, type Section, whole } from "../table.ts";

const [SMALL, LARGE] = [100_000, 1_000_000];
/** Linear growth is 10 and quadratic 100; the larger size also fits the caches less well. */
const MOST_GROWTH = 20;

/** Prepares an input of n variables, and returns the call to time. */
type Task = (solver: Solver, n: number) => Promise<() => Promise<unknown>>;

const reading =
  (problem: string, format: WriteFormat): Task =>
  async (solver, n) => {
    const text = await solver.write(await solver.generate({ problem, n, degree: 3.8 }), format);
    return () => solver.parse(text);
  };

const readingExactCover: Task = async (solver, n) => {
  const items = Array.from({ length: n / 4 }, (_, i) => `i${i}`);
  const options = Array.from({ length: n }, (_, i) => [0, 7, 100].map((gap) => items[(3 * i + gap) % items.length]));
  const text = [items, ...options].map((names) => names.join(" ")).join("\n");
  return () => solver.parse(text);
};

const CLAUSE = "1-or-2-or-3-in-3";
const TASKS: Record<string, Task> = {
  [`Generate ${HEADLINE}`]: async (solver, n) => () => solver.generate(headline(n, 3.8)),
  [`Read ${HEADLINE} as \`.occ\``]: reading(HEADLINE, "occ"),
  "Read clauses of 3 as DIMACS": reading(CLAUSE, "cnf"),
  "Read clauses of 3 as OPB": reading(CLAUSE, "opb"),
  "Read options of 3 items as DLX": readingExactCover,
};

/** The better of two runs, since the first also compiles the code and grows the memory. */
async function time(task: Task, n: number): Promise<number> {
  const solver = await (await loadClient()).createSolver({ workers: 1 });
  const call = await task(solver, n);
  const once = async () => {
    const start = performance.now();
    await call();
    return (performance.now() - start) / 1000;
  };
  const seconds = Math.min(await once(), await once());
  solver.dispose();
  return seconds;
}

export const scaling: Section = {
  name: "scaling",
  run: async (bench) => ({
    title: "Generating and reading",
    method: "The better of two runs. With ten times the variables, linear growth is 10× and quadratic 100×.",
    columns: ["Task", `N = ${whole(SMALL)}`, `N = ${whole(LARGE)}`, "Growth"],
    rows: await Promise.all(
      Object.entries(TASKS).map(async ([name, task]) => {
        const at = (n: number) => bench.measure({ scaling: name, n }, () => time(task, n));
        const [small, large] = [await at(SMALL), await at(LARGE)];
        return {
          cells: [name, duration(small), duration(large), factor(large / small)],
          target: { text: `≤ ${MOST_GROWTH}×`, met: large / small <= MOST_GROWTH },
        };
      }),
    ),
  }),
};
