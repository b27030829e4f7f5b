import { html, nothing } from "lit";
import { DeciflowElement } from "../element/base.ts";
import type { Settings } from "../element/settings.ts";
import { pickerControls } from "./picker.ts";
import { openFile, withInlineInstance } from "./source.ts";

/** A view of one instance, which may be picked, given inside the tag, or dropped on it. */
export abstract class InstanceElement extends DeciflowElement {
  constructor() {
    super();
    const takes = (event: DragEvent) => this.shows("file") && event.dataTransfer?.types.includes("Files");
    this.addEventListener("dragover", (event) => {
      if (takes(event)) event.preventDefault();
    });
    this.addEventListener("drop", (event) => {
      const file = event.dataTransfer?.files[0];
      if (!file || !takes(event)) return;
      event.preventDefault();
      void this.run("open", async () => this.change(await openFile(file)));
    });
  }

  override get settings(): Settings {
    return withInlineInstance(this, super.settings);
  }

  protected picker() {
    if (!this.shows(...pickerControls)) return nothing;
    return html`<deciflow-picker .settings=${this.settings} .lab=${this.lab} .error=${this.error}
      .shows=${(...controls: string[]) => this.shows(...controls)}></deciflow-picker>`;
  }
}
