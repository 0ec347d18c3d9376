import type { IsoDate } from "../../calendar/dates.ts";
import { daysOf, inWindow, type Window } from "../../calendar/window.ts";
import { compareKeys } from "../../headings/order.ts";
import type { Field, MarcRecord } from "../../marc/record.ts";
import { marcIn, splitBody, type TagFilter, unpackRecord } from "../packing.ts";
import type { Item, Segment, Store } from "../store.ts";
import type { Version } from "../versions.ts";
import type { Bib } from "./bib.ts";

/** Stored format: the line of JSON before a bib's packed record. */
export interface BibFacts extends Omit<Bib, "id" | "record" | "stamp"> {
  /** Its 003 and 001, unless the 001 is just the catkey. */
  readonly sourceNumber?: string;
  readonly version: Version;
  /** Set on a deleted bib. Its facts are kept, so that an older file does not bring it back. */
  readonly deleted?: true;
}

const PAGE = 2000;

/** The name of the store's list of the bibs cataloged on a date. */
export function catalogedList(date: IsoDate): string {
  return `cataloged/${date}`;
}

/** A stored bib whose record is not yet unpacked. */
interface PackedBib {
  readonly id: string;
  readonly facts: BibFacts;
  readonly marc: string;
}

/** The bibs among these items that are not deleted. */
function liveBibs(items: Iterable<Item>): PackedBib[] {
  const bibs: PackedBib[] = [];
  for (const { id, body } of items) {
    const { facts, marc } = splitBody<BibFacts>(body);
    if (!facts.deleted) bibs.push({ id, facts, marc });
  }
  return bibs;
}

function unpacked(bibs: readonly PackedBib[], tags?: TagFilter, shared?: Map<string, Field>): Bib[] {
  return bibs.map(({ id, facts, marc }) => {
    const { titleControlNumber, catkey, cataloged, libraries, linked, version } = facts;
    const record = unpackRecord(marc, tags, shared);
    return { id, titleControlNumber, catkey, cataloged, libraries, linked, stamp: version.stamp, record };
  });
}

/**
 * Sorts bibs by title control number, so that nothing depends on the order in which a store answers. They are unpacked
 * afterwards, so that they lie in memory in the order in which every report goes through them, which is quicker.
 */
function inOrder(bibs: PackedBib[], tags?: TagFilter): Bib[] {
  bibs.sort((a, b) => compareKeys(a.facts.titleControlNumber, b.facts.titleControlNumber) || compareKeys(a.id, b.id));
  return unpacked(bibs, tags, new Map());
}

/**
 * Reads bibs by ID and sorts them, leaving out the deleted and the absent. Given `tags`, it unpacks only those fields,
 * which is faster. Equal fields in different bibs are one object.
 */
export async function readBibs(store: Store, ids: readonly string[], tags?: TagFilter): Promise<Bib[]> {
  const bibs: PackedBib[] = [];
  for (let start = 0; start < ids.length; start += PAGE) {
    const items = await store.read("bibs", ids.slice(start, start + PAGE));
    bibs.push(...liveBibs(items.values()));
  }
  return inOrder(bibs, tags);
}

/** Reads the bibs cataloged in a window. It reads only those days' lists, so a larger catalog costs no more. */
export async function selectBibs(store: Store, window: Window, tags?: TagFilter): Promise<Bib[]> {
  const listed = await Promise.all(daysOf(window).map((day) => store.readList(catalogedList(day))));
  const bibs = await readBibs(store, [...new Set(listed.flat())], tags);
  // A bib whose date has changed is still on its old date's list, so check the date that it has now.
  const dated = bibs.filter(({ cataloged }) => cataloged !== undefined && inWindow(window, cataloged));
  // A bib that is kept with Leader/05 d is suppressed in Alma. It is in no week, and only the audit reads it.
  return dated.filter(({ record }) => record.leader.charAt(5) !== "d");
}

/** Every bib at once, as `readBibs` gives them. */
export async function readEveryBib(store: Store, tags?: TagFilter): Promise<Bib[]> {
  const bibs: PackedBib[] = [];
  for await (const items of store.scan("bibs", { index: 0, count: 1 })) bibs.push(...liveBibs(items));
  return inOrder(bibs, tags);
}

/** Reads a segment's bibs a page at a time. With `shareFields`, equal fields on one page are one object. */
export async function* scanBibs(
  store: Store,
  segment: Segment,
  tags?: TagFilter,
  { shareFields = false } = {},
): AsyncIterable<Bib[]> {
  for await (const items of store.scan("bibs", segment))
    yield unpacked(liveBibs(items), tags, shareFields ? new Map() : undefined);
}

/** A bib of which only some fields have been unpacked. */
export interface SkimmedBib {
  readonly record: MarcRecord;
  /** Unpacks the bib itself. */
  bib(tags?: TagFilter): Bib;
}

/** Like `scanBibs`, but quicker for a search that passes over nearly every bib. */
export async function* skimBibs(store: Store, segment: Segment, tags?: TagFilter): AsyncIterable<SkimmedBib[]> {
  for await (const items of store.scan("bibs", segment)) {
    // A deleted bib is the only kind that has no record after its facts.
    yield items
      .filter(({ body }) => marcIn(body) !== "")
      .map((item) => ({
        record: unpackRecord(marcIn(item.body), tags),
        bib: (own) => unpacked(liveBibs([item]), own)[0] as Bib,
      }));
  }
}
