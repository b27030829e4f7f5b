/** Finds the highest degree at which half the instances are solved, in as few trials as it can. */

/** Runs instances until it is settled whether half of `count` are solved, or the first `hopeless` have failed. */
export async function solvesHalf(
  solves: (index: number) => Promise<boolean>,
  { count, hopeless }: { count: number; hopeless: number },
): Promise<boolean> {
  let [wins, losses] = [0, 0];
  while (2 * wins < count && 2 * losses <= count && (wins > 0 || losses < hopeless)) {
    if (await solves(wins + losses)) wins++;
    else losses++;
  }
  return 2 * wins >= count;
}

/** Degrees are in hundredths, so that the rungs add up exactly. No locked ensemble has a degree this low. */
const FLOOR = 200;

/** A walk along evenly spaced degrees, up from one that passes or down from one that fails. */
export class Ladder {
  /** The answer is known to lie from `low` to `high`. */
  low = FLOOR;
  high = Number.POSITIVE_INFINITY;

  readonly #spacing: number;
  readonly #passes: (degree: number) => Promise<boolean>;
  #next: number;

  constructor(start: number, spacing: number, passes: (degree: number) => Promise<boolean>) {
    this.#next = Math.round(100 * start);
    this.#spacing = Math.round(100 * spacing);
    this.#passes = passes;
  }

  get exact(): boolean {
    return this.high <= this.low;
  }

  async step(): Promise<void> {
    if (await this.#passes(this.#next / 100)) {
      this.low = this.#next;
      this.#next += this.#spacing;
    } else {
      this.#next -= this.#spacing;
      this.high = this.#next;
    }
  }

  async finish(): Promise<this> {
    while (!this.exact) await this.step();
    return this;
  }

  toString(): string {
    const degree = (hundredths: number) => (hundredths / 100).toFixed(2);
    if (this.exact) return this.low === FLOOR ? "none" : degree(this.low);
    return this.low === FLOOR ? `≤ ${degree(this.high)}` : `≥ ${degree(this.low)}`;
  }
}

/** Walks only as far as it takes to tell whether ours reaches at least as high as the rival's. */
export async function reachesAsHigh(ours: Ladder, rival: Ladder): Promise<boolean> {
  while (ours.low < rival.high && ours.high >= rival.low) {
    // Ours needs a degree that passes and the rival one that fails; after that ours, being cheaper, moves first.
    const rivalUnbounded = ours.low > FLOOR && rival.high === Number.POSITIVE_INFINITY;
    await (ours.exact || rivalUnbounded ? rival : ours).step();
  }
  return ours.low >= rival.high;
}
