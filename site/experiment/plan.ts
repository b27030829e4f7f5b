import type { Catalog, Plan } from "../../wasm/client/lab.ts";
import {
  isOn,
  quote,
  readDecimal,
  readSeed,
  readSize,
  readWhole,
  SettingError,
  type Settings,
} from "../element/settings.ts";
import { readOptions, readStrategies } from "../search/options.ts";

const maxSizes = 4;
const maxDegrees = 200;
const maxTrials = 10_000;
/** As for `deciflow sweep`. Without a limit, one trial of `auto` could run for ever. */
const defaultEffortLimit = 10_000;

export function readPlan(catalog: Catalog, settings: Settings): Plan {
  return {
    problem: settings.problem ?? "",
    strategies: readStrategies(catalog, settings.strategies),
    sizes: readSizes(settings.n ?? ""),
    degrees: readDegrees(settings.degrees ?? ""),
    trials: readTrials(settings.trials ?? ""),
    seed: readSeed(settings.seed),
    regular: isOn(settings.regular),
    planted: isOn(settings.planted),
    options: { effortLimit: defaultEffortLimit, ...readOptions(catalog, settings.options) },
  };
}

export function trialCount({ strategies, sizes, degrees, trials }: Plan): number {
  return strategies.length * sizes.length * degrees.length * trials;
}

export function readTrials(text: string): number {
  return readWhole("trials", text, 1, maxTrials);
}

/** Reads "300 1000" or "300,1000". In "1,500" and "10 000" the separator only groups thousands. */
export function readSizes(text: string): number[] {
  const ungrouped = text.replace(/\b(\d),(?=\d{3}\b)/g, "$1").replace(/[\s,](?=0\d\d\b)/g, "");
  const items = ungrouped.trim().split(/[\s,;]+/);
  const sizes = new Set(items.map((item) => readSize(item)));
  if (sizes.size > maxSizes) throw new SettingError("n", `give at most ${maxSizes} sizes`);
  return [...sizes];
}

/** Reads degrees and ranges, such as "3.8 4.1", "3.8,4.1", "3,8 4,1" or "2.4:4.8:0.2". */
export function readDegrees(text: string): number[] {
  const commasSeparate = text.includes(".") || /\d,\d+,\d/.test(text);
  const items = text
    .trim()
    .replace(/\s*:\s*/g, ":")
    .split(commasSeparate ? /[\s,;]+/ : /,?[\s;]+/);
  const degrees = new Set(items.slice(0, maxDegrees + 1).flatMap(readRange));
  if (degrees.size > maxDegrees) throw new SettingError("degrees", `give at most ${maxDegrees} degrees`);
  return [...degrees];
}

function readRange(text: string): number[] {
  const numbers = text.split(":").map((part) => readDecimal("degrees", part));
  if (numbers.length === 1) return numbers;
  const [from = 0, to = 0, step = 0] = numbers;
  if (numbers.length !== 3 || step <= 0 || to < from) {
    throw new SettingError("degrees", `${quote(text)} is no range; type first:last:step, such as 2.4:4.8:0.2`);
  }
  const length = Math.floor((to - from) / step + 1e-9) + 1;
  if (length > maxDegrees) throw new SettingError("degrees", `give at most ${maxDegrees} degrees`);
  return Array.from({ length }, (_, i) => Number((from + i * step).toFixed(9)));
}
