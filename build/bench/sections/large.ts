/** Success and memory at 100,000 variables. */
import { join } from "node:path";
import { build } from "esbuild";
import type { Bench } from "../bench.ts";
import { CLIENT_URL } from "../client.ts";
import { AUTO, headline, type Job, PEERS, type Trial } from "../jobs.ts";
import { run, WORK } from "../programs.ts";
import { median, sample, share, tally, times } from "../sample.ts";
import { atLeast, duration, type Section, whole } from "../table.ts";

export const HUGE = headline(100_000, 3.8);
const MOST_MEGABYTES = 600;

function trialInFreshProcess(bench: Bench, index: number): Promise<Trial & { peakBytes: number }> {
  const { seed, seconds } = bench.settings;
  const job: Job = { contender: AUTO, point: HUGE, seed: seed + index, seconds, alone: true };
  return bench.measure({ fresh: job }, async () => {
    // Bundled, so that no TypeScript loader adds to the memory.
    const [entry, outfile] = [join(import.meta.dirname, "../fresh-process.ts"), join(WORK, "fresh-process.mjs")];
    await build({ entryPoints: [entry], outfile, bundle: true, platform: "node", format: "esm" });
    return JSON.parse((await run(process.execPath, [outfile, CLIENT_URL, JSON.stringify(job)])).output);
  });
}

export const large: Section = {
  name: "large",
  async run(bench) {
    const count = bench.settings.counts.huge;
    const trials = await times(count, (index) => trialInFreshProcess(bench, index));
    const megabytes = Math.max(...trials.map((trial) => trial.peakBytes)) / 1e6;
    const peers = PEERS.map(async (peer) => ({
      cells: [`Solved by ${peer.name}`, tally(await sample(bench, peer, HUGE, count))],
    }));
    return {
      title: `${whole(HUGE.n)} variables`,
      method:
        `${HUGE.problem}, degree ${HUGE.degree}. Each instance is generated, solved and checked in a new Node ` +
        "process; the memory is the largest resident size of any of those processes, Node included.",
      columns: ["Measure", "Value"],
      rows: [
        { cells: [`Solved by ${AUTO.name}`, tally(trials)], target: atLeast(share(trials), 90) },
        { cells: ["Median time", duration(median(trials.map((trial) => trial.seconds)))] },
        {
          cells: ["Peak memory", `${whole(megabytes)} MB`],
          target: { text: `≤ ${MOST_MEGABYTES} MB`, met: megabytes <= MOST_MEGABYTES },
        },
        ...(await Promise.all(peers)),
      ],
    };
  },
};
