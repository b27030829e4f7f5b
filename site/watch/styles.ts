import { css } from "lit";
import { inspectorStyles } from "./inspector.ts";
import { trajectoryStyles } from "./trajectory.ts";
import { transportStyles } from "./transport.ts";

export const flowStyles = [
  inspectorStyles,
  trajectoryStyles,
  transportStyles,
  css`
    .stage { container: stage / inline-size; gap: 0.7em; }
    .stage > .row > .segments { flex: 0 1 22em; }
    aside h2, summary { font: 600 0.9375em / 1.5 var(--sans); color: var(--ink); }
    aside { gap: 0.9em; }
    aside > section + section { padding-top: 0.9em; border-top: 1px solid var(--line); }
    aside .undo { min-height: 1.9em; padding-block: 0; }

    /* Its height is fixed, so that the graph does not jump from one sentence to the next. */
    .story {
      display: flex; flex-wrap: wrap; align-items: center; gap: 0.5em 1em; min-height: 5.9em; padding: 0.5em 0.9em;
      border-left: 4px solid var(--tone, var(--line)); border-radius: 0 6px 6px 0;
      background: color-mix(in srgb, var(--tone, var(--free)) 8%, var(--surface));
    }
    .story.linear, .story.solved { --tone: var(--linear); }
    .story.lost { --tone: var(--violated); }
    .story p { flex: 1 1 18em; align-self: start; line-height: 1.45; }
    .story strong { display: block; font: 600 1.2em / 1.4 var(--serif); }

    deciflow-graph { aspect-ratio: 1.9; }
    .setup { padding-block: 0.7em; }
    .setup .fields { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(18em, 100%), 1fr)); gap: 1em 2em; }

    @container (min-width: 50em) {
      .workbench:has(.setup):has(> aside) { grid-template-rows: auto 1fr; }
      .workbench:has(.setup) > aside { grid-area: 1 / 2 / 3; }
    }
    @container stage (max-width: 42em) {
      .story { min-height: 7.3em; }
      deciflow-graph { aspect-ratio: 1.35; }
    }
    @container stage (max-width: 27em) {
      .stage > .row > .segments { flex-grow: 1; }
      .story { min-height: 10em; font-size: 0.9375em; }
      deciflow-graph { aspect-ratio: 0.87; }
    }
  `,
];
