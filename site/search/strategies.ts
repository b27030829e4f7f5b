import { html } from "lit";
import type { Catalog } from "../../wasm/client/lab.ts";
import { sentence } from "../design/text.ts";
import { checkbox, valueIn } from "../element/control.ts";
import { type Settings, words } from "../element/settings.ts";

export function summaryOf(catalog: Catalog | undefined, strategy: string): string {
  const found = catalog?.strategies.find(({ name }) => name === strategy);
  return found ? sentence(found.summary) : "";
}

type Change = (patch: Settings) => void;

/** Picks the `strategy` setting. */
export function strategyField(catalog: Catalog | undefined, { strategy = "" }: Settings, change: Change) {
  const chosen = strategy.trim().toLowerCase();
  const names = new Set([...(catalog?.strategies.map(({ name }) => name) ?? []), chosen]);
  return html`<div class="field">
    <label class="label" for="strategy">Strategy</label>
    <select id="strategy" @change=${(event: Event) => change({ strategy: valueIn(event) })}>
      ${[...names].map((name) => html`<option value=${name} .selected=${name === chosen}>${name}</option>`)}
    </select>
    <p class="small muted">${summaryOf(catalog, chosen)}</p>
  </div>`;
}

/** Picks the `strategies` setting. */
export function strategiesField(catalog: Catalog | undefined, { strategies }: Settings, change: Change) {
  const known = catalog?.strategies.map(({ name }) => name as string) ?? [];
  const chosen = words(strategies?.toLowerCase()).filter((name) => known.includes(name));
  const toggle = (name: string) => {
    const next = chosen.includes(name) ? chosen.filter((other) => other !== name) : [...chosen, name];
    change({ strategies: next.join(" ") });
  };
  return html`<fieldset>
    <legend>Strategies</legend>
    <div class="checks">
      ${known.map((name) => checkbox(name, chosen.includes(name), () => toggle(name), summaryOf(catalog, name)))}
    </div>
  </fieldset>`;
}
