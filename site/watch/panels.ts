/** The parts of the Watch view that only show what they are given. */
import { html, nothing } from "lit";
import type { Constraint, Instance } from "../../wasm/client/lab.ts";
import { plural } from "../design/text.ts";
import type { Settings } from "../element/settings.ts";
import { instanceTitle } from "../instance/source.ts";
import "./graph/graph.ts";
import type { GraphNode } from "./graph/nodes.ts";
import type { Selection } from "./inspector.ts";
import "./matrix.ts";
import type { Stage } from "./matrix.ts";
import { eventOf, type Narration, nodesNamed } from "./narration.ts";
import type { Recording, Shot } from "./recording.ts";
import { trajectory } from "./trajectory.ts";

export function sizeOf(settings: Settings, { variables }: Instance): string {
  return `${instanceTitle(settings)} · ${plural(variables, "variable")}`;
}

interface StoryOptions {
  /** Spares a screen reader the sentences that go by during play. */
  quiet: boolean;
  offer: unknown;
}

export function storyPanel(narration: Narration | undefined, { quiet, offer }: StoryOptions) {
  return html`<div class="story ${narration?.mood ?? ""}">
    <p role="status" aria-live=${quiet ? "off" : "polite"}>
      <strong>${narration?.headline}</strong> ${narration?.text ?? "Starting the solver…"}
    </p>
    ${offer}
  </div>`;
}

interface GraphOptions {
  original: readonly Constraint[] | undefined;
  selection: Selection;
  /** Absent when nodes cannot be selected. */
  pick: ((node: GraphNode) => void) | undefined;
}

export function graphPanel(shot: Shot | undefined, { original, selection, pick }: GraphOptions) {
  return html`
    <deciflow-graph .frame=${shot?.frame} .original=${original} ?interactive=${pick !== undefined}
      .marked=${shot ? nodesNamed(shot.step) : []} .selection=${[selection.partner, selection.node].filter(Boolean)}
      @node-pick=${(event: CustomEvent<GraphNode>) => pick?.(event.detail)}></deciflow-graph>
    <deciflow-legend></deciflow-legend>
  `;
}

export function trajectoryPanel(recording: Recording | undefined, at: number) {
  const undrawn = recording && !recording.original;
  return html`<section class="stack tight">
    ${undrawn ? html`<p class="small muted">This instance is too large to draw. Here is its trajectory, step by step.</p>` : html`<h2>Trajectory, step by step</h2>`}
    ${recording ? trajectory(recording, at) : nothing}
  </section>`;
}

export function matrixPanel(recording: Recording | undefined, at: number, eliminates: boolean) {
  const step = recording?.shots[at]?.step;
  // A flow that has ended leaves no equations, so its last step shows those that it started from.
  const matrix = recording?.shots[step?.done ? Math.max(0, at - 1) : at]?.matrix;
  const eliminating: Stage = step && eventOf(step, "eliminate") ? "reducing" : "reduced";
  const use = eliminates ? "Elimination keeps them reduced." : "BP alone never reduces them.";
  return html`<section class="stack tight">
    <h2>Linear equations over GF(2)</h2>
    <deciflow-matrix .matrix=${matrix} .stage=${eliminates ? eliminating : "written"}></deciflow-matrix>
    <p class="small muted">Rows are equations, columns variables. ${use}</p>
  </section>`;
}
