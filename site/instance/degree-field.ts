import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import type { Thresholds } from "../../wasm/client/lab.ts";
import { sharedStyles } from "../design/styles.ts";
import { Control, valueIn } from "../element/control.ts";
import { define } from "../element/define.ts";
import { isOn, parseDecimal } from "../element/settings.ts";
import { thresholdsOf } from "./thresholds.ts";

/** Every variable of the ensemble is in two constraints or more. */
const minDegree = 2;

/** The mean degree, on a slider whose track shows the easy, hard and impossible phases. */
export class DegreeField extends Control {
  static override styles = [
    sharedStyles,
    css`
      .head { display: grid; grid-template-columns: 1fr 4.5em; align-items: center; gap: 0.5em; }
      .slider { position: relative; height: 2.9em; }
      .track { position: absolute; inset: 0.6em 0.55em auto; height: 0.4em; border-radius: 1em; background: var(--line); }
      .hard { position: absolute; height: 100%; background: var(--muted); }
      .mark { position: absolute; top: 1.1em; translate: -50%; white-space: nowrap; font-size: 0.8125em; color: var(--muted); }
      .mark.left { translate: -75%; }
      .mark.right { translate: -25%; }
      .mark i { font: 1.15em var(--serif); color: var(--ink); }
      [type="range"] { position: relative; display: block; width: 100%; height: 1.6em; margin: 0; appearance: none; background: none; cursor: pointer; }
      [type="range"]::-webkit-slider-thumb { appearance: none; width: 1.1em; height: 1.1em; border-radius: 50%; background: var(--accent); box-shadow: 0 0 0 3px var(--surface); }
      [type="range"]::-moz-range-thumb { width: 1.1em; height: 1.1em; border: 0; border-radius: 50%; background: var(--accent); box-shadow: 0 0 0 3px var(--surface); }
    `,
  ];

  @state() private thresholds: Thresholds | undefined;
  /** The value under the thumb while it is dragged. The view hears only where it is let go. */
  @state() private dragged: string | undefined;
  #problem: string | undefined;

  protected override willUpdate(): void {
    if (this.dragged) this.settings = { ...this.settings, degree: this.dragged };
    const { lab, settings } = this;
    // The thresholds are those of truncated Poisson degrees.
    const problem = isOn(settings.regular) ? "" : (settings.problem ?? "");
    if (!lab || problem === this.#problem) return;
    this.#problem = problem;
    this.thresholds = undefined;
    void lab
      .problem(problem)
      .then((found) => thresholdsOf(lab, found))
      .catch(() => undefined)
      .then((thresholds) => {
        if (problem === this.#problem) this.thresholds = thresholds;
      });
  }

  override render() {
    const degree = parseDecimal(this.settings.degree ?? "");
    const max = this.thresholds ? Math.ceil(this.thresholds.satisfiability * 2.2) / 2 : 6;
    return html`<div class="field">
      <label class="head">
        <span class="small muted">Mean degree${this.#phase(degree)}</span>
        ${this.textInput("degree", "Mean degree", "decimal")}
      </label>
      <div class="slider">
        <div class="track">${this.thresholds ? marks(this.thresholds, max) : nothing}</div>
        <input type="range" aria-label="Degree slider" min=${minDegree} max=${max} step="0.05" .value=${live(String(degree))}
          @input=${(event: Event) => {
            this.dragged = valueIn(event);
          }}
          @change=${(event: Event) => {
            this.dragged = undefined;
            this.ask({ degree: valueIn(event) });
          }} />
      </div>
    </div>`;
  }

  #phase(degree: number): string {
    if (!this.thresholds || Number.isNaN(degree)) return "";
    if (degree < this.thresholds.clustering) return " · easy phase";
    if (degree < this.thresholds.satisfiability) return " · hard phase";
    return isOn(this.settings.planted) ? "" : " · solutions unlikely";
  }
}

function marks({ clustering, satisfiability }: Thresholds, max: number) {
  const at = (degree: number) => (100 * (degree - minDegree)) / (max - minDegree);
  const [from, to] = [at(clustering), at(satisfiability)];
  const crowded = to - from < 25;
  return html`
    <span class="hard" .style=${`left: ${from}%; width: ${to - from}%`}></span>
    <span class="mark ${crowded ? "left" : ""}" title="The hard phase starts here" .style=${`left: ${from}%`}>
      <i>ℓ<sub>d</sub></i> ${clustering.toFixed(2)}
    </span>
    <span class="mark ${crowded ? "right" : ""}" title="Solutions end here" .style=${`left: ${to}%`}>
      <i>ℓ<sub>s</sub></i> ${satisfiability.toFixed(2)}
    </span>
  `;
}

define("deciflow-degree-field", DegreeField);
