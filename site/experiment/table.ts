import { html } from "lit";
import type { Curve } from "./curves.ts";

/** The plot's numbers, for a screen reader and for anyone who wants them exactly. */
export function tableOf(curves: readonly Curve[]) {
  const degrees = [...new Set(curves.flatMap(({ points }) => points.map(({ x }) => x)))].sort((a, b) => a - b);
  const cell = ({ points }: Curve, degree: number) => {
    const point = points.find(({ x }) => x === degree);
    return html`<td>${point ? `${point.solved} of ${point.trials}` : ""}</td>`;
  };
  return html`<details ?hidden=${degrees.length === 0}>
    <summary>The numbers</summary>
    <div class="scrolls small" tabindex="0" role="group" aria-label="Instances solved">
      <table>
        <thead><tr><th scope="col">Degree</th>${curves.map(({ label }) => html`<th scope="col">${label}</th>`)}</tr></thead>
        <tbody>
          ${degrees.map((degree) => html`<tr><th scope="row">${degree}</th>${curves.map((curve) => cell(curve, degree))}</tr>`)}
        </tbody>
      </table>
    </div>
  </details>`;
}
