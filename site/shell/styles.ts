import { css } from "lit";

export const shellStyles = css`
  .root { background: var(--background); }
  .page { display: flex; flex-direction: column; gap: 1.3em; min-height: 100vh; max-width: 76em; margin-inline: auto; padding-inline: clamp(0.7em, 3cqw, 2em); }
  .page.framed { max-width: none; padding: 0.5em; gap: 0.4em; }
  main { flex: 1; display: grid; grid-template-columns: minmax(0, 1fr) auto; align-content: start; row-gap: 1em; }
  .view { grid-column: 1 / -1; }
  .handover { grid-area: 1 / 2; align-self: end; }

  header { display: flex; flex-wrap: wrap; align-items: center; gap: 0 0.5em; border-bottom: 1px solid var(--line); }
  .brand { display: flex; align-items: center; gap: 0.45em; padding-block: 0.7em; font: 600 1.3em / 1.2 var(--serif); }
  .brand svg { width: 1.25em; height: 1.25em; }
  nav { display: flex; flex: 1; align-self: stretch; gap: 0.3em; margin-left: 1.5em; }
  nav a { display: grid; place-items: center; min-height: 2.75em; margin-bottom: -1px; padding-inline: 0.7em; border-bottom: 2px solid transparent; color: var(--muted); text-decoration: none; }
  nav a:hover { color: var(--ink); }
  nav a[aria-current="page"] { border-color: var(--ink); color: var(--ink); }
  .tools { margin-left: auto; gap: 0; }
  .theme { display: grid; place-items: center; padding-inline: 0.6em; }
  .theme::before { content: ""; width: 1.05em; height: 1.05em; border: 1.5px solid; border-radius: 50%; background: linear-gradient(90deg, currentColor 50%, transparent 0); }

  .intro h1 { font-size: 1.75em; }
  footer { padding-block: 1.2em; border-top: 1px solid var(--line); }

  @container (max-width: 50em) {
    nav { order: 1; flex-basis: 100%; gap: 0; margin: 0; }
    nav a { flex: auto; padding-inline: 0; }
    .intro h1 { font-size: 1.4em; }
    .handover { grid-area: auto / 1; }
  }
`;
