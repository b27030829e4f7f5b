/** The client's end of one worker: its pending calls, their cancellation, and its death. */
import type { Platform, Thread } from "./platform.ts";
import type { LaneProgress, Method, Methods, Reply } from "./protocol.ts";

/** How long a worker has to notice a cancel before the caller is answered without it. */
const GRACE_MS = 60;

const CSP_HINT = "If the page has a Content Security Policy, serve deciflow-worker.js yourself and give its URL";

export interface CallHooks {
  signal?: AbortSignal | undefined;
  onProgress?: (progress: LaneProgress) => void;
}

interface PendingCall extends CallHooks {
  resolve(value: unknown): void;
  reject(error: unknown): void;
  grace?: ReturnType<typeof setTimeout>;
}

export class Connection {
  /** A retired worker gets no new work from the pool, and ends with its last call or session. */
  retired = false;
  readonly #thread: Thread;
  readonly #onClose: () => void;
  readonly #calls = new Map<number, PendingCall>();
  #lastId = 0;
  #holds = 0;
  #ready = false;
  #closedBy: Error | undefined;

  constructor(platform: Platform, wasm: Uint8Array<ArrayBuffer>, onClose: () => void) {
    this.#onClose = onClose;
    try {
      this.#thread = platform.spawn(
        (reply) => this.#receive(reply),
        (cause) => this.close(this.#death(cause)),
      );
    } catch (error) {
      throw this.#death((error as Error).message);
    }
    this.#thread.post({ type: "boot", wasm, stamp: BUILD_WORKER_STAMP });
  }

  get load(): number {
    return this.#calls.size;
  }

  /**
   * Runs a method. After an abort it resolves with whatever the method still
   * returns, or else rejects with the signal's reason.
   */
  async call<M extends Method>(method: M, args: object, hooks: CallHooks = {}): Promise<Methods[M]> {
    if (this.#closedBy) throw this.#closedBy;
    const id = ++this.#lastId;
    const cancel = () => this.#cancel(id);
    try {
      return await new Promise<Methods[M]>((resolve, reject) => {
        this.#thread.post({ type: "call", id, method, args });
        this.#calls.set(id, { ...hooks, resolve, reject });
        this.#thread.setBusy(true);
        if (hooks.signal?.aborted) cancel();
        else hooks.signal?.addEventListener("abort", cancel);
      });
    } finally {
      hooks.signal?.removeEventListener("abort", cancel);
      clearTimeout(this.#calls.get(id)?.grace);
      this.#calls.delete(id);
      this.#restIfIdle();
    }
  }

  /** Keeps a retired worker, and the state in it, until the returned function is called. */
  hold(): () => void {
    this.#holds++;
    return () => {
      this.#holds--;
      this.#restIfIdle();
    };
  }

  /** Ends the worker and rejects its pending calls. */
  close(error: Error): void {
    if (this.#closedBy) return;
    this.#closedBy = error;
    this.#thread.terminate();
    this.#onClose();
    for (const call of this.#calls.values()) call.reject(error);
  }

  #cancel(id: number): void {
    const call = this.#calls.get(id);
    if (!call) return;
    this.#thread.post({ type: "cancel", id });
    call.grace = setTimeout(() => {
      // It is stuck in work that cannot pause, so later calls must not queue behind it.
      if (this.#ready) this.retired = true;
      call.reject(call.signal?.reason);
    }, GRACE_MS);
  }

  #receive(reply: Reply): void {
    if (reply.type === "ready") this.#ready = true;
    else if (reply.type === "crash") this.close(this.#death(reply.message));
    else {
      const call = this.#calls.get(reply.id);
      if (call) deliver(call, reply);
    }
  }

  #restIfIdle(): void {
    if (this.#calls.size > 0 || this.#closedBy) return;
    this.#thread.setBusy(false);
    if (this.retired && this.#holds === 0) this.close(new Error("The worker has finished."));
  }

  #death(cause: string): Error {
    const reason = cause.replace(/\.$/, "");
    if (this.#ready) return new Error(`The solver's worker died: ${reason}.`);
    const hint = typeof document === "undefined" ? "" : ` ${CSP_HINT} as workerUrl or data-worker-url.`;
    return new Error(`The solver's worker did not start: ${reason}.${hint}`);
  }
}

function deliver(call: PendingCall, reply: Extract<Reply, { id: number }>): void {
  switch (reply.type) {
    case "progress":
      if (reply.value) call.onProgress?.(reply.value);
      break;
    case "stopping":
      clearTimeout(call.grace);
      break;
    case "result":
      call.resolve(reply.value);
      break;
    case "error":
      call.reject(Object.assign(new Error(reply.value.message), reply.value));
      break;
    case "cancelled":
      call.reject(call.signal?.reason);
      break;
  }
}
