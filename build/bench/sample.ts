/** The trials of one contender at one point. */
import type { Bench } from "./bench.ts";
import { type Contender, isPeer, type Point, type Trial } from "./jobs.ts";

export const solved = (trial: Trial) => trial.status === "sat";
export const decided = (trial: Trial) => trial.status !== "unknown";

export const share = (trials: Trial[], succeeded = solved) => trials.filter(succeeded).length / trials.length;
export const tally = (trials: Trial[], succeeded = solved) => `${trials.filter(succeeded).length}/${trials.length}`;

export const times = <T>(count: number, task: (index: number) => Promise<T>): Promise<T[]> =>
  Promise.all(Array.from({ length: count }, (_, index) => task(index)));

/** Runs `count` instances, or only the first few for a peer that decides none of those. */
export async function sample(
  bench: Bench,
  contender: Contender,
  point: Point,
  count: number,
  options: { alone?: boolean } = {},
): Promise<Trial[]> {
  const first = Math.min(count, isPeer(contender) ? bench.settings.counts.hopeless : count);
  const trials = await times(first, (i) => bench.trial(contender, point, i, options));
  if (!trials.some(decided)) return trials;
  return trials.concat(await times(count - first, (i) => bench.trial(contender, point, first + i, options)));
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (index: number) => sorted[Math.floor(index)] ?? Number.NaN;
  return (at((sorted.length - 1) / 2) + at(sorted.length / 2)) / 2;
}
