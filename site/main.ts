/** The entry point of the hosted site and of the offline file. */
import "./shell/shell.ts";

if (BUILD_TARGET === "site") void keepForOffline();

async function keepForOffline(): Promise<void> {
  try {
    await navigator.serviceWorker.register("service-worker.js");
  } catch {
    // Plain HTTP, file:// and sandboxed frames have no service workers. The site works without one.
  }
}
