import { isControlledTag } from "../../headings/heading.ts";
import type { DataField, Subfield } from "../../marc/record.ts";
import { lettersOf, placeKey, seriesKey, wordingKey } from "./keys.ts";

// A trace is text on a bib that does not use an authority record, but shows that the record may be needed.

/** The last word or words of a place that may be a free-floating phrase, as in `Erie, Lake, Region`. */
const PHRASE = /[ ,]+(?:region|metropolitan area|suburban area|valley|watershed|estuary|delta)[\s.,]*$/i;

/** The places that a name may be built on: `Ohio River Valley Region` gives `Ohio River Valley` and `Ohio River`. */
function placeKeys(value: string): string[] {
  const keys: string[] = [];
  for (let name = value.replace(/\([^)]*\)?/g, ""); PHRASE.test(name); ) {
    name = name.replace(PHRASE, "");
    keys.push(placeKey(name));
  }
  return keys;
}

/**
 * The titles that a series statement may hold. `Papers / Peat Society = Cahiers` gives each of its three pieces, and
 * the statement as far as the end of each.
 */
function seriesKeys({ tag, ind2, subfields }: DataField): string[] {
  const titles = subfields.filter(({ code }) => "atnps".includes(code)).map(({ value }) => value);
  if (tag === "440" && titles[0]) titles.push(titles[0].slice(Number(ind2) || 0));
  const pieces = titles.flatMap((title) => title.replace(/\([^)]*\)?/g, "").split(/ [/:=;]|[.,] /));
  const openings = pieces.map((_, at) => pieces.slice(0, at + 1).join(" "));
  return [...titles, ...pieces, ...openings].map(seriesKey);
}

/** Series statements, and the linking entries for a main series and a subseries. */
const SERIES = /^(?:4(?:00|1[01]|40|90)|76[02])$/;
/** Fields that hold headings or terms of some kind, though they may have no authority control: a 653, a 720, a 773. */
const HEADING_LIKE = /^(?:[167]..|24[03]|37[0-7]|38[0-8]|8[0-3].|89.)$/;

/** The subfields that hold text, with the $a first, since some systems keep no order. */
function inOrder({ subfields }: DataField): { texts: Subfield[]; moved: boolean } {
  const texts = subfields.filter(({ code }) => code >= "a" && code <= "z" && code !== "i");
  const at = texts.findIndex(({ code }) => code === "a");
  if (at > 0) texts.unshift(...texts.splice(at, 1));
  return { texts, moved: at > 0 };
}

/** Adds the keys of a field's traces. Its subfields are read whatever their codes, since a wrong code hides a heading. */
export function addTraceKeys(field: DataField, keys: string[]): void {
  if (SERIES.test(field.tag)) keys.push(...seriesKeys(field));
  if (!HEADING_LIKE.test(field.tag)) return;
  const isUncontrolled = !isControlledTag(field.tag);
  const { texts, moved } = inOrder(field);
  let heading = "";
  for (const [at, { value }] of texts.entries()) {
    keys.push(...placeKeys(value));
    heading += value;
    if (moved || at === texts.length - 1) keys.push(wordingKey(lettersOf(heading)));
    if (isUncontrolled) keys.push(wordingKey(lettersOf(value)));
    // `Jazz--History` may have been typed in one subfield.
    if (value.includes("--")) keys.push(...value.split("--").map((piece) => wordingKey(lettersOf(piece))));
  }
}
