import { html, nothing } from "lit";
import type { ParseError } from "../../wasm/client/lab.ts";
import { messageOf, sentence } from "../design/text.ts";

export function errorNotice(error: unknown) {
  if (error === undefined) return nothing;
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
