import type { Lab, Problem, Thresholds } from "../../wasm/client/lab.ts";

const known = new Map<string, Promise<Thresholds | undefined>>();

/** The thresholds of a problem, computed once a page. Only a locked problem has them. */
export function thresholdsOf(lab: Lab, { vector, locked }: Problem): Promise<Thresholds | undefined> {
  if (!locked) return Promise.resolve(undefined);
  const thresholds =
    known.get(vector) ??
    lab.thresholds(vector).catch(() => {
      // They only annotate a slider or a plot, which does without them until the next try.
      known.delete(vector);
      return undefined;
    });
  known.set(vector, thresholds);
  return thresholds;
}
