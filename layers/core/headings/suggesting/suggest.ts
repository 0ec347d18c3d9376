import { type BibHeading, isSubdivision, skeletonOf, titleStart } from "../heading.ts";
import { coverageKey } from "../matching/index-keys.ts";
import type { Level } from "../matching/levels.ts";
import { CROWD, type LoadedRecord, type RecordsByKey } from "../matching/lookup.ts";
import { applies, type Match } from "../matching/match.ts";
import { codePointOrder } from "../order.ts";
import { NAMES } from "../thesaurus.ts";
import { barToUse, isFitFor, type Tracing } from "../tracings.ts";
import { NamesakeIndex, SlipIndex } from "./crowds.ts";
import { isAnotherPlace, namesakeSearchKeys, type Qualified, qualified, yearsOf } from "./qualifiers.ts";
import { isSlipKey, slipSearchKeys } from "./slip-keys.ts";
import { likelySlip, type Slip, wordsOf } from "./slips.ts";

/** An authority record that an unauthorized heading may have been meant for. */
export interface NearMatch {
  readonly record: LoadedRecord;
  readonly reason: "not-coded-for-use" | "dates-or-qualifier" | "miscoded" | "slip" | "other-thesaurus";
  readonly note?: string;
}

/** One level of an unauthorized heading, and the keys under which its near matches are indexed. */
export interface Search {
  readonly level: Level;
  readonly thesaurus: string | undefined;
  readonly qualified: Qualified;
  /** The level's own skeleton, then the keys that find its namesakes and the headings one slip away. */
  readonly keys: readonly string[];
}

/** A heading with more subdivisions is not searched for whole, since few established headings have so many. */
const MOST_SUBDIVISIONS = 3;
/** With more equally good namesakes than this, none is suggested, because any choice would be a guess. */
const MOST_NAMESAKES = 5;
/**
 * How many letters a personal name without dates needs before each kind of slip is suggested. In a shorter name, the
 * difference more likely makes another person: `Smith, Joan` and `Smith, John`, or `Berry` and `Perry`.
 */
const FEWEST_LETTERS_IN_NAME: Record<Slip, number> = { swapped: 6, lost: 8, added: 8, changed: 16 };
/** How many letters a topical term needs. A shorter one is often another word: `Floods` and `Foods`. */
const FEWEST_LETTERS_IN_TOPIC: Record<Slip, number> = { swapped: 5, lost: 7, added: 7, changed: 7 };
/** How many letters any other heading needs, so that `Iraq` is not suggested for `Iran`. */
const FEWEST_LETTERS: Record<Slip, number> = { swapped: 5, lost: 5, added: 5, changed: 7 };
/** How far apart the years of one person may be given. */
const YEARS_APART = 5;

const NO_COVERAGE: ReadonlySet<string> = new Set();

/**
 * The levels for which near matches are sought: the whole heading, the heading without subdivisions, and the name of a
 * name/title. A level no longer than the one that matched is left out.
 */
export function levelsToSearch(heading: BibHeading, levels: readonly Level[], match: Match | undefined): Level[] {
  // A meeting is sought with its number and date, so that another meeting of the series is not offered for it.
  const main = levels.find(({ complete, parts }) => complete && !parts.some(isSubdivision));
  const title = titleStart(heading.type, heading.parts);
  return levels.filter(
    (level) =>
      level.parts.length > (match?.level.parts.length ?? 0) &&
      (level === main ||
        level.parts.length === title ||
        (level === levels[0] && level.parts.filter(isSubdivision).length <= MOST_SUBDIVISIONS)),
  );
}

/**
 * Gathers the keys to look up for one level. If no record of its type and thesaurus is loaded, only its skeleton is
 * looked up, which finds the same letters under another tag or thesaurus.
 */
export function searchFor(level: Level, thesaurus: string | undefined, coverage: ReadonlySet<string>): Search {
  const apart = qualified(level, level.skeleton);
  const keys = [level.skeleton];
  for (const type of level.types) {
    if (!coverage.has(coverageKey(thesaurus ?? "", type))) continue;
    if (type === level.type) keys.push(...namesakeSearchKeys(apart));
    keys.push(...slipSearchKeys(type, level.skeleton));
  }
  return { level, thesaurus, qualified: apart, keys };
}

