import type { Strategy } from "../../wasm/client/lab.ts";
import type { Series } from "../chart/plot.ts";

/** A strategy looks the same in every plot, and has a shape for those who cannot tell its colour. */
export const strategyLooks: Record<Strategy, Required<Pick<Series, "color" | "symbol">>> = {
  paper: { color: "series-1", symbol: "circle" },
  bp: { color: "series-2", symbol: "square" },
  auto: { color: "series-3", symbol: "triangle" },
  reinforce: { color: "series-4", symbol: "diamond" },
  steer: { color: "series-5", symbol: "star" },
  hull: { color: "series-6", symbol: "cross" },
  pairs: { color: "series-7", symbol: "wye" },
  complete: { color: "series-8", symbol: "hexagon" },
};
