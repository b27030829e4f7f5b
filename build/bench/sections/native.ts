/** The same searches in wasm and in the native command. */
import { join } from "node:path";
import type { Instance, Solver } from "../../../wasm/client/types.ts";
import type { Bench } from "../bench.ts";
import type { Point } from "../jobs.ts";
import { run, WORK } from "../programs.ts";
import { duration, factor, type Row, type Section } from "../table.ts";
import { withFile } from "../trial.ts";
import { HUGE } from "./large.ts";
import { POINT_COLUMNS, pointCells, REACH } from "./rates.ts";
import { EASY } from "./speed.ts";

const COMMAND = join(WORK, "deciflow");
/** In millions of ticks. Unlike a time limit, it stops both sides at the same place. */
const EFFORT = 1000;
const WARM_UP_MS = 500;

let built: Promise<unknown> | undefined;
const warm = new Set<Point>();

/** V8 optimizes a function only once it has run for a while. */
async function warmUp(solver: Solver, instance: Instance): Promise<void> {
  for (const end = performance.now() + WARM_UP_MS; performance.now() < end; ) {
    await solver.solve(instance, { timeLimitMs: WARM_UP_MS });
  }
}

async function timeBoth(bench: Bench, point: Point, seed: number): Promise<{ wasm: number; native: number }> {
  built ??= run("go", ["build", "-o", COMMAND, "./solver/cmd/deciflow"]);
  await built;
  const solver = await bench.solver();
  const instance = await solver.generate({ ...point, seed });
  const flags = ["--json", "--threads=1", `--seed=${seed}`, `--effort-limit=${EFFORT}`];
  const { output } = await withFile(await solver.write(instance, "occ"), (path) =>
    run(COMMAND, ["solve", ...flags, path]),
  );
  const native: { elapsedMs: number; stats: { ticks: number } } = JSON.parse(output);
  if (!warm.has(point)) await warmUp(solver, instance);
  warm.add(point);
  const wasm = await solver.solve(instance, { seed, effortLimit: EFFORT });
  if (wasm.stats.ticks !== native.stats.ticks) {
    throw new Error(`Wasm and the command searched differently on ${JSON.stringify({ ...point, seed })}.`);
  }
  return { wasm: wasm.elapsedMs / 1000, native: native.elapsedMs / 1000 };
}

async function row(bench: Bench, point: Point): Promise<Row> {
  const { seed, counts } = bench.settings;
  const total = { instances: 0, wasm: 0, native: 0 };
  // Short jobs get more instances, so that every row times enough work.
  while (total.instances < counts.usual && total.native < counts.pairedSeconds) {
    const job = { native: point, seed: seed + total.instances++, effort: EFFORT };
    const pair = await bench.measure(job, () => timeBoth(bench, point, job.seed));
    total.wasm += pair.wasm;
    total.native += pair.native;
  }
  const { instances, wasm, native } = total;
  return {
    cells: [...pointCells(point), `${instances}`, duration(wasm), duration(native), factor(wasm / native)],
    target: { text: "≤ 2×", met: wasm <= 2 * native },
  };
}

export const native: Section = {
  name: "native",
  async run(bench) {
    const points = [...REACH.filter((goal) => goal.least !== undefined).map((goal) => goal.point), HUGE, EASY];
    return {
      title: "Wasm against native",
      method:
        `\`auto\` on one thread, to an answer or an effort limit of ${EFFORT}; both sides must spend the same ` +
        `ticks. Times are totals. They leave out reading the file, and ${WARM_UP_MS} ms of solving before each row, ` +
        "in which V8 optimizes the code.",
      columns: [...POINT_COLUMNS, "Instances", "Wasm", "Native", "Ratio"],
      rows: await Promise.all(points.map((point) => row(bench, point))),
    };
  },
};
