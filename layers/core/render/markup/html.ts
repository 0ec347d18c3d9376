import { visible } from "./visible.ts";

/** Markup that is safe as it stands. Any other value is escaped when it is put into a template. */
export class Html {
  readonly markup: string;
  constructor(markup: string) {
    this.markup = markup;
  }
}

export type Content = Html | string | number | false | undefined | readonly Content[];

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const NEEDS_CARE = /[^ !#-%'-;=?-~]/;

/** Replaces `&`, `<`, `>` and `"` with entities, in text that has already been through `visible`. */
export function withEntities(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] as string);
}

/** Makes text safe for HTML or XML, as content or in a double-quoted attribute. */
export function escaped(text: string): string {
  return NEEDS_CARE.test(text) ? withEntities(visible(text)) : text;
}

/** Like `escaped`, but quicker for an address, in which only an `&` needs it as a rule. */
export function escapedUrl(url: string): string {
  if (/[^ !#-;=?-~]/.test(url)) return escaped(url);
  const at = url.indexOf("&") + 1;
  return at === 0 ? url : `${url.slice(0, at)}amp;${escaped(url.slice(at))}`;
}

function markupOf(content: Content): string {
  if (typeof content === "string") return escaped(content);
  if (content instanceof Html) return content.markup;
  if (typeof content === "number") return String(content);
  let markup = "";
  if (content) for (const part of content) markup += markupOf(part);
  return markup;
}

/**
 * Markup that will be used many times. A text that was joined from pieces is kept as those pieces, and each use would
 * have to gather them again. Reading a character of it makes the engine join them for good.
 */
export function forReuse(content: Html): Html {
  content.markup.charCodeAt(0);
  return content;
}

const trimmed = new WeakMap<TemplateStringsArray, string[]>();

/** A template of markup. A line break and the indentation after it become one space, or nothing between two tags. */
export function html(strings: TemplateStringsArray, ...values: Content[]): Html {
  let parts = trimmed.get(strings);
  if (!parts) {
    parts = strings.map((part) => part.replace(/(?<=^|>)\n\s*(?=<|$)/g, "").replace(/\n\s*/g, " "));
    trimmed.set(strings, parts);
  }
  let markup = parts[0] as string;
  for (let at = 0; at < values.length; at++) markup += markupOf(values[at]) + parts[at + 1];
  return new Html(markup);
}
