import type { DataField } from "../marc/record.ts";
import { decomposed, isAscii, subfieldsText } from "./text.ts";

/** Turns text into a key that `<` sorts by the code points of its decomposed (NFD) form, so that É files with E. */
export function sortKey(text: string): string {
  if (isAscii(text)) return text;
  // In UTF-16 the halves of a character above U+FFFF come before U+E000. Move them after.
  return decomposed(text).replace(/[\ud800-\uffff]/g, (unit) => {
    const code = unit.charCodeAt(0);
    return String.fromCharCode(code < 0xe000 ? code + 0x2000 : code - 0x800);
  });
}

/** Compares two keys that `sortKey` or `filingOrderKey` made. */
export function compareKeys(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

export function codePointOrder(a: string, b: string): number {
  return compareKeys(sortKey(a), sortKey(b));
}

export function distinctSorted(texts: readonly string[]): string[] {
  // Lists of record numbers mostly come in order already.
  const isInOrder = texts.every((text, at) => at === 0 || (texts[at - 1] as string) < text);
  return texts.length < 2 || (isInOrder && texts.every(isAscii))
    ? texts.slice()
    : [...new Set(texts)].sort(codePointOrder);
}

/** Drops the non-filing characters from the start of a title. MARC counts a diacritic as a character of its own. */
export function afterNonFiling(text: string, count: number): string {
  return count === 0 ? text : decomposed(text).slice(count);
}

/** The key that puts headings in filing order: the text from the first $a on, without non-filing characters. */
export function filingOrderKey({ subfields }: DataField, nonFiling: number): string {
  let first = subfields.findIndex(({ code }) => code === "a");
  if (first < 0) first = subfields.findIndex(({ code }) => code !== "6" && code !== "i");
  return sortKey(afterNonFiling(subfields[first]?.value ?? "", nonFiling) + subfieldsText(subfields.slice(first + 1)));
}
