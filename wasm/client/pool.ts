/** The workers of one solver, and the choice among them. */
import { Connection } from "./connection.ts";
import type { Platform } from "./platform.ts";
import type { Method, Methods } from "./protocol.ts";

/**
 * From about this many variables and edges, a job has steps that cannot pause
 * and are long enough to hold up other calls.
 */
const LARGE_JOB = 150_000;

export class Pool {
  readonly size: number;
  readonly #platform: Platform;
  readonly #wasm: Uint8Array<ArrayBuffer>;
  readonly #workers = new Set<Connection>();
  #disposed = false;

  constructor(platform: Platform, wasm: Uint8Array<ArrayBuffer>, size: number) {
    this.#platform = platform;
    this.#wasm = wasm;
    this.size = size;
  }

  /**
   * Chooses the worker for a job with about `weight` variables and edges; call
   * it at once. A large job gets a worker that ends with it: an abort can then
   * kill it, and its memory, which wasm never gives back, is freed.
   */
  pick(weight: number): Connection {
    if (this.#disposed) throw disposedError();
    const shared = [...this.#workers].filter((worker) => !worker.retired);
    const retired = this.#workers.size - shared.length;
    if (weight >= LARGE_JOB && retired < this.size + 2) return Object.assign(this.#start(), { retired: true });
    const [idlest] = shared.sort((a, b) => a.load - b.load);
    return idlest && (idlest.load === 0 || shared.length >= this.size) ? idlest : this.#start();
  }

  /** Runs a method that has no use for a partial answer: an abort always rejects it. */
  async call<M extends Method>(method: M, args: object, weight = 0, signal?: AbortSignal): Promise<Methods[M]> {
    signal?.throwIfAborted();
    const value = await this.pick(weight).call(method, args, { signal });
    signal?.throwIfAborted();
    return value;
  }

  dispose(): void {
    this.#disposed = true;
    for (const worker of this.#workers) worker.close(disposedError());
  }

  #start(): Connection {
    const worker: Connection = new Connection(this.#platform, this.#wasm, () => this.#workers.delete(worker));
    this.#workers.add(worker);
    return worker;
  }
}

function disposedError(): Error {
  return new Error("The solver has been disposed of.");
}
