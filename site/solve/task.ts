import type { Instance, Problem } from "../../wasm/client/lab.ts";

/** Says what solving this instance means, to someone who has not met the problem. */
export function describeTask({ format }: Instance, problem: Problem | undefined): string {
  if (format === "dlx") return "Choose options so that every item is covered exactly once.";
  const sums = [...(problem?.vector ?? "")].flatMap((allowed, sum) => (allowed === "1" ? [String(sum)] : []));
  if (!problem || sums.length === 0) return "Set each variable to 0 or 1 so that every constraint holds.";
  const choices = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(sums);
  const width = problem.vector.length - 1;
  return `Set each variable to 0 or 1 so that every constraint has exactly ${choices} of its ${width} variables at 1.`;
}
