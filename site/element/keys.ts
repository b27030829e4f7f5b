/**
 * Keeps a key from the host page when the focused control acts on it, and only then. A slide deck
 * cannot see into a shadow root, so it would turn the page on every arrow typed in a field.
 */
export function keepUsedKeys(event: KeyboardEvent): void {
  const [control] = event.composedPath();
  if (!(control instanceof Element) || event.key === "Tab" || event.key === "Escape") return;
  const takesAllKeys = control.matches("select, textarea, input:not([type=checkbox], [type=file])");
  const pressed = control.matches("button, summary, input") && [" ", "Enter"].includes(event.key);
  if (takesAllKeys || pressed || event.defaultPrevented) event.stopPropagation();
}
