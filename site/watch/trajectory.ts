import { css, html } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Step } from "../../wasm/client/lab.ts";
import "../chart/chart.ts";
import type { ChartSpec, Point } from "../chart/chart.ts";
import { formatCount } from "../design/text.ts";
import type { ColorName } from "../design/tokens.ts";
import { percent } from "./graph/nodes.ts";
import type { Recording } from "./recording.ts";

export const trajectoryStyles = css`
  .trajectory { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(13em, 100%), 1fr)); gap: 0.4em 1.5em; }
  .trajectory.tall { grid-template-columns: minmax(0, 1fr); }
  .trajectory figcaption { display: flex; justify-content: space-between; gap: 1em; }
`;

interface Measure {
  label: string;
  color: ColorName;
  /** Undefined where there is nothing left to measure. */
  of(step: Step): number | undefined;
  format(value: number): string;
  axis(values: number[]): ChartSpec["y"];
}

const measures: Measure[] = [
  {
    label: "Variables left",
    color: "ink",
    of: (step) => step.variables,
    format: formatCount,
    axis: ([first = 1]) => ({ domain: [0, Math.max(first, 1)] }),
  },
  {
    label: "Linear constraints",
    color: "linear",
    of: (step) => (step.constraints > 0 ? step.linear / step.constraints : undefined),
    format: percent,
    axis: () => ({ domain: [0, 1], percent: true }),
  },
  {
    label: "Entropy: BP’s doubt",
    color: "muted",
    of: (step) => (step.variables > 0 && !step.done ? step.entropy : undefined),
    format: (bits) => `${bits.toFixed(3)} bit`,
    // The story is in the last few hundredths of a bit.
    axis: (values) => ({ domain: [Math.min(0.98, Math.floor(50 * Math.min(...values)) / 50), 1] }),
  },
];

/** More points than this add nothing to a line but drawing time. */
const maxPoints = 200;

/** The flow up to a step, one small chart for each measure. They are tall when there is no graph to make room for. */
export function trajectory(recording: Recording, at: number) {
  const tall = !recording.original;
  const now = recording.shots[at]?.step;
  const chart = (measure: Measure) => {
    const value = now && measure.of(now);
    const spec = guard([recording, now, recording.last], () => specOf(measure, recording, at, tall ? 9 : 5.5));
    return html`<figure>
      <figcaption class="small">
        <span class="muted">${measure.label}</span>
        <strong class="number">${value === undefined ? "–" : measure.format(value)}</strong>
      </figcaption>
      <deciflow-chart .spec=${spec}></deciflow-chart>
    </figure>`;
  };
  return html`<div class="trajectory ${tall ? "tall" : ""}">${measures.map(chart)}</div>`;
}

function specOf(measure: Measure, recording: Recording, at: number, height: number): ChartSpec {
  const { label, color } = measure;
  const points = sample(measure, recording, at);
  // The axes fit all that is recorded, so that they keep still while the line grows.
  const values = sample(measure, recording, recording.last).map(({ y }) => y);
  return {
    description: `${label}, from step 0 to step ${at}`,
    x: { domain: [0, Math.max(recording.last, 5)] },
    y: measure.axis(values),
    series: [{ label, color, points, symbol: points.length === 1 ? "circle" : undefined }],
    markers: [{ x: at }],
    height,
  };
}

function sample(measure: Measure, { shots }: Recording, last: number): Point[] {
  const stride = Math.ceil((last + 1) / maxPoints);
  const indices = Array.from({ length: Math.ceil(last / stride) }, (_, i) => i * stride);
  // The last two steps are kept, as elimination ends a flow with a cliff.
  return [...new Set([...indices, Math.max(0, last - 1), last])].flatMap((x) => {
    const step = shots[x]?.step;
    const y = step && measure.of(step);
    return y === undefined ? [] : [{ x, y }];
  });
}
