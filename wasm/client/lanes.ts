/**
 * One solve, spread over the pool. Lane 0 starts alone, so that an easy
 * instance costs one message each way; it says when more lanes are worth
 * starting. The first lane to decide the instance wins.
 */
import { checkInstance, checkWorkers, sendable, splitSignal } from "./arguments.ts";
import type { Catalog } from "./lab-types.ts";
import type { Pool } from "./pool.ts";
import type { LaneProgress, LaneResult } from "./protocol.ts";
import type { Instance, Result, SearchOptions, SolveOptions, Stats } from "./types.ts";

/** Every lane holds its own copy of the problem, so a heavy instance gets fewer. */
const WEIGHT_OF_ALL_LANES = 2_500_000;
/** A longer delay makes a timer fire at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

const NO_WORK: Stats = { ticks: 0, attempts: 0, guesses: 0, forced: 0, links: 0, updates: 0, candidates: 0 };

interface Lane {
  stats: Stats;
  running: boolean;
  stop: AbortController;
  result?: LaneResult;
}

type Halt = "time-limit" | "cancelled";

export class LaneRace {
  readonly #pool: Pool;
  readonly #catalog: Catalog;
  readonly #search: SearchOptions;
  readonly #signal: AbortSignal | undefined;
  readonly #onProgress: SolveOptions["onProgress"];
  readonly #args: object;
  readonly #weight: number;
  readonly #timeLimitMs: number;
  readonly #startedAt = performance.now();
  readonly #lanes: Lane[] = [];
  #haltedBy: Halt | undefined;
  #resolve!: (result: LaneResult) => void;
  #reject!: (error: unknown) => void;

  constructor(pool: Pool, catalog: Catalog, instance: Instance, options: SolveOptions) {
    const { packed, weight } = checkInstance(instance);
    const [signal, { onProgress, workers = pool.size, ...search }] = splitSignal(options);
    if (onProgress !== undefined && typeof onProgress !== "function") {
      throw new TypeError("onProgress must be a function");
    }
    const affordable = Math.max(1, Math.floor(WEIGHT_OF_ALL_LANES / (weight || 1)));
    this.#pool = pool;
    this.#catalog = catalog;
    this.#search = search;
    this.#signal = signal;
    this.#onProgress = onProgress;
    this.#weight = weight;
    this.#timeLimitMs = this.#option("timeLimitMs") || Number.POSITIVE_INFINITY;
    this.#args = {
      packed,
      options: sendable(search),
      workers: Math.min(checkWorkers(workers), pool.size, affordable),
      watched: onProgress !== undefined,
    };
  }

  async run(): Promise<Result> {
    const cancel = () => this.#halt("cancelled");
    const timer =
      this.#timeLimitMs <= LONGEST_TIMER_MS ? setTimeout(() => this.#halt("time-limit"), this.#timeLimitMs) : undefined;
    this.#signal?.addEventListener("abort", cancel);
    try {
      const decisive = await new Promise<LaneResult>((resolve, reject) => {
        this.#resolve = resolve;
        this.#reject = reject;
        this.#startLane();
        // A call that is aborted already still starts its lane, so that Go checks the options.
        if (this.#signal?.aborted) cancel();
      });
      return this.#present(decisive);
    } finally {
      clearTimeout(timer);
      this.#signal?.removeEventListener("abort", cancel);
      cancel();
    }
  }

  #present({ lanes: _, listing, ...result }: LaneResult): Result {
    // To a lane, the time limit is one more cancel.
    const reason = result.reason === "cancelled" ? (this.#haltedBy ?? "cancelled") : result.reason;
    const explanation = this.#catalog.explanations[reason];
    const listed = listing && { solutions: split(listing) };
    return { ...result, ...listed, reason, explanation, stats: this.#totalStats(), elapsedMs: this.#elapsedMs() };
  }

  #startLane(): void {
    const worker = this.#pool.pick(this.#weight);
    const lane: Lane = { stats: NO_WORK, running: true, stop: new AbortController() };
    const args = { ...this.#args, lane: this.#lanes.push(lane) - 1 };
    const { signal } = lane.stop;
    worker
      .call("solve", args, { signal, onProgress: (progress) => this.#hear(lane, progress) })
      .then((result) => this.#finishLane(Object.assign(lane, { result, stats: result.stats })))
      .catch((error) => (signal.aborted && error === signal.reason ? this.#finishLane(lane) : this.#reject(error)));
  }

  #spreadTo(lanes: number): void {
    while (this.#lanes.length < lanes && !this.#haltedBy) this.#startLane();
  }

  #hear(lane: Lane, { lanes, ...progress }: LaneProgress): void {
    lane.stats = progress.stats;
    // A background tab delays timers, but not messages.
    if (this.#elapsedMs() >= this.#timeLimitMs) this.#halt("time-limit");
    if (this.#haltedBy) return;
    try {
      this.#spreadTo(lanes);
      if (lane === this.#lanes.find(({ running }) => running)) {
        this.#onProgress?.({ ...progress, stats: this.#totalStats(), elapsedMs: this.#elapsedMs() });
      }
    } catch (error) {
      this.#reject(error);
    }
  }

  #finishLane(lane: Lane): void {
    lane.running = false;
    if (lane.result && lane.result.status !== "unknown") {
      this.#resolve(lane.result);
      return;
    }
    // Lane 0 may have failed within its head start, and the attempts of the others are still to be made.
    this.#spreadTo(lane.result?.lanes ?? 0);
    if (!this.#lanes.some(({ running }) => running)) this.#resolve(this.#undecided());
  }

  #halt(reason: Halt): void {
    this.#haltedBy ??= reason;
    for (const lane of this.#lanes) if (lane.running) lane.stop.abort();
  }

  /** The result when no lane decided: that of one cut short, if any. One that was halted may not have answered. */
  #undecided(): LaneResult {
    const lane = this.#lanes.find(({ result }) => result?.reason !== "guess-failed") ?? this.#lanes[0];
    const asked = { strategy: this.#search.strategy ?? "auto", seed: this.#option("seed") };
    return lane?.result ?? { ...asked, status: "unknown", reason: "cancelled", stats: NO_WORK, lanes: 1 };
  }

  /** The value of an option, or its default. A value of the wrong type is left for Go to reject. */
  #option(name: "seed" | "timeLimitMs"): number {
    const given = this.#search[name];
    if (typeof given === "number" && given >= 0) return given;
    return this.#catalog.options.find((option) => option.name === name)?.default ?? 0;
  }

  #totalStats(): Stats {
    const total = { ...NO_WORK };
    for (const name of Object.keys(total) as (keyof Stats)[]) {
      for (const { stats } of this.#lanes) total[name] += stats[name];
    }
    return total;
  }

  #elapsedMs(): number {
    return performance.now() - this.#startedAt;
  }
}

function split({ length, values }: NonNullable<LaneResult["listing"]>): Uint8Array[] {
  const width = values.length / length;
  return Array.from({ length }, (_, i) => values.subarray(i * width, (i + 1) * width));
}
