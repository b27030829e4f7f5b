/** Starting a worker, in a browser or in Node. */
import type { Reply, Request } from "./protocol.ts";

export interface Platform {
  cores: number;
  spawn(onReply: (reply: Reply) => void, onDeath: (cause: string) => void): Thread;
}

export interface Thread {
  post(request: Request): void;
  /** Says whether Node should stay alive for this thread. */
  setBusy(busy: boolean): void;
  terminate(): void;
}

export async function detectPlatform(workerUrl: string | URL | undefined): Promise<Platform> {
  return typeof Worker === "undefined" ? nodePlatform() : browserPlatform(workerUrl);
}

let blobUrl: string | undefined;

function browserPlatform(workerUrl: string | URL | undefined): Platform {
  return {
    cores: navigator.hardwareConcurrency || 1,
    spawn(onReply, onDeath) {
      // Only a classic Blob worker starts from file://, from another origin and in a sandboxed frame.
      blobUrl ??= URL.createObjectURL(new Blob([BUILD_WORKER], { type: "text/javascript" }));
      const worker = new Worker(workerUrl ?? blobUrl, { name: "deciflow" });
      worker.onmessage = ({ data: reply }: MessageEvent<Reply>) => {
        if (reply.type === "ready" && reply.lock) {
          whenReleased(reply.lock, () => onDeath("it was closed")).catch(() => {});
        }
        onReply(reply);
      };
      worker.onmessageerror = () => onDeath("its reply could not be read");
      worker.onerror = (event) => {
        event.preventDefault();
        onDeath(event.message || `${workerUrl ?? "its script"} could not be loaded`);
      };
      return { post: (request) => worker.postMessage(request), setBusy() {}, terminate: () => worker.terminate() };
    },
  };
}

async function whenReleased(name: string, then: () => void): Promise<void> {
  // If it is free already, this page does not share the worker's locks, and they say nothing.
  const heldByWorker = await navigator.locks.request(name, { ifAvailable: true }, (lock) => lock === null);
  if (heldByWorker) await navigator.locks.request(name, then);
}

async function nodePlatform(): Promise<Platform> {
  // A computed name keeps bundlers from trying to resolve these for the browser.
  const builtin = (name: string) => import(/* @vite-ignore */ /* webpackIgnore: true */ name);
  const threads: typeof import("node:worker_threads") = await builtin("node:worker_threads");
  const os: typeof import("node:os") = await builtin("node:os");
  const source = `globalThis.self = require("node:worker_threads").parentPort;\n${BUILD_WORKER}`;
  return {
    cores: os.availableParallelism(),
    spawn(onReply, onDeath) {
      // The parent's flags, such as --input-type, would change how the source is read.
      const worker = new threads.Worker(source, { eval: true, execArgv: [] });
      worker.on("message", onReply);
      worker.on("error", (error) => onDeath(error.message));
      worker.on("exit", (code) => onDeath(`it exited with code ${code}`));
      return {
        post: (request) => worker.postMessage(request),
        setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
        terminate: () => void worker.terminate(),
      };
    },
  };
}
