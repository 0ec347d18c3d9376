import { CLOSE, OPEN, withDifferences } from "./difference.ts";
import { escaped, Html, withEntities } from "./html.ts";
import { isPlain, visible } from "./visible.ts";

// A heading's markup holds exactly its text, so that selecting it or copying it gives what is on the record.

/** The length of the tag and indicators with their spaces, as in `650  0 `. */
const TAG_LENGTH = 7;
const MARK = /\|(?:\*t|[a-z\d])/g;
const MARK_OR_MARKER = new RegExp(`(\\|[?=][^|${OPEN}]*|${OPEN}${MARK.source}${CLOSE}|${MARK.source})`);
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const NOT_SIMPLE = /[^ !#-%'-;=?-~]|\|[?=]/;
const USUAL = /^\d{3} [\d ]{2} (?:\|[a-z\d][ !#-%'-;=?-{}~]*)+$/;
/** The markup of each subfield code, by its character code. */
const CODES = Array.from({ length: 128 }, (_, unit) => `<b>|${String.fromCharCode(unit)}</b>`);

const tagLength = (heading: string): number => (/^\w{3} .. \|/.test(heading) ? TAG_LENGTH : 0);

/**
 * Marks up the subfield codes and markers. Each right-to-left value is isolated, so that it reads properly and the
 * subfields stay in order.
 */
function subfieldsMarkup(text: string): string {
  if (!NOT_SIMPLE.test(text)) return text.replace(MARK, "<b>$&</b>");
  const pieces = withEntities(text).split(MARK_OR_MARKER);
  let markup = "";
  pieces.forEach((piece, at) => {
    if (at % 2 === 0) markup += RIGHT_TO_LEFT.test(piece) ? `<bdi>${piece}</bdi>` : piece;
    else markup += /^\|[?=]/.test(piece) ? `<small>${piece}</small>` : `<b>${piece}</b>`;
  });
  return markup;
}

/**
 * Wraps a heading in its element. If characters had to be spelled out, `data-exact` keeps the original for the Copy
 * button.
 */
function element(heading: string, tag: string, subfields: string): string {
  const exact = !isPlain(heading) && visible(heading) !== heading ? ` data-exact="${exactly(heading)}"` : "";
  return `<span class="h"${exact}>${tag && `<i>${tag}</i>`}${subfields}</span>`;
}

function exactly(heading: string): string {
  const unit = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return escaped(JSON.stringify(heading).replace(/[^ -~]/g, unit));
}

function usualMarkup(heading: string): string {
  let markup = `<span class="h"><i>${heading.slice(0, TAG_LENGTH)}</i>`;
  for (let at = TAG_LENGTH; at < heading.length; ) {
    const next = heading.indexOf("|", at + 2);
    const end = next < 0 ? heading.length : next;
    markup += (CODES[heading.charCodeAt(at + 1)] as string) + heading.slice(at + 2, end);
    at = end;
  }
  return `${markup}</span>`;
}

export function headingHtml(heading: string): Html {
  // Most headings are plain ASCII, with nothing to escape, and one test tells that.
  if (USUAL.test(heading)) return new Html(usualMarkup(heading));
  const start = tagLength(heading);
  return new Html(element(heading, escaped(heading.slice(0, start)), subfieldsMarkup(visible(heading.slice(start)))));
}

/**
 * An old and a new heading, each with the words that the other lacks marked. Use "text only" where the tags differ
 * anyway, as a bib's 650 and an authority record's 150 do.
 */
export function comparedHtml(before: string, after: string, compare: "tags too" | "text only"): [Html, Html] {
  const [oldTag, newTag] = [before.slice(0, tagLength(before)), after.slice(0, tagLength(after))];
  const [old, next] = withDifferences(visible(before.slice(oldTag.length)), visible(after.slice(newTag.length)));
  const side = (heading: string, tag: string, text: string, name: "del" | "ins"): Html => {
    const retagged = compare === "tags too" && oldTag !== newTag;
    const shown = retagged && tag ? `<${name}>${escaped(tag.slice(0, -1))}</${name}> ` : escaped(tag);
    const subfields = subfieldsMarkup(text).replaceAll(OPEN, `<${name}>`).replaceAll(CLOSE, `</${name}>`);
    return new Html(element(heading, shown, subfields));
  };
  return [side(before, oldTag, old, "del"), side(after, newTag, next, "ins")];
}
