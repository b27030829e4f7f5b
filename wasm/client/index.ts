/** The entry point of the npm package. */
import { solverOn, startPool } from "./solver.ts";
import type { Solver, SolverOptions } from "./types.ts";

export type * from "./types.ts";

/** Starts a solver. It has one worker at first, and starts the others when there is work for them. */
export async function createSolver(options: SolverOptions = {}): Promise<Solver> {
  return solverOn(...(await startPool(options)));
}
