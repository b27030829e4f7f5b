/** Attempts made by two workers and by one, on instances that neither will finish. */
import type { Bench } from "../bench.ts";
import { AUTO, headline, type Ours, PAPER, type Point } from "../jobs.ts";
import { factor, type Row, type Section } from "../table.ts";
import { POINT_COLUMNS, pointCells } from "./rates.ts";

const CASES: [Ours, Point][] = [
  [AUTO, { problem: "2-in-5", n: 1000, degree: 3.1 }],
  [{ ...PAPER, options: { ...PAPER.options, restarts: 1_000_000 } }, headline(1000, 4.5)],
];
const LEAST = 1.7;

async function row(bench: Bench, ours: Ours, point: Point): Promise<Row> {
  const rate = async (workers: number) => {
    const { attempts = 0, seconds } = await bench.trial({ ...ours, workers }, point, 0, { alone: true });
    return attempts / seconds;
  };
  const [one, two] = [await rate(1), await rate(2)];
  return {
    cells: [...pointCells(point), ours.name, one.toFixed(1), two.toFixed(1), factor(two / one)],
    target: { text: `≥ ${LEAST}×`, met: two / one >= LEAST },
  };
}

export const workers: Section = {
  name: "workers",
  run: async (bench) => ({
    title: "Two workers against one",
    method: "Attempts a second, on one instance that is out of reach, with no bound on the restarts.",
    columns: [...POINT_COLUMNS, "Strategy", "One", "Two", "Ratio"],
    rows: await Promise.all(CASES.map(([ours, point]) => row(bench, ours, point))),
  }),
};
