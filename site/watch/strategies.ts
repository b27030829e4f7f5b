import type { Catalog, Instance, SearchOptions, Step, Strategy } from "../../wasm/client/lab.ts";
import type { Settings } from "../element/settings.ts";
import { strategyField } from "../search/strategies.ts";
import { segments } from "./action.ts";

/** The strategies that are one decimation flow. The solver shows any other as `paper`. */
const flows = ["bp", "paper", "hull", "pairs"];

const storyLabels = { bp: "BP alone", paper: "BP + elimination" };

function flowOf(strategy: string): string {
  return flows.includes(strategy) ? strategy : "paper";
}

/** An instance within reach of the exhaustive search would be over in one step, so it goes without. */
export function flowOptions(catalog: Catalog, { variables }: Instance, strategy: string, seed: number): SearchOptions {
  const reach = catalog.options.find(({ name }) => name === "exhaustive")?.default ?? 0;
  return { strategy: strategy as Strategy, seed, exhaustive: variables > reach ? reach : 0 };
}

/** The two strategies that the story is about. */
export function strategySwitch(strategy: string, choose: (strategy: string) => void) {
  const shown = flowOf(strategy);
  return segments("Strategy", Object.entries({ [shown]: shown, ...storyLabels }).sort(byFlowOrder), shown, choose);
}

function byFlowOrder([a]: [string, string], [b]: [string, string]): number {
  return flows.indexOf(a) - flows.indexOf(b);
}

export function strategyMenu(catalog: Catalog | undefined, strategy: string, change: (patch: Settings) => void) {
  const offered = catalog && { ...catalog, strategies: catalog.strategies.filter(({ name }) => flows.includes(name)) };
  return strategyField(offered, { strategy: flowOf(strategy) }, change);
}

/** At the end of a flow, the other half of the story, if there is one to tell. */
export function rivalOf(strategy: string, { done, status, reason }: Step) {
  if (!done) return undefined;
  if (strategy === "bp") {
    return status === "unknown" ? { strategy: "paper", label: "Try with elimination", look: "primary" } : undefined;
  }
  return reason === "elimination" ? { strategy: "bp", label: "Compare BP alone", look: "" } : undefined;
}
