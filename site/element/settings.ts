/**
 * A view's whole state, as text. The same names and values are its attributes, the fields of its
 * link and what stands in its controls, so what a person typed survives being wrong.
 */
export type Settings = Readonly<Record<string, string>>;

/** Dispatched by a control to ask the view around it to change some settings. */
export class SettingsEvent extends Event {
  static readonly type = "deciflow-settings";

  constructor(readonly patch: Settings) {
    super(SettingsEvent.type, { bubbles: true, composed: true });
  }
}

/** A setting that cannot be read. The message says what to type instead. */
export class SettingError extends Error {
  constructor(
    readonly setting: string,
    message: string,
  ) {
    super(message);
  }
}

/** Nothing is wrong, but the person has yet to supply something. */
export class Prompt extends Error {}

/** Splits "bp, paper" or "bp paper". */
export function words(text = ""): string[] {
  return text.split(/[\s,;]+/).filter(Boolean);
}

/** A switch is on when its attribute is there, as in HTML, unless it says "false". */
export function isOn(text = "false"): boolean {
  return !["false", "0", "no", "off"].includes(text.trim().toLowerCase());
}

/** Reads a number as people write it: "3.8", "3,8", "1e5", or with a typographic minus. */
export function parseDecimal(text: string): number {
  const plain = text.trim().replace("\u2212", "-").replace(",", ".");
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : Number.NaN;
}

/** Reads a whole number, whose thousands may be set apart: "10,000", "10 000", "10.000". */
export function parseWhole(text: string): number {
  const grouped = /^\d{1,3}([\s,._'’]\d{3})+$/.test(text.trim());
  const value = parseDecimal(grouped ? text.replace(/\D/g, "") : text);
  return Number.isSafeInteger(value) ? value : Number.NaN;
}

export function quote(text: string): string {
  return `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;
}

export function readWhole(name: string, text: string, min: number, max: number): number {
  const value = parseWhole(text);
  if (value >= min && value <= max) return value;
  const range = `${min.toLocaleString("en-US")} to ${max.toLocaleString("en-US")}`;
  const label = name === "n" ? "N" : name;
  throw new SettingError(name, `${label} is ${quote(text)}; type a whole number from ${range}`);
}

export function readDecimal(name: string, text: string): number {
  const value = parseDecimal(text);
  if (Number.isFinite(value)) return value;
  throw new SettingError(name, `${name} is ${quote(text)}; type a number, such as 3.8`);
}

export function readSeed(text = ""): number {
  return readWhole("seed", text, 0, Number.MAX_SAFE_INTEGER);
}

/** The solver's own limit, repeated so that a link can be refused before a worker starts. */
const maxVariables = 2_000_000;

export function readSize(text: string): number {
  return readWhole("n", text, 1, maxVariables);
}
