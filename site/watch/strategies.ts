import { html } from "lit";
import type { Lab, Step } from "../../wasm/client/lab.ts";
import { valueIn } from "../element/control.ts";
import { segments } from "./action.ts";

/** The strategies that are one decimation flow. The solver shows any other as `paper`. */
const flows = ["bp", "paper", "hull", "pairs"];

const storyLabels = { bp: "BP alone", paper: "BP + elimination" };

function flowOf(strategy: string): string {
  return flows.includes(strategy) ? strategy : "paper";
}

/** The two strategies that the story is about. */
export function strategySwitch(strategy: string, choose: (strategy: string) => void) {
  const shown = flowOf(strategy);
  return segments("Strategy", Object.entries({ [shown]: shown, ...storyLabels }).sort(byFlowOrder), shown, choose);
}

function byFlowOrder([a]: [string, string], [b]: [string, string]): number {
  return flows.indexOf(a) - flows.indexOf(b);
}

export function strategyMenu(lab: Lab | undefined, strategy: string, choose: (strategy: string) => void) {
  const shown = flowOf(strategy);
  return html`<div class="stack tight">
    <label class="field">
      <span class="label">Strategy</span>
      <select @change=${(event: Event) => choose(valueIn(event))}>
        ${flows.map((name) => html`<option .selected=${name === shown}>${name}</option>`)}
      </select>
    </label>
    <p class="small muted">${lab?.catalog.strategies.find(({ name }) => name === shown)?.summary}</p>
  </div>`;
}

/** At the end of a flow, the other half of the story, if there is one to tell. */
export function rivalOf(strategy: string, { done, status, reason }: Step) {
  if (!done) return undefined;
  if (strategy === "bp") {
    return status === "unknown" ? { strategy: "paper", label: "Try with elimination", look: "primary" } : undefined;
  }
  return reason === "elimination" ? { strategy: "bp", label: "Compare BP alone", look: "" } : undefined;
}
