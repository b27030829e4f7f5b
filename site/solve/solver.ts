import { html, nothing } from "lit";
import { state } from "lit/decorators.js";
import type { Instance, Lab, Progress, Result, SolveOptions } from "../../wasm/client/lab.ts";
import { DeciflowElement } from "../element/base.ts";
import { checkbox } from "../element/control.ts";
import { define } from "../element/define.ts";
import { downloadsRow } from "../element/download.ts";
import { warningNotices } from "../element/notice.ts";
import { isOn, readSeed, type Settings } from "../element/settings.ts";
import { pickerControls } from "../instance/picker.ts";
import { changesInstance, instanceDefaults, sourceOf } from "../instance/source.ts";
import { InstanceElement } from "../instance/view.ts";
import { readOptions, readStrategy } from "../search/options.ts";
import "../search/options-field.ts";
import { strategyField } from "../search/strategies.ts";
import { type Download, downloadLabels, save } from "./downloads.ts";
import { outcomeStyles, statistics, statusLine } from "./outcome.ts";
import "./picture.ts";
import { describeTask } from "./task.ts";

/** `<deciflow-solver>`: choose an instance, press Solve, get a checked answer. */
export class SolverView extends InstanceElement {
  static override defaults: Settings = {
    ...instanceDefaults,
    strategy: "auto",
    options: "",
    count: "false",
    autorun: "false",
    replay: "",
  };
  static override styles = [DeciflowElement.styles, outcomeStyles];

  @state() private instance: Instance | undefined;
  @state() private task = "";
  @state() private progress: Progress | undefined;
  @state() private result: Result | undefined;
  /** Aborted by Stop, which ends the search with a result. Halting the job discards it instead. */
  #stopper = new AbortController();

  /** Solves the instance, as the button does. */
  async solve(): Promise<void> {
    await this.loaded();
    // A field that lost focus to the button may have started the search already.
    if (!this.running("solve")) await this.#search();
  }

  /** Stops the search, as the button does. */
  stop(): void {
    this.#stopper.abort();
  }

  protected async load(lab: Lab, signal: AbortSignal, changed: ReadonlySet<string>): Promise<void> {
    this.halt("solve");
    this.result = this.progress = undefined;
    const starts = this.startsAtOnce(changed);
    if (changesInstance(changed)) await this.#replaceInstance(lab, signal);
    this.#options(lab); // A mistyped option is reported now, not when Solve is pressed.
    if (starts) void this.#search();
  }

  async #replaceInstance(lab: Lab, signal: AbortSignal): Promise<void> {
    const { settings } = this;
    try {
      const instance = await this.loadInstance(lab, signal);
      const problem = sourceOf(settings) === "random" ? await lab.problem(settings.problem ?? "") : undefined;
      signal.throwIfAborted();
      this.instance = instance;
      this.task = describeTask(instance, problem);
      this.emit("load", instance);
    } catch (error) {
      if (!signal.aborted) this.instance = undefined;
      throw error;
    }
  }

  #options({ catalog }: Lab): SolveOptions {
    const { strategy, seed, options, count, replay = "" } = this.settings;
    const chosen = readStrategy(catalog, strategy);
    // Workers race, so the winner's own strategy and seed are what gives the same answer again.
    const [, winner, winnerSeed] = /^(\w+):(\d+)$/.exec(replay) ?? [];
    const replays = winner !== undefined && (chosen === "auto" || chosen === winner);
    return {
      ...readOptions(catalog, options),
      strategy: chosen,
      seed: readSeed(seed),
      ...(isOn(count) && { count: true }),
      ...(replays && { strategy: readStrategy(catalog, winner), seed: readSeed(winnerSeed), workers: 1 }),
    };
  }

  async #search(): Promise<void> {
    const { instance } = this;
    if (!instance) return;
    const stopper = new AbortController();
    this.#stopper = stopper;
    this.result = this.progress = this.error = undefined;
    await this.run("solve", async (lab, halted) => {
      halted.addEventListener("abort", () => stopper.abort());
      const onProgress = (progress: Progress) => {
        if (halted.aborted) return;
        this.progress = progress;
        this.emit("progress", progress);
      };
      const result = await lab.solve(instance, { ...this.#options(lab), signal: stopper.signal, onProgress });
      halted.throwIfAborted();
      this.result = result;
      this.record({ replay: replayOf(result) });
      this.emit("result", result);
    });
  }

  protected view() {
    const { instance, result, lab, settings } = this;
    const solving = this.running("solve") && !result;
    const progress = solving ? this.progress : undefined;
    const change = (patch: Settings) => this.change(patch);
    const counting = isOn(settings.count);
    return html`
      <div class="workbench">
        <section class="card stack">
          <div class="row spread">
            ${this.heading(instance)}
            <button class="primary" ?hidden=${!this.shows("run")} @click=${solving ? this.stop : this.solve}>${solving ? "Stop" : "Solve"}</button>
          </div>
          ${this.notice()} ${warningNotices(instance?.warnings)}
          ${instance ? statusLine({ instance, task: this.task, solving, counting, progress, result }) : nothing}
          ${
            instance && this.shows("picture")
              ? html`<deciflow-picture .lab=${lab} .instance=${instance} .assignment=${result?.assignment}></deciflow-picture>`
              : nothing
          }
          ${this.shows("statistics") ? statistics(result ?? progress) : nothing}
          ${instance && this.shows("downloads") ? downloadsRow(downloadLabels(result), (kind) => this.#download(kind)) : nothing}
        </section>
        ${
          this.shows(...pickerControls, "strategy", "count", "options")
            ? html`<aside class="card stack" aria-label="Settings">
              ${this.picker()}
              ${this.shows("strategy") ? strategyField(lab?.catalog, settings, change) : nothing}
              ${this.shows("count") ? checkbox("Count all solutions", counting, () => change({ count: String(!counting) })) : nothing}
              ${this.shows("options") ? html`<deciflow-options .settings=${settings} .lab=${lab} .error=${this.error}></deciflow-options>` : nothing}
            </aside>`
            : nothing
        }
      </div>
    `;
  }

  #download(kind: Download): void {
    const { instance, result, settings } = this;
    if (instance) void this.run(kind, (lab, signal) => save(lab, kind, { instance, result, settings }, signal));
  }
}

/** What the `replay` setting must hold for a link to end as this search did. */
function replayOf({ status, reason, strategy, seed }: Result): string {
  if (status !== "unknown") return `${strategy}:${seed}`;
  return reason === "cancelled" ? "" : "true";
}

define("deciflow-solver", SolverView);
