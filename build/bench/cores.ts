/** Lends the cores to tasks, in the order they ask: one each, or all to a task that must run alone. */
export class Cores {
  readonly #count: number;
  readonly #free: number[];
  readonly #waiting: { needs: number; start(taken: number[]): void }[] = [];

  constructor(count: number) {
    this.#count = count;
    this.#free = [...Array(count).keys()];
  }

  /** The task is told the lowest of the cores it has. */
  async run<T>(alone: boolean, task: (core: number) => Promise<T>): Promise<T> {
    const taken = await new Promise<number[]>((start) => {
      this.#waiting.push({ needs: alone ? this.#count : 1, start });
      this.#admit();
    });
    try {
      return await task(Math.min(...taken));
    } finally {
      this.#free.push(...taken);
      this.#admit();
    }
  }

  #admit(): void {
    for (let next = this.#waiting[0]; next && next.needs <= this.#free.length; next = this.#waiting[0]) {
      this.#waiting.shift();
      next.start(this.#free.splice(0, next.needs));
    }
  }
}
