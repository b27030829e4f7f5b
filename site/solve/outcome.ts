import { css, html, nothing } from "lit";
import type { Instance, Progress, Result } from "../../wasm/client/lab.ts";
import { formatCount, formatDuration, plural, sentence } from "../design/text.ts";

export const outcomeStyles = css`
  .status { position: relative; min-height: 4.4em; padding: 0.7em 1em; display: grid; align-content: center; overflow: hidden; border-radius: calc(var(--radius) * 0.6); background: var(--wash); overflow-wrap: anywhere; }
  .status strong { font-weight: 650; }
  .status.working::after { content: ""; position: absolute; inset: auto auto 0 0; width: 25%; height: 3px; background: var(--ink); animation: sweep 1.4s ease-in-out infinite alternate; }
  @keyframes sweep { to { translate: 300%; } }
`;

/** A count longer than this is rounded, with its digits folded away. */
const maxDigits = 24;

interface Search {
  instance: Instance;
  task: string;
  solving: boolean;
  counting: boolean;
  progress: Progress | undefined;
  result: Result | undefined;
}

/** The task, then the work, then the outcome, in one place so that the page does not jump. */
export function statusLine({ instance, task, solving, counting, progress, result }: Search) {
  const idle = solving ? html`<strong>${counting ? "Counting…" : "Solving…"}</strong>` : task;
  return html`<div class="status ${solving ? "working" : ""}" data-status=${result?.status ?? nothing}>
    <div role="status">${result ? outcome(instance, result, counting) : idle}</div>
    ${progress ? html`<p class="small muted number">${describeProgress(progress)}</p>` : nothing}
  </div>`;
}

function outcome(instance: Instance, result: Result, counting: boolean) {
  const notes = {
    sat: `Checked against ${instance.constraints > 2 ? `all ${formatCount(instance.constraints)} constraints` : "every constraint"}.`,
    unsat: "This is a proof, not a guess.",
    unknown: "That proves nothing. Try another strategy, or allow more effort.",
  };
  const unfinished = counting && result.status === "sat" && result.count === undefined;
  return html`
    <p><strong>${headline(result)}</strong> ${result.status === "sat" && result.count ? "Here is one." : sentence(result.explanation)}</p>
    <p class="small muted">${notes[result.status]} ${unfinished ? "The search ended before the count was complete." : ""}</p>
    ${(result.count?.length ?? 0) > maxDigits ? html`<details><summary>The exact count</summary><code>${result.count}</code></details>` : nothing}
  `;
}

function headline({ status, reason, count }: Result) {
  if (status === "unsat") return "No solution exists.";
  if (status === "unknown") return reason === "cancelled" ? "Stopped." : "No answer.";
  if (count === undefined) return "✓ Solved.";
  if (count.length <= maxDigits) return `✓ Exactly ${plural(BigInt(count), "solution")}.`;
  return html`✓ About ${(Number(count.slice(0, 4)) / 1000).toFixed(2)} × 10<sup>${count.length - 1}</sup> solutions.`;
}

export function describeProgress({ strategy, phase, variables, constraints, linear, cost }: Progress): string {
  const parts = [phase ? `${strategy}: ${phase}` : strategy];
  if (cost > 0) parts.push(`cost ${cost.toFixed(1)}`);
  else if (variables > 0) parts.push(`${plural(variables, "variable")} left`);
  if (cost === 0 && linear > 0) parts.push(`${Math.round((100 * linear) / constraints)}% of constraints linear`);
  return parts.join(" · ");
}

export function statistics(search: Result | Progress | undefined) {
  if (!search) return nothing;
  const { attempts, guesses, forced, links, updates, candidates } = search.stats;
  const counts = {
    Attempts: attempts,
    Guesses: guesses,
    Forced: forced,
    Linked: links,
    "BP updates": updates,
    Candidates: candidates,
  };
  const figure = (label: string, value: string) => html`<div><dt>${label}</dt><dd>${value}</dd></div>`;
  const decided = "status" in search && search.status !== "unknown";
  return html`<dl class="figures">
    ${figure("Time", formatDuration(search.elapsedMs))}
    ${decided ? figure("Found by", `${search.strategy}, seed ${search.seed}`) : nothing}
    ${Object.entries(counts).map(([label, count]) => (count > 0 ? figure(label, formatCount(count)) : nothing))}
  </dl>`;
}
