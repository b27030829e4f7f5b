import { html } from "lit";

/** Offers `content` to the person as a file. */
export function download(name: string, content: BlobPart, type = "text/plain"): void {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.click();
  // Safari reads the blob some time after the click.
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

/** A row of buttons, one for each kind of file in `labels`. */
export function downloadsRow<Kind extends string>(labels: Partial<Record<Kind, string>>, choose: (kind: Kind) => void) {
  const button = (kind: Kind) => html`<button class="quiet" @click=${() => choose(kind)}>${labels[kind]}</button>`;
  return html`<div class="row small downloads" role="group" aria-label="Download">
    <span class="muted">Download</span>${(Object.keys(labels) as Kind[]).map(button)}
  </div>`;
}
