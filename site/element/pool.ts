import { createLab, type Lab } from "../../wasm/client/lab.ts";

/** A share in the page's one pool of workers. */
export interface Lease {
  readonly lab: Promise<Lab>;
  release(): void;
}

let pool: Promise<Lab> | undefined;
const leases = new Set<Lease>();

/** The pool starts with its first lease and ends with its last. */
export function borrowPool(): Lease {
  pool ??= start();
  const lease: Lease = {
    lab: pool,
    release() {
      leases.delete(lease);
      // An element that is only being moved or replaced borrows again before this fires.
      setTimeout(endIfIdle, 100);
    },
  };
  leases.add(lease);
  return lease;
}

function start(): Promise<Lab> {
  const starting = createLab();
  // Each borrower hears of a failure; forgetting it lets the next one try again.
  starting.catch(() => {
    if (pool === starting) pool = undefined;
  });
  return starting;
}

function endIfIdle(): void {
  if (leases.size > 0) return;
  pool?.then(
    (lab) => lab.dispose(),
    () => {},
  );
  pool = undefined;
}
