/** Draws success against degree as an SVG file that follows the reader's light or dark theme. */
import type { Thresholds } from "../../wasm/client/lab-types.ts";

export interface Curve {
  name: string;
  dashed: boolean;
  points: { degree: number; share: number }[];
}

const [WIDTH, HEIGHT] = [760, 400];
const [LEFT, RIGHT, TOP, BOTTOM] = [64, WIDTH - 24, 76, HEIGHT - 52];

/** Light and dark colours, and a marker for those who cannot tell them apart. */
const SERIES = [
  ["#3b2f96", "#b1a6ff", "M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0"],
  ["#c2475f", "#ff93a6", "M-4-4h8v8h-8z"],
  ["#1b8a7a", "#4fd1bd", "M0-5.5l5.5 5.5-5.5 5.5-5.5-5.5z"],
  ["#8f7d0c", "#ddcc77", "M0-5l5 9h-10z"],
  ["#666d78", "#b9bec7", "M0 5l5-9h-10z"],
] as const;

const theme = (paper: string, ink: string, grid: string, column: 0 | 1) =>
  `svg{color:${ink}}.paper{fill:${paper}}.grid{stroke:${grid}}` +
  SERIES.map((colours, i) => `.s${i}{color:${colours[column]}}`).join("");

const STYLE = `text{font:14px system-ui,sans-serif;fill:currentColor}
.line{fill:none;stroke:currentColor;stroke-width:2}.mark{fill:currentColor}.dashed{stroke-dasharray:6 4}
${theme("#ffffff", "#1d232b", "#dedbd2", 0)}
@media (prefers-color-scheme:dark){${theme("#14171c", "#eceae4", "#353c48", 1)}}`;

const text = (x: number, y: number, anchor: string, content: string) =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}">${content}</text>`;

function series(index: number, { dashed }: Curve, line: number[][], marks: number[][]): string {
  const marker = SERIES[index]?.[2];
  return `<g class="s${index}"><polyline class="line${dashed ? " dashed" : ""}" points="${line.join(" ")}"/>${marks
    .map((at) => `<path class="mark" transform="translate(${at})" d="${marker}"/>`)
    .join("")}</g>`;
}

export function plot(title: string, curves: Curve[], { clustering, satisfiability }: Thresholds): string {
  const degrees = [clustering, satisfiability, ...curves.flatMap(({ points }) => points.map(({ degree }) => degree))];
  const [low, high] = [Math.min(...degrees) - 0.05, Math.max(...degrees) + 0.1];
  const x = (degree: number) => Math.round(LEFT + ((RIGHT - LEFT) * (degree - low)) / (high - low));
  const y = (share: number) => Math.round(BOTTOM - (BOTTOM - TOP) * share);

  const parts = [0, 0.25, 0.5, 0.75, 1].flatMap((share) => [
    `<path class="grid" d="M${LEFT} ${y(share)}H${RIGHT}"/>`,
    text(LEFT - 10, y(share) + 5, "end", `${100 * share}%`),
  ]);
  for (let tick = Math.ceil(5 * low); tick <= 5 * high; tick++) {
    parts.push(text(x(tick / 5), BOTTOM + 22, "middle", (tick / 5).toFixed(1)));
  }
  for (const [index, degree] of Object.entries({ d: clustering, s: satisfiability })) {
    const label = `ℓ<tspan dy="3" font-size="11">${index}</tspan><tspan dy="-3"> = ${degree.toFixed(2)}</tspan>`;
    parts.push(`<path stroke="currentColor" stroke-dasharray="2 4" d="M${x(degree)} ${TOP - 12}V${BOTTOM}"/>`);
    parts.push(text(x(degree), TOP - 18, "middle", label));
  }
  let legend = LEFT;
  curves.forEach((curve, i) => {
    const points = curve.points.map(({ degree, share }) => [x(degree), y(share)]);
    const key = [legend, legend + 36].map((at) => [at, 22]);
    parts.push(series(i, curve, points, points), series(i, curve, key, [[legend + 18, 22]]));
    parts.push(text(legend + 42, 27, "start", curve.name));
    legend += 72 + 8 * curve.name.length;
  });
  parts.push(text((LEFT + RIGHT) / 2, HEIGHT - 10, "middle", title));

  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img">
<title>${title}</title>
<style>${STYLE}</style>
<rect class="paper" width="${WIDTH}" height="${HEIGHT}" rx="6"/>
${parts.join("\n")}
</svg>
`;
}
