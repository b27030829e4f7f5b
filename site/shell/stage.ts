import type { DeciflowElement } from "../element/base.ts";
import type { Settings } from "../element/settings.ts";
import { essentials } from "../link/share.ts";
import type { View } from "./views.ts";

/** The elements of the views that have been visited, kept so that coming back finds things as they were left. */
export class Stage {
  readonly #elements = new Map<View, DeciflowElement>();

  /** Opens a view in the given state, or without one, as it was left. */
  open(view: View, settings: Settings): DeciflowElement {
    const kept = this.#elements.get(view);
    // The Back button brings the very link that the kept element wrote.
    const keptLink = kept && JSON.stringify(essentials(kept.settings, view.element.defaults));
    if (kept && ["{}", keptLink].includes(JSON.stringify(settings))) return kept;

    const element = new view.element();
    for (const [name, value] of Object.entries(settings)) element.setAttribute(name, value);
    this.#elements.set(view, element);
    return element;
  }
}