/** A search that finds only the records with a level's very letters: no namesake, and no heading a slip away. */
export function searchForLetters(level: Level, thesaurus: string | undefined): Search {
  return searchFor(level, thesaurus, NO_COVERAGE);
}

/** Says how a record with the same letters differs: in tag or subfield codes, in thesaurus, or in spacing (a slip). */
function sameLetters(
  record: LoadedRecord,
  level: Level,
  thesaurus: string | undefined,
): NearMatch["reason"] | undefined {
  if (!isFitFor(record, level.use) || record.authorized.type === "8X") return undefined;
  if (thesaurus === undefined || !record.thesauri.includes(thesaurus)) {
    return level.use === "subject" && level.keys.includes(record.authorized.key) ? "other-thesaurus" : undefined;
  }
  const alike = ({ key, parts }: Tracing): boolean => !level.keys.includes(key) && skeletonOf(parts) === level.skeleton;
  const tracing = [record.authorized, ...record.variants].find(alike);
  if (!tracing) return undefined;
  const coding = ({ type, parts }: Pick<Level, "type" | "parts">): string =>
    type + parts.map(({ code }) => code).join();
  const sameWords = wordsOf(tracing.parts).join() === wordsOf(level.parts).join();
  return sameWords && coding(tracing) !== coding(level) ? "miscoded" : "slip";
}

/** The records that have the very heading, but whose 008 bars this use. A name's record counts in an LC subject. */
function barred(records: readonly LoadedRecord[], { level, thesaurus = "" }: Search): NearMatch[] {
  return records.flatMap((record) => {
    const isOwn = record.thesauri.includes(thesaurus) || (thesaurus === "lcsh" && record.thesauri.includes(NAMES));
    const note = isOwn && level.keys.includes(record.authorized.key) && barToUse(record, level.use);
    return note ? { record, reason: "not-coded-for-use", note } : [];
  });
}

function isSlipFor({ authorized }: LoadedRecord, { level, qualified }: Search): boolean {
  const slip = likelySlip(level.parts, authorized.parts);
  if (!slip || !level.types.includes(authorized.type)) return false;
  // Other subfields as well as another letter are two differences: `|aPests|xControl` and `|aPest control`.
  if (level.type === "50" && level.parts.length !== authorized.parts.length) return false;
  const isBareName = level.type === "00" && yearsOf(qualified).length === 0;
  const fewest = isBareName ? FEWEST_LETTERS_IN_NAME : level.type === "50" ? FEWEST_LETTERS_IN_TOPIC : FEWEST_LETTERS;
  return skeletonOf(authorized.parts).length >= fewest[slip];
}

/** How well the dates and qualifiers of two namesakes agree: 0 is best. Undefined where they are two entities. */
function distance(typed: Qualified, right: Qualified): number | undefined {
  if (typed.type !== right.type || typed.name !== right.name) return undefined;
  const within = (some: Qualified, all: Qualified): boolean =>
    some.qualifiers.every((word) =>
      all.qualifiers.some((other) => other === word || (/^\D{3,}$/.test(word) && other.startsWith(word))),
    );
  // A qualifier on a topical term makes another subject: `Seals` and `Seals (Numismatics)`.
  if (typed.type === "50" && right.qualifiers.length > typed.qualifiers.length) return undefined;
  if (typed.qualifiers.length === 0 || right.qualifiers.length === 0) {
    return typed.qualifiers.length === right.qualifiers.length ? undefined : 1;
  }
  if (within(typed, right) || within(right, typed)) return 0;
  // Another place or meeting number makes another body, but one person's dates are often given differently.
  if (typed.type !== "00") return undefined;
  // A word such as `(Geologist)` is added to tell a person from those with dates, so without years to compare they differ.
  const gaps = yearsOf(typed).flatMap((year) => yearsOf(right).map((other) => Math.abs(Number(year) - Number(other))));
  if (gaps.includes(0)) return 0;
  return gaps.length > 0 && Math.min(...gaps) <= YEARS_APART ? 2 : undefined;
}

