/** Runs the job in its argument, and prints the trial with this process's peak memory. */
import type { Job } from "./jobs.ts";
import { runTrial } from "./trial.ts";

const [clientUrl = "", job = ""] = process.argv.slice(2);
const { createSolver }: typeof import("../../wasm/client/index.ts") = await import(clientUrl);
const solver = await createSolver({ workers: 1 });
const trial = await runTrial(solver, JSON.parse(job) as Job);
solver.dispose();
console.log(JSON.stringify({ ...trial, peakBytes: 1024 * process.resourceUsage().maxRSS }));
