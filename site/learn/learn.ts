import { css, html } from "lit";
import { DeciflowElement } from "../element/base.ts";
import { define } from "../element/define.ts";
import { credit, ideas, introduction } from "./lesson.ts";

/** `<deciflow-learn>`: the lesson. Each figure wakes by itself when it is scrolled into view. */
export class Learn extends DeciflowElement {
  static override styles = [
    DeciflowElement.styles,
    css`
      article { width: 100%; max-width: 56em; margin-inline: auto; }
      article, section { display: flex; flex-direction: column; gap: 1.4em; }
      section, footer { margin-top: 2.2em; }
      .prose { width: 100%; max-width: 40em; margin-inline: auto; }
      .prose p { margin-top: 0.8em; font: 1.125em / 1.6 var(--serif); }
      h1 { font-size: 2.4em; }
      header.prose p { font-size: 1.25em; color: var(--muted); }
      h2 span { margin-right: 0.5em; color: var(--muted); font-weight: 400; }
      .unbroken { white-space: nowrap; }
      dfn { font-style: normal; font-weight: 700; }
      sub, sup { line-height: 0; }
      footer { padding-top: 1.5em; border-top: 1px solid var(--line); }
      @container (max-width: 30em) {
        h1 { font-size: 1.9em; }
        .prose p, header.prose p { font-size: 1.0625em; }
      }
    `,
  ];

  protected override async load(): Promise<void> {
    // The figures load for themselves.
  }

  protected override view() {
    return html`<article @deciflow-change=${keepInside}>
      <header class="prose">
        <h1>How a guesser gets lost, and algebra finds the way</h1>
        <p>${introduction}</p>
      </header>
      ${ideas.map(
        ({ title, text, figure }, index) => html`<section>
          <div class="prose"><h2><span>${index + 1}</span> ${title}</h2>${text}</div>
          ${figure}
        </section>`,
      )}
      <footer class="prose"><h2>Where this comes from</h2><p>${credit}</p></footer>
    </article>`;
  }
}

/** A figure's settings are not the lesson's, and must not reach the page's address. */
function keepInside(event: Event): void {
  event.stopPropagation();
}

define("deciflow-learn", Learn);
