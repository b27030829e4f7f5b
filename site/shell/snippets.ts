import { encodeLink, type Link } from "../link/link.ts";
import { fitted } from "../link/share.ts";

export function escapeHtml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}

/** One script tag and one element, with any instance's text inside it. */
export function scriptSnippet(scriptUrl: string, tag: string, { settings }: Link): string {
  const { instance, ...rest } = settings;
  const attributes = Object.entries(rest).map(([name, value]) => ` ${name}="${escapeHtml(value)}"`);
  const content = instance ? `\n${escapeHtml(instance.trimEnd())}\n` : "";
  return `<script src="${escapeHtml(scriptUrl)}"></script>\n<${tag}${attributes.join("")}>${content}</${tag}>`;
}

export function frameSnippet(pageUrl: string, title: string, link: Link): string {
  const hash = encodeLink(fitted({ ...link, settings: { ...link.settings, frame: "true" } }));
  return `<iframe src="${escapeHtml(pageUrl + hash)}" title="${escapeHtml(title)}" width="100%" height="780" loading="lazy" frameborder="0"></iframe>`;
}