function distanceTo({ authorized }: LoadedRecord, { level, qualified: typed }: Search): number | undefined {
  const isOther =
    level.keys.includes(authorized.key) || (level.type === "51" && isAnotherPlace(level.parts, authorized.parts));
  return isOther ? undefined : distance(typed, qualified(authorized));
}

/** The records with the same name whose dates and qualifiers agree best with the heading's. */
function namesakes(records: readonly LoadedRecord[], search: Search): LoadedRecord[] {
  const distances = records.map((record) => distanceTo(record, search));
  const nearest = distances.reduce((least: number, each) => Math.min(least, each ?? least), Number.POSITIVE_INFINITY);
  const best = records.filter((_, at) => distances[at] === nearest);
  return best.length > MOST_NAMESAKES ? [] : best;
}

/** The indexes of each crowd, by what they were made for. */
const indexes = new WeakMap<readonly LoadedRecord[], Map<string, unknown>>();

function indexOf<Index>(crowd: readonly LoadedRecord[], purpose: string, make: () => Index): Index {
  const own = indexes.get(crowd) ?? new Map<string, unknown>();
  if (!own.has(purpose)) indexes.set(crowd, own.set(purpose, make()));
  return own.get(purpose) as Index;
}

/** The nearest namesakes in a crowd, or enough of them to show that there are too many. */
function nearestIn(crowd: readonly LoadedRecord[], search: Search): LoadedRecord[] {
  const { level, thesaurus = "", qualified: typed } = search;
  const purpose = [thesaurus, level.use, level.parts.some(isSubdivision), typed.type, typed.name].join();
  const isNamesake = (record: LoadedRecord): boolean =>
    applies(record, thesaurus, level) && qualified(record.authorized).name === typed.name;
  const index = indexOf(crowd, purpose, () => new NamesakeIndex(crowd.filter(isNamesake)));
  const nearest = new Set<LoadedRecord>();
  for (const [wanted, lists] of index.candidates(typed, YEARS_APART).entries()) {
    for (const list of lists) {
      for (const record of list) {
        if (distanceTo(record, search) === wanted && nearest.add(record).size > MOST_NAMESAKES) return [...nearest];
      }
    }
    if (nearest.size > 0) break;
  }
  return [...nearest];
}

/** The records under one of a search's keys. Of a crowd, they are only those that could be suggested. */
function worthComparing(key: string, search: Search, recordsUnder: RecordsByKey): readonly LoadedRecord[] {
  const records = recordsUnder(key);
  const { skeleton } = search.level;
  if (records.length < CROWD || key === skeleton) return records;
  const few = isSlipKey(key)
    ? indexOf(records, "slips", () => new SlipIndex(records)).near(skeleton)
    : nearestIn(records, search);
  return few.sort((a, b) => codePointOrder(a.id, b.id));
}

/** The records that an unauthorized heading may have been meant for, surest first. A record may come twice. */
export function nearMatches(search: Search, recordsUnder: RecordsByKey): NearMatch[] {
  const { level, thesaurus } = search;
  if (search.keys.every((key) => recordsUnder(key).length === 0)) return [];
  const met = new Set<LoadedRecord>();
  for (const key of search.keys) for (const record of worthComparing(key, search, recordsUnder)) met.add(record);
  const found = [...met];
  // The wording is right if a record has it. Miscoded records often come in duplicates, and mending one is enough.
  const [exact] = barred(found, search);
  if (exact) return [exact];
  const usable = found.filter((record) => thesaurus !== undefined && applies(record, thesaurus, level));
  const lettered = found.flatMap((record) => {
    const reason = sameLetters(record, level, thesaurus);
    return reason ? { record, reason } : [];
  });
  return [
    ...lettered.filter(({ reason }) => reason !== "other-thesaurus"),
    ...namesakes(usable, search).map((record): NearMatch => ({ record, reason: "dates-or-qualifier" })),
    ...usable.filter((record) => isSlipFor(record, search)).map((record): NearMatch => ({ record, reason: "slip" })),
    ...lettered.filter(({ reason }) => reason === "other-thesaurus"),
  ];
}
