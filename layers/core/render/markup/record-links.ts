import type { RecordReference } from "../../reports/types.ts";
import { numeral } from "../words.ts";
import { forReuse, Html, html } from "./html.ts";
import { isPlain } from "./visible.ts";

/** How many record numbers of a long list are in sight. The rest are folded away. */
const MOST_OPEN = 8;
/** The most record numbers that a page holds for one entry. The other formats have them all. */
const MOST_SHOWN = 1000;
const LONGEST_TITLE = 80;
const FIRST_CHARACTERS = new RegExp(`^.{0,${LONGEST_TITLE}}`, "su");

function shortTitle(title: string): string {
  const start = title.length > LONGEST_TITLE ? `${FIRST_CHARACTERS.exec(title)?.[0]}…` : title;
  return " /:;=,".includes(start.at(-1) ?? "") ? start.replace(/[ /:;=,]+$/, "") : start;
}

/** Title control numbers as links into the library's catalog. */
export class RecordLinks {
  readonly #records: ReadonlyMap<string, RecordReference>;
  /** The URL template split at its braces, so that literal text and placeholder names alternate. */
  readonly #template: readonly string[];
  /** What `one` has given, since a record is listed under each of its headings, and again for its agency. */
  readonly #withTitle = new Map<string, Html>();

  constructor(records: ReadonlyMap<string, RecordReference>, template: string | undefined) {
    this.#records = records;
    this.#template = template?.split(/[{}]/) ?? [];
  }

  /** A record's address in the catalog, or undefined if it lacks a value that the template needs. */
  #url(titleControlNumber: string): string | undefined {
    if (this.#template.length === 0) return undefined;
    const record = this.#records.get(titleControlNumber);
    let url = this.#template[0];
    for (let at = 1; at < this.#template.length; at += 2) {
      const name = this.#template[at];
      const value = name === "catkey" ? record?.catkey : name === "001" ? record?.controlNumber : titleControlNumber;
      if (!value) return undefined;
      url += encodeURIComponent(isPlain(value) ? value : value.replace(/\p{Cs}/gu, "\ufffd")) + this.#template[at + 1];
    }
    return url;
  }

  #link(number: string): Html {
    const url = this.#url(number);
    return url ? html`<a href="${url}">${number}</a>` : html`<span>${number}</span>`;
  }

  #several(numbers: readonly string[]): Html {
    let markup = "";
    for (const number of numbers) markup += (markup && " ") + this.#link(number).markup;
    return new Html(markup);
  }

  /** One record, with its title. */
  one(number: string): Html {
    let one = this.#withTitle.get(number);
    if (!one) {
      one = forReuse(this.#makeOne(number));
      this.#withTitle.set(number, one);
    }
    return one;
  }

  #makeOne(number: string): Html {
    const title = this.#records.get(number)?.title;
    const cite = title && html` <cite dir="auto">${shortTitle(title)}</cite>`;
    return html`<div class="recs one">${this.#link(number)}${cite}</div>`;
  }

  list(numbers: readonly string[], open = MOST_OPEN): Html {
    if (numbers.length === 1) return this.one(numbers[0] as string);
    if (numbers.length <= open + 2) return html`<div class="recs">${this.#several(numbers)}</div>`;
    const left = numbers.length - MOST_SHOWN;
    return html`<div class="recs">${this.#several(numbers.slice(0, open))} <details>
      <summary>and ${numeral(numbers.length - open)} more</summary>
      ${this.#several(numbers.slice(open, MOST_SHOWN))}
      ${left > 0 && html` <p>The last ${numeral(left)} are only in the text, CSV and Excel files.</p>`}
    </details></div>`;
  }
}
