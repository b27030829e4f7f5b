import { css, unsafeCSS } from "lit";

/**
 * Every colour, on a light ground and on a dark one. The five of the code (free, zero, one,
 * linked, linear) follow Okabe and Ito's hues, which stay apart in the common kinds of colour
 * blindness. Controls are drawn in ink, so that a colour always means something.
 */
export const colors = {
  background: ["#fbfaf7", "#14171c"],
  surface: ["#ffffff", "#1c2027"],
  wash: ["#f1efe9", "#262b34"],
  line: ["#dedbd2", "#353c48"],
  ink: ["#1d232b", "#eceae4"],
  muted: ["#596270", "#a5adba"],
  accent: ["#1d232b", "#eceae4"],
  focus: ["#0b63c5", "#8cc4ff"],
  warning: ["#7a5200", "#f0c866"],

  free: ["#9aa0a8", "#7d8590"],
  zero: ["#0072b2", "#56b4e9"],
  one: ["#e08a00", "#f5a623"],
  linked: ["#b5589a", "#e08fc4"],
  linear: ["#007f5f", "#2fc79b"],
  violated: ["#b3212f", "#ff8a8a"],

  "series-1": ["#3b2f96", "#b1a6ff"],
  "series-2": ["#c2475f", "#ff93a6"],
  "series-3": ["#1b8a7a", "#4fd1bd"],
  "series-4": ["#8f7d0c", "#ddcc77"],
  "series-5": ["#2f8fc4", "#88ccee"],
  "series-6": ["#882255", "#d977c6"],
  "series-7": ["#4b7d1f", "#9fd46b"],
  "series-8": ["#666d78", "#b9bec7"],
} as const;

export type ColorName = keyof typeof colors;

function colorProperties(pick: (light: string, dark: string) => string) {
  const entries = Object.entries(colors);
  return unsafeCSS(
    entries.map(([name, [light, dark]]) => `--${name}: var(--deciflow-${name}, ${pick(light, dark)});`).join(""),
  );
}

/**
 * Starts `.root` from a clean slate and defines the tokens on it. The reset is not on the host,
 * because any rule of the page, even `*`, would beat it there.
 */
export const tokens = css`
  :host { display: block; }
  :host([hidden]) { display: none; }
  :host([theme="light"]) { color-scheme: light; }
  :host([theme="dark"]) { color-scheme: dark; }
  :host([theme="auto"]) { color-scheme: light dark; }

  .root {
    all: initial;
    ${colorProperties((light, dark) => `light-dark(${light}, ${dark})`)}
    --sans: var(--deciflow-font, -apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, Arial, sans-serif);
    --serif: var(--deciflow-heading-font, "Iowan Old Style", "Palatino Linotype", Palatino, P052, Georgia, serif);
    --mono: ui-monospace, Menlo, Consolas, "Liberation Mono", monospace;
    --radius: var(--deciflow-radius, 10px);

    display: block;
    container-type: inline-size;
    direction: ltr;
    visibility: inherit;
    pointer-events: inherit;
    color-scheme: inherit;
    color: var(--ink);
    font: var(--deciflow-font-size, 16px) / 1.5 var(--sans);
  }
  @supports not (color: light-dark(white, black)) {
    .root { color-scheme: light; ${colorProperties((light) => light)} }
  }
`;

/** Turns a token into the colour it has inside `scope` now. A canvas cannot read `var()`. */
export function resolveColor(scope: Element, name: ColorName): string {
  const probe = document.createElement("span");
  probe.style.color = `var(--${name})`;
  scope.append(probe);
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}
