import { css, svg } from "lit";
import type { Frame } from "../../../wasm/client/lab.ts";
import type { Layout, Point, Wiring } from "./layout.ts";
import { type GraphNode, includesNode, variablesIn } from "./nodes.ts";

export const edgeStyles = css`
  .edge { fill: none; stroke-width: 1.4; stroke-linecap: round; }
  .edge.spent { stroke: var(--free); opacity: 0.22; stroke-width: 1; }
  .edge.empty { stroke: var(--free); opacity: 0.55; }
  .edge.open { stroke: var(--muted); opacity: 0.5; }
  .edge.linear { stroke: var(--linear); opacity: 0.5; }
  .edge.occupied { stroke: var(--one); opacity: 0.6; stroke-width: 2; }
  .edge.link { stroke: var(--linked); opacity: 0.8; stroke-width: 2; stroke-dasharray: 1 5; }
  .edge.lit { stroke: var(--ink); stroke-width: 2.4; }
`;

type Look = "spent" | "empty" | "occupied" | "open" | "linear" | "link" | "lit";

/**
 * Draws the edges, one path for each look. Those that the flow has removed stay as faint lines. Once
 * every variable has a value, those from a 1 are coloured, so that the answer can be checked by eye.
 */
export function drawEdges(layout: Layout, wiring: Wiring, frame: Frame, lit: readonly GraphNode[]) {
  const paths: Record<Look, string> = { spent: "", empty: "", occupied: "", open: "", linear: "", link: "", lit: "" };
  const variablesNow = variablesIn(frame);
  const finished = variablesNow.every(({ state }) => state === "zero" || state === "one");

  frame.constraints.forEach(({ kind, variables }, a) => {
    const original = wiring.constraints[a] ?? [];
    const decided = kind === "satisfied" || kind === "violated";
    const draw = (look: Look, i: number) => {
      paths[look] += line(layout.constraints[a], layout.variables[i]);
    };
    const isLit = (i: number) =>
      includesNode(lit, { kind: "constraint", index: a }) || includesNode(lit, { kind: "variable", index: i });

    for (const i of original) {
      if (decided && isLit(i)) draw("lit", i);
      else if (finished) draw(variablesNow[i]?.state === "one" ? "occupied" : "empty", i);
      else if (decided || !variables.includes(i)) draw("spent", i);
    }
    if (!decided) for (const i of variables) draw(isLit(i) ? "lit" : kind, i);
  });

  variablesNow.forEach(({ state, partner }, i) => {
    if (state === "linked") paths.link += arc(layout.variables[i], layout.variables[partner]);
  });
  return Object.entries(paths).map(([look, path]) => svg`<path class="edge ${look}" d=${path}></path>`);
}

function line(from: Point | undefined, to: Point | undefined): string {
  return from && to ? `M${from.x} ${from.y}L${to.x} ${to.y}` : "";
}

function arc(from: Point | undefined, to: Point | undefined): string {
  if (!from || !to) return "";
  const radius = Math.round(1.4 * Math.hypot(to.x - from.x, to.y - from.y));
  return `M${from.x} ${from.y}A${radius} ${radius} 0 0 1 ${to.x} ${to.y}`;
}
