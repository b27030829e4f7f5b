import { type CSSResultGroup, css, html } from "lit";
import type { Constraint, Frame, Instance, Lab, Matrix, Step } from "../../../wasm/client/lab.ts";
import { DeciflowElement } from "../../element/base.ts";
import "../../watch/graph/graph.ts";
import type { Move } from "../../watch/moves.ts";
import { Recording } from "../../watch/recording.ts";

/** A live figure: controls, a picture, and a sentence on what the solver found. */
export abstract class Figure extends DeciflowElement {
  static override styles: CSSResultGroup = [
    DeciflowElement.styles,
    css`
      .split { display: grid; grid-template-columns: minmax(0, 1fr); gap: 1em 2em; align-items: center; }
      @container (min-width: 40em) { .split { grid-template-columns: repeat(2, minmax(0, 1fr)); } }
      .segments { flex-wrap: wrap; }
      figcaption { min-height: 3.8em; padding-top: 0.8em; border-top: 1px solid var(--line); }
    `,
  ];

  protected abstract controls(): unknown;
  protected abstract picture(): unknown;
  /** Undefined until the solver has answered. */
  protected abstract finding(): string | undefined;

  protected override view() {
    return html`<figure class="card stack" aria-busy=${this.running("load")}>
      <div class="row">${this.controls()}</div>
      ${this.picture()}
      <figcaption><p role="status">${this.finding() ?? (this.error ? "" : "Asking the solver…")}</p></figcaption>
    </figure>`;
  }
}

export interface Snapshot {
  original: readonly Constraint[];
  step: Step;
  frame: Frame;
  matrix: Matrix;
}

/** A search stops BP as soon as it is good enough to guess by; a figure lets it settle. */
const convergedBp = { strategy: "bp", exhaustive: 0, tolerance: 1e-6, maxSweeps: 1000 } as const;

/** A small instance as plain BP sees it, at the start or after one move. */
export async function snapshot(lab: Lab, instance: Instance, signal: AbortSignal, move?: Move): Promise<Snapshot> {
  const recording = await Recording.open(lab, instance, convergedBp, signal);
  try {
    const script = move ? [{ ...move, step: 1 }] : [];
    await recording.follow(script);
    await recording.extendTo(script.length, signal);
    signal.throwIfAborted();
    const { original } = recording;
    const { step, frame, matrix } = recording.shots.at(-1) ?? {};
    if (!original || !step || !frame || !matrix) throw new Error("the instance is too large for a figure");
    return { original, step, frame, matrix };
  } finally {
    recording.dispose();
  }
}

/** The text of an `.occ` file. */
export function occ(variables: number, ...constraints: string[]): string {
  return [`p occ ${variables} ${constraints.length}`, ...constraints].join("\n");
}
