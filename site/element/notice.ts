import { html, nothing } from "lit";
import type { ParseError } from "../../wasm/client/lab.ts";
import { messageOf, sentence } from "../design/text.ts";
import { Prompt } from "./settings.ts";

export function errorNotice(error: unknown) {
  if (error === undefined) return nothing;
  if (error instanceof Prompt) return html`<p class="prompt" role="status">${messageOf(error)}</p>`;
  const line = error instanceof Error && error.name === "ParseError" && (error as ParseError).text;
  return html`
    <div class="notice error" role="alert">${messageOf(error)} ${line ? html`<pre>${line}</pre>` : nothing}</div>
  `;
}

export function warningNotices(warnings: readonly string[] = []) {
  return warnings.map(
    (warning) => html`<p class="notice warning" role="alert"><strong>Warning.</strong> ${sentence(warning)}</p>`,
  );
}
