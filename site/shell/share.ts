import { css, html, LitElement, nothing } from "lit";
import { property, query, state } from "lit/decorators.js";
import { sharedStyles } from "../design/styles.ts";
import { checkbox } from "../element/control.ts";
import { define } from "../element/define.ts";
import { encodeLink, type Link } from "../link/link.ts";
import { fitted, lacksFile } from "../link/share.ts";
import { frameSnippet, scriptSnippet } from "./snippets.ts";
import type { View } from "./views.ts";

/** What a figure in a lecture needs: the picture and its button, without the panel of settings. */
const compactControls = "run picture trajectory";

/** The Copy link and Embed buttons, and the dialog of snippets. */
export class Share extends LitElement {
  static override styles = [
    sharedStyles,
    css`
      .actions { gap: 0; }
      .actions button { padding-inline: 0.6em; }
      dialog { width: min(44em, 100vw - 1.5em); max-width: none; color: inherit; box-shadow: 0 1em 3em #0004; }
      dialog::backdrop { background: #0007; }
      textarea { height: 7.5em; background: var(--wash); border-color: var(--line); resize: vertical; }
      h3 { font: 600 1em var(--sans); }
    `,
  ];

  @property({ attribute: false }) view: View | undefined;
  /** Gives the view's state at the moment it is asked for. */
  @property({ attribute: false }) link: (() => Link) | undefined;
  @state() private shared: Link | undefined;
  @state() private withSettings = true;
  @state() private autorun = false;
  /** The label of the button whose text was just copied. */
  @state() private copied = "";
  @query("dialog") private dialog!: HTMLDialogElement;

  override render() {
    return html`
      <div class="row small actions">
        <button class="quiet" @click=${this.#copyLink}>${this.copied === "Link" ? "✓ Copied" : "Copy link"}</button>
        <button class="quiet" @click=${this.#open}>Embed</button>
        <span class="visually-hidden" role="status">${this.copied && `${this.copied} copied.`}</span>
      </div>
      <dialog class="card" aria-labelledby="title">${this.shared && this.view ? this.#snippets(this.view, this.shared) : nothing}</dialog>
    `;
  }

  #snippets({ tag, label }: View, link: Link) {
    // A figure waits for its reader unless the author says otherwise, whatever was last run here.
    const { replay: _, autorun: __, ...settings }: Record<string, string> = link.settings;
    if (!this.withSettings) settings.controls = compactControls;
    if (this.autorun) settings.autorun = "true";
    const embedded = { ...link, settings };
    const hosted = location.protocol.startsWith("http");
    // A path on this disk would be of no use to anyone else.
    const page = hosted ? pageUrl() : "deciflow-offline.html";
    const script = hosted && BUILD_TARGET === "site" ? new URL("deciflow-embed.js", page).href : "deciflow-embed.js";
    const toggle = (choice: "withSettings" | "autorun") => () => {
      this[choice] = !this[choice];
    };
    return html`<div class="stack">
      <div class="row spread">
        <h2 id="title">Embed this view</h2>
        <button class="quiet" @click=${() => this.dialog.close()}>Close</button>
      </div>
      ${lacksFile(fitted(link)) ? html`<p class="notice warning">A long or packed file does not fit in a link or a snippet. Readers will be asked to open it.</p>` : nothing}
      <div class="row spread" ?hidden=${Object.keys(link.settings).length === 0}>
        ${checkbox("Let readers change the settings", this.withSettings, toggle("withSettings"))}
        ${checkbox("Start when scrolled into view", this.autorun, toggle("autorun"))}
      </div>
      ${this.#snippet("Script", script.startsWith("http") ? "For any page or slide deck." : "Put deciflow-embed.js beside your page.", scriptSnippet(script, tag, embedded))}
      ${this.#snippet("Iframe", hosted ? "For hosts that strip scripts." : "Put this file beside your page.", frameSnippet(page, `Deciflow: ${label}`, embedded))}
      ${this.#snippet("Link", "It replays this run.", pageUrl() + encodeLink(fitted(link)))}
    </div>`;
  }

  #snippet(name: string, advice: string, text: string) {
    return html`<section class="stack tight">
      <div class="row spread">
        <div class="row"><h3>${name}</h3><span class="small muted">${advice}</span></div>
        <button class="small" aria-label="Copy the ${name.toLowerCase()}" @click=${() => this.#copy(name, text)}>
          ${this.copied === name ? "✓ Copied" : "Copy"}
        </button>
      </div>
      <textarea readonly aria-label=${name} rows="2" .value=${text}></textarea>
    </section>`;
  }

  async #open(): Promise<void> {
    this.shared = this.link?.();
    await this.updateComplete;
    if (!this.dialog.open) this.dialog.showModal();
  }

  async #copyLink(): Promise<void> {
    const link = this.link && fitted(this.link());
    if (link && lacksFile(link)) await this.#open();
    else if (link) await this.#copy("Link", pageUrl() + encodeLink(link));
  }

  async #copy(name: string, text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      this.copied = name;
      setTimeout(() => {
        this.copied = "";
      }, 2000);
    } catch {
      // Without the clipboard, as on plain HTTP, the text is left selected for the person to copy.
      await this.#open();
      const field = this.renderRoot.querySelector<HTMLTextAreaElement>(`[aria-label="${name}"]`);
      field?.focus();
      field?.select();
    }
  }
}

function pageUrl(): string {
  return location.href.replace(/#.*/s, "");
}

define("deciflow-share", Share);
