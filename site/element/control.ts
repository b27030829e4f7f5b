import { type CSSResultGroup, html, LitElement, nothing } from "lit";
import { property } from "lit/decorators.js";
import type { Lab } from "../../wasm/client/lab.ts";
import { sharedStyles } from "../design/styles.ts";
import { isOn, SettingError, type Settings, SettingsEvent } from "./settings.ts";

/** A group of fields. It shows the settings of the view around it and asks that view to change them. */
export abstract class Control extends LitElement {
  static override styles: CSSResultGroup = sharedStyles;

  @property({ attribute: false }) settings: Settings = {};
  @property({ attribute: false }) lab: Lab | undefined;
  /** The view's error, which may point at one of the fields. */
  @property({ attribute: false }) error: unknown;
  /** Says which of the fields to show. */
  @property({ attribute: false }) shows: (...controls: string[]) => boolean = () => true;

  protected ask(patch: Settings): void {
    this.dispatchEvent(new SettingsEvent(patch));
  }

  protected faults(name: string): boolean {
    return this.error instanceof SettingError && this.error.setting === name;
  }

  protected textInput(name: string, label: string, mode: "numeric" | "decimal" | "text" = "text") {
    return html`<input
      type="text" name=${name} aria-label=${label} inputmode=${mode} autocomplete="off" spellcheck="false"
      aria-invalid=${this.faults(name) ? "true" : nothing}
      .value=${this.settings[name] ?? ""}
      @change=${(event: Event) => this.ask({ [name]: valueIn(event) })}
    />`;
  }

  protected textField(name: string, label: string, mode?: "numeric" | "decimal") {
    return html`<label class="field"><span class="label">${label}</span>${this.textInput(name, label, mode)}</label>`;
  }

  protected switchField(name: string, label: string) {
    const on = isOn(this.settings[name]);
    return checkbox(label, on, () => this.ask({ [name]: String(!on) }));
  }
}

export function checkbox(label: string, checked: boolean, toggle: () => void, hint?: string) {
  return html`<label class="check" title=${hint ?? nothing}>
    <input type="checkbox" .checked=${checked} @change=${toggle} />${label}
  </label>`;
}

export function valueIn(event: Event): string {
  return (event.target as HTMLInputElement).value;
}
