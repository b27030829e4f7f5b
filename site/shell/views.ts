import type { DeciflowElement } from "../element/base.ts";
import type { Settings } from "../element/settings.ts";
import { ExperimentView } from "../experiment/experiment.ts";
import { Learn } from "../learn/learn.ts";
import type { Schema } from "../link/link.ts";
import { RaceView } from "../race/race.ts";
import { SolverView } from "../solve/solver.ts";
import { Flow } from "../watch/flow.ts";

export interface View {
  /** Its name in a link. */
  id: string;
  label: string;
  tag: string;
  element: { new (): DeciflowElement; defaults: Settings };
  /** The heading and the line under it. A view without them has its own. */
  intro?: [heading: string, lede: string];
}

export const home: View = {
  id: "solve",
  label: "Solve",
  tag: "deciflow-solver",
  element: SolverView,
  intro: ["Solve a hard constraint problem", "It all happens in this tab, and every solution is checked."],
};

export const views: readonly View[] = [
  home,
  {
    id: "watch",
    label: "Watch",
    tag: "deciflow-flow",
    element: Flow,
    intro: [
      "Watch a guesser get lost",
      "Press Play: belief propagation (BP) guesses its way into a trap. Elimination gets it out.",
    ],
  },
  {
    id: "race",
    label: "Race",
    tag: "deciflow-race",
    element: RaceView,
    intro: ["Race the strategies", "One instance, several ways to search it. Raise the degree and see who drops out."],
  },
  {
    id: "experiment",
    label: "Experiment",
    tag: "deciflow-experiment",
    element: ExperimentView,
    intro: ["How far does each strategy reach?", "Solve many random instances and plot the share that succeed."],
  },
  { id: "learn", label: "Learn", tag: "deciflow-learn", element: Learn },
];

/** Fields of a link that are for the shell, and shape the page inside an iframe. */
export const frameFields = ["frame", "controls", "theme"];

export const schema: Schema = new Map(
  views.map(({ id, element }) => [id, [...Object.keys(element.defaults), "autorun", ...frameFields]]),
);
