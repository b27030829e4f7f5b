import { css, html } from "lit";
import { type ConstraintNow, variableName } from "./graph/nodes.ts";

export const constraintCardStyles = css`
  .terms { display: grid; grid-template-columns: auto minmax(0, 1fr); gap: 0.3em 0.9em; align-items: baseline; }
  .terms dt { color: var(--muted); font-size: 0.875em; }
  .terms dd { overflow-wrap: anywhere; font-variant-numeric: tabular-nums; }
  .vector { display: inline-flex; flex-wrap: wrap; gap: 2px; }
  .vector span { width: 1.6em; text-align: center; border: 1px solid var(--line); border-radius: 4px; }
  .vector .allowed { background: var(--ink); border-color: var(--ink); color: var(--surface); font-weight: 600; }
  .vector .unreachable { background: none; border: 1px dashed var(--line); color: var(--muted); font-weight: 400; }
  .formula { font-family: var(--serif); font-size: 1.05em; }
`;

/** Longer vectors are written as text, and cut short. */
const maxCells = 24;
const maxText = 200;

/** The vector, weights and shift that a constraint has now. */
export function constraintCard(constraint: ConstraintNow) {
  const weights = termsOf(constraint).map(({ weight }) => signed(weight));
  return html`<dl class="terms">
    <dt>Sum</dt><dd class="formula">${sumOf(constraint)}</dd>
    <dt>Vector</dt><dd>${vectorCells(constraint)}</dd>
    <dt>Weights</dt><dd>${weights.join(", ") || "none left"}</dd>
    <dt>Shift</dt><dd>${signed(constraint.shift)}</dd>
  </dl>`;
}

/** One cell for each sum from 0 up: dark if it is allowed, dashed if it is below or above what the terms can reach. */
export function vectorCells({ vector, weights, shift }: ConstraintNow) {
  if (vector.length > maxCells || !/^[01]+$/.test(vector)) {
    return html`<code>${vector.length > maxText ? `${vector.slice(0, maxText)}…` : vector}</code>`;
  }
  const reach = (bound: (a: number, b: number) => number) => weights.reduce((sum, w) => sum + bound(w, 0), shift);
  const cell = (entry: string, sum: number) => {
    const allowed = entry === "1";
    const reachable = sum >= reach(Math.min) && sum <= reach(Math.max);
    const verdict = allowed ? "allowed" : "forbidden";
    return html`<span class=${reachable ? verdict : "unreachable"}
      title="A sum of ${sum} is ${reachable ? verdict : "out of reach"}">${entry}</span>`;
  };
  return html`<span class="vector">${[...vector].map(cell)}</span>`;
}

/** "x1 + 2·x3 − x4 + 1". */
export function sumOf(constraint: ConstraintNow): string {
  const { shift } = constraint;
  const terms = termsOf(constraint).map(({ variable, weight }) => {
    return `${weight < 0 ? "−" : "+"} ${Math.abs(weight) === 1 ? "" : `${Math.abs(weight)}·`}${variableName(variable)}`;
  });
  if (shift !== 0 || terms.length === 0) terms.push(`${shift < 0 ? "−" : "+"} ${Math.abs(shift)}`);
  return terms.join(" ").replace(/^\+ /, "").replace(/^− /, "−");
}

/** In order of variable, so that a term keeps its place from one step to the next. */
function termsOf({ variables, weights }: ConstraintNow) {
  return variables
    .map((variable, i) => ({ variable, weight: weights[i] ?? 0 }))
    .sort((a, b) => a.variable - b.variable);
}

function signed(value: number): string {
  return String(value).replace("-", "−");
}
