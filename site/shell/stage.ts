import type { DeciflowElement } from "../element/base.ts";
import type { Settings } from "../element/settings.ts";
import { instanceDefaults } from "../instance/source.ts";
import { InstanceElement } from "../instance/view.ts";
import type { View } from "./views.ts";

/**
 * The elements of the views that have been visited. They are kept, so that coming back finds things
 * as they were left, and an instance that the person chose in one view follows them to the others.
 */
export class Stage {
  readonly #elements = new Map<View, DeciflowElement>();
  #chosenInstance: Settings | undefined;

  /** Opens a view in the given state, or without one, as it was left. */
  open(view: View, settings?: Settings): DeciflowElement {
    if (settings) return this.#create(view, settings);
    const kept = this.#elements.get(view);
    const chosen = view.element.prototype instanceof InstanceElement ? this.#chosenInstance : undefined;
    if (kept && (!chosen || sameInstance(kept.settings, chosen))) return kept;
    // Whatever was done on the old instance means nothing on the new one.
    const { strategy, strategies, options } = kept?.settings ?? {};
    return this.#create(view, { strategy, strategies, options, ...chosen });
  }

  #create(view: View, settings: Partial<Settings>): DeciflowElement {
    const element = new view.element();
    for (const [name, value] of Object.entries(settings)) {
      if (value !== undefined) element.setAttribute(name, value);
    }
    this.#elements.set(view, element);
    if (element instanceof InstanceElement) this.#follow(element, view.element.defaults);
    return element;
  }

  #follow(element: InstanceElement, defaults: Settings): void {
    let last = defaults;
    const notice = () => {
      const { settings } = element;
      if (sameInstance(settings, last)) return;
      last = settings;
      this.#chosenInstance = Object.fromEntries(
        Object.keys(instanceDefaults).map((name) => [name, settings[name] ?? ""]),
      );
    };
    element.addEventListener("deciflow-change", notice);
    notice();
  }
}

function sameInstance(a: Settings, b: Settings): boolean {
  return Object.keys(instanceDefaults).every((name) => a[name] === b[name]);
}
