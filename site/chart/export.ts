import { colors } from "../design/tokens.ts";
import { type ChartSpec, plot, type Surface, swatch } from "./plot.ts";

/** Exports are for papers and slides, so they are light whatever the page is. */
const paper: Surface = { width: 760, fontSize: 14, paint: (color) => colors[color][0] };
const margin = 20;
const lineHeight = 24;
const legendColumns = 4;

/** Draws a chart with its title and legend as an SVG file that needs nothing else. */
export function toSvg(spec: ChartSpec, title: string, caption: string): string {
  const { width, paint } = paper;
  const chart = plot(spec, paper);
  const chartTop = margin + 2.2 * lineHeight;
  const legendTop = chartTop + Number(chart.getAttribute("height")) + lineHeight / 2;
  const height = Math.ceil(legendTop + Math.ceil(spec.series.length / legendColumns) * lineHeight + margin / 2);

  const legend = spec.series.flatMap((series, i) => {
    const x = margin + 50 + ((i % legendColumns) * (width - 50)) / legendColumns;
    const y = legendTop + Math.floor(i / legendColumns) * lineHeight;
    return [placed(swatch(series, paper), x, y), node("text", { x: x + 38, y: y + 12 }, series.label)];
  });
  const size = { width: width + 2 * margin, height };
  const svg = node(
    "svg",
    {
      ...size,
      viewBox: `0 0 ${size.width} ${height}`,
      "font-family": "Helvetica, Arial, sans-serif",
      "font-size": 14,
      fill: paint("ink"),
    },
    node("rect", { ...size, fill: paint("surface") }),
    node("text", { x: margin, y: margin + 16, "font-size": 19, "font-weight": 600 }, title),
    node("text", { x: margin, y: margin + 16 + lineHeight, fill: paint("muted") }, caption),
    placed(chart, margin, chartTop),
    ...legend,
  );
  return new XMLSerializer().serializeToString(svg);
}

export async function toPng(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode().catch(() => {
    throw new Error("this page does not allow the image to be drawn; export SVG instead");
  });
  const canvas = new OffscreenCanvas(3 * image.width, 3 * image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

function node(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): Element {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

function placed(svg: SVGSVGElement, x: number, y: number): Element {
  svg.removeAttribute("font-family");
  svg.setAttribute("overflow", "visible");
  return node("g", { transform: `translate(${x} ${y})` }, svg);
}
