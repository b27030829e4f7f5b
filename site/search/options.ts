import type { Catalog, OptionSpec, SearchOptions, Strategy } from "../../wasm/client/lab.ts";
import { isOn, parseDecimal, quote, readWhole, SettingError, words } from "../element/settings.ts";

/** Splits the `options` setting, such as "restarts=5 damping=0,2", leaving each value as typed. */
export function splitOptions(text = ""): Map<string, string> {
  const pairs = text.split(/[\s,;]+(?=[a-z-]+=)/i).filter((pair) => pair.trim());
  return new Map(
    pairs.map((pair) => {
      const [name = "", ...value] = pair.trim().split("=");
      return [name, value.join("=")];
    }),
  );
}

/** Sets one option in the `options` setting; an empty value goes back to the default. */
export function withOption(text: string | undefined, name: string, value: string): string {
  const options = splitOptions(text).set(name, value.trim());
  return [...options].flatMap(([key, typed]) => (typed ? [`${key}=${typed}`] : [])).join(" ");
}

export function readOptions(catalog: Catalog, text: string | undefined): SearchOptions {
  return Object.fromEntries(
    [...splitOptions(text)].map(([name, value]) => {
      const spec = catalog.options.find((option) => option.name === name);
      if (spec) return [name, readOption(spec, value)];
      const known = catalog.options.map((option) => option.name).join(", ");
      throw new SettingError("options", `there is no option ${quote(name)}; there are ${known}`);
    }),
  );
}

function readOption({ name, kind, min, max }: OptionSpec, text: string): number | boolean {
  if (kind === "switch") return isOn(text);
  if (kind !== "number") return readWhole(name, text, min, max);
  const value = parseDecimal(text);
  if (value >= min && value <= max) return value;
  throw new SettingError(name, `${name} is ${quote(text)}; type a number from ${min} to ${max}`);
}

export function readStrategy(catalog: Catalog, text = ""): Strategy {
  const found = catalog.strategies.find(({ name }) => name === text.trim().toLowerCase());
  if (found) return found.name;
  const known = catalog.strategies.map(({ name }) => name).join(", ");
  throw new SettingError("strategy", `there is no strategy ${quote(text)}; there are ${known}`);
}

export function readStrategies(catalog: Catalog, text: string | undefined): Strategy[] {
  const strategies = new Set(words(text).map((name) => readStrategy(catalog, name)));
  if (strategies.size === 0) throw new SettingError("strategies", "choose at least one strategy");
  return [...strategies];
}
