import type { Config } from "../../config/schema.ts";
import {
  type BibHeading,
  bibHeading,
  bibNonFiling,
  isControlledTag,
  isSubdivision,
  NON_FILING_INDICATOR,
  nameTitleHeading,
  type Part,
  titleStart,
} from "../../headings/heading.ts";
import { linksOf } from "../../headings/links.ts";
import { levelsOf } from "../../headings/matching/levels.ts";
import { thesaurusOfField } from "../../headings/thesaurus.ts";
import { type DataField, firstSubfield, isDataField, type MarcRecord } from "../../marc/record.ts";
import { ANY, endingKey, linkKeys, localityKey, transcribedKey, UNNAMED, useKeys, wordingKey } from "./keys.ts";
import { addTraceKeys } from "./traces.ts";

// Every way in which a bib can be said to use an authority record.

/** Local and other fields that may be under authority control, by the tag that they are read as. */
const ALSO_READ_AS: Record<string, string> = {
  600: "696",
  610: "697",
  611: "698",
  630: "699",
  650: "690",
  651: "691 751",
  700: "790 796 896",
  710: "791 797 897",
  711: "792 798 898",
  730: "793 799 899",
};
const READ_AS = new Map(
  Object.entries(ALSO_READ_AS).flatMap(([tag, others]) => others.split(" ").map((other) => [other, tag] as const)),
);
/** Fields in which each $a is a term of the thesaurus in $2: form of work, audience, creators, occupation and so on. */
const TERM_LISTS = new Set(["380", "382", "385", "386", "654", "656", "657"]);
const TITLES = new Set(["240", "243", "245"]);

/** Koha's item field. Its $0 and $1 are statuses and its $9 is the item's own number, so digits there are no link. */
const KOHA_ITEM = "952";

function addLinkKeys(field: DataField, keys: string[]): void {
  for (const link of linksOf(field)) {
    if (field.tag !== KOHA_ITEM || /\D/.test(link.value.trim())) keys.push(...linkKeys(link));
  }
}

/**
 * The ways to read a title: as its non-filing indicator says and, in case that is wrong, whole and without an English
 * article. `The Hobbit` gives `The Hobbit` and `Hobbit`.
 */
function readings(field: DataField): DataField[] {
  const indicator = NON_FILING_INDICATOR[field.tag];
  if (!indicator) return [field];
  const article = /^(?:the|an?) /i.exec(firstSubfield(field, "a") ?? "")?.[0].length ?? 0;
  return [...new Set([bibNonFiling(field), 0, article])].map((count) => ({ ...field, [indicator]: String(count) }));
}

/**
 * The heading as it stands, and without the parts that a cataloger may add to an established heading: places, a
 * meeting's number, date and place, and a medium.
 */
function shortenings({ type, parts }: BibHeading): (readonly Part[])[] {
  // `|aArt|zItaly|xHistory` uses `|aArt|xHistory`.
  const places = parts.filter(({ code }) => code === "z");
  const interposed =
    places.length > 0 && parts.slice(parts.indexOf(places[0] as Part)).some(({ code }) => code !== "z");
  const placeless = interposed ? places.map((_, kept) => parts.filter((part) => places.indexOf(part) < kept)) : [];
  // One record serves every meeting of a conference or session of a legislature, and a title in every medium.
  const title = titleStart(type, parts);
  const isMeeting = (code: string, at: number): boolean =>
    (type === "10" || type === "11") && "ndc".includes(code) && (title < 0 || at < title);
  const general = parts.filter(({ code }, at) => code !== "h" && !isMeeting(code, at));
  return general.length < parts.length ? [parts, ...placeless, general] : [parts, ...placeless];
}

function subdivisionKeys(parts: readonly Part[], thesauri: readonly string[], keys: string[]): void {
  parts.forEach((part, at) => {
    if (!isSubdivision(part)) return;
    keys.push(...useKeys("8X", [part], thesauri), wordingKey([part]));
    if (part.code !== "z") return;
    keys.push(...useKeys("51", [part], []));
    const larger = parts[at - 1];
    if (larger?.code === "z") keys.push(...useKeys("51", [larger, part], []), localityKey(part.value, larger.value));
  });
}

function headingKeys(heading: BibHeading, config: Config, keys: string[]): void {
  const thesaurus = thesaurusOfField(heading.field, config) ?? UNNAMED;
  // LC's children's headings are its ordinary ones, but for a list of exceptions.
  const thesauri = thesaurus === "lcshac" ? [ANY, thesaurus, "lcsh"] : [ANY, thesaurus];
  for (const parts of shortenings(heading)) {
    for (const level of levelsOf(parts === heading.parts ? heading : { ...heading, parts })) {
      // The skeleton is passed on as a heading of one part, to save making it again.
      const letters = [{ form: level.skeleton }];
      keys.push(...useKeys(heading.type, letters, thesauri), wordingKey(letters));
      if (level.parts.length > 1) keys.push(endingKey(level.parts.at(-1) as Part));
    }
  }
  if (heading.use === "subject") subdivisionKeys(heading.parts, thesauri, keys);
}

/** The controlled fields that a field may stand for. A 690 is read as a 650, and each $a of a 490 as a 440. */
function asControlled(field: DataField): DataField[] {
  const { tag, subfields } = field;
  // A series that is not traced, and so is only in a 490, has an authority record that says so.
  if (TERM_LISTS.has(tag) || tag === "490") {
    const source = subfields.filter(({ code }) => code === "2");
    const like = tag === "490" ? { tag: "440", ind1: " ", ind2: "0" } : { tag: "650", ind1: " ", ind2: "7" };
    return subfields.flatMap((each) => (each.code === "a" ? { ...like, subfields: [each, ...source] } : []));
  }
  // A title proper is the preferred title where there is no other.
  if (tag === "245") return [{ ...field, tag: "440" }];
  const readAs = READ_AS.get(tag);
  return readAs ? [{ ...field, tag: readAs }] : isControlledTag(tag) ? [field] : [];
}

/** The headings that a field may be read as. */
function headingsIn(field: DataField): BibHeading[] {
  const headings: BibHeading[] = [];
  for (const controlled of asControlled(field)) {
    for (const reading of readings(controlled)) headings.push(bibHeading(reading) as BibHeading);
  }
  return headings;
}

function fieldKeys(fields: readonly DataField[], config: Config, keys: string[]): void {
  let author: BibHeading | undefined;
  for (const field of fields) {
    addLinkKeys(field, keys);
    addTraceKeys(field, keys);
    for (const heading of headingsIn(field)) {
      if (field.tag !== "245" && field.tag !== "490") headingKeys(heading, config, keys);
      else for (const { parts } of levelsOf(heading)) keys.push(transcribedKey(parts));
      if (/^1(00|1[01])$/.test(field.tag)) author ??= heading;
    }
  }
  if (!author) return;
  for (const title of fields.filter(({ tag }) => TITLES.has(tag))) {
    for (const reading of readings({ ...title, tag: "240" })) {
      headingKeys(nameTitleHeading(author, reading), config, keys);
    }
  }
}

/** The keys of every heading and link that a bib uses, and of its traces of others, with repeats. */
export function keysUsedBy(record: MarcRecord, config: Config): string[] {
  const fields = record.fields.filter(isDataField);
  const keys: string[] = [];
  fieldKeys(fields, config, keys);
  const inOtherScripts = fields
    .filter(({ tag }) => tag === "880")
    .map((field) => ({ ...field, tag: firstSubfield(field, "6")?.trim().slice(0, 3) ?? "" }));
  fieldKeys(inOtherScripts, config, keys);
  return keys;
}
