import type { Bib } from "../../catalog/bibs/bib.ts";
import type { Decisions } from "../../headings/decisions/decisions.ts";
import { parallelPlaces } from "../../headings/flipping/parallel.ts";
import { nameAndUniformTitle } from "../../headings/heading.ts";
import type { Lookup } from "../../headings/matching/lookup.ts";
import { headingText, withoutMarker } from "../../headings/text.ts";
import { type DataField, isDataField, type MarcRecord } from "../../marc/record.ts";
import { type AccessPoint, type MatchedBib, matchBibs } from "../week/access-points.ts";
import { plainText, withFlips } from "./apply.ts";
import { asOneField, type BibFlip, type FlipCandidates, findFlips, isAccepted, isSafe } from "./find.ts";
import type { FlipUse } from "./types.ts";

// One flip can expose another, as a parent body's does its subordinate's. The report and the corrections both follow
// such a chain with `settle`, so that the form on the page is the one that is written.

/** The most rounds of flipping. Each round settles a part of the heading, so this is ample. */
const MOST_ROUNDS = 12;

/** The week's flips, each followed to its end. */
export interface FinalFlips extends FlipCandidates {
  /** What each use of a flip comes to, once every safe flip that it leads to is made too. */
  readonly outcomes: ReadonlyMap<BibFlip, Omit<FlipUse, "titleControlNumber" | "current">>;
  /** The ID of every authority record that a flip, safe or not, or a later step of its chain would put to use. */
  readonly putToUse: ReadonlySet<string>;
  /** Records that hold only the fields of those outcomes, to learn what else they use, such as a place in a $z. */
  readonly proposed: readonly MarcRecord[];
}

/** What is needed to find the flips of a bib again, once it has changed. */
export interface Matcher {
  readonly match: (bibs: readonly Bib[]) => Promise<MatchedBib[]>;
  readonly decisions: Decisions;
}

export const matcherFor = (lookup: Lookup): Matcher => ({
  match: (bibs) => matchBibs(bibs, lookup),
  decisions: lookup.decisions,
});

function noteEstablished({ match, runs = [] }: AccessPoint, ids: Set<string>): void {
  for (const each of [match, ...runs.map((run) => run.match)])
    for (const { id } of each?.established ?? []) ids.add(id);
}

/**
 * Makes safe and accepted flips in each bib until none is left, and returns the records in the same order. A flip that is
 * under review anywhere in the week is made only where it is accepted.
 * The bibs must be distinct objects. `met` gains the ID of every record that a flip leads to or a heading arrives at.
 * `found` are the flips of the bibs as they stand, if the caller has them.
 */
export async function settle(
  bibs: readonly Bib[],
  week: FlipCandidates,
  { match, decisions }: Matcher,
  { met, found }: { met?: Set<string>; found?: FlipCandidates["byBib"] } = {},
): Promise<MarcRecord[]> {
  const flipsOf = async (some: readonly Bib[]): Promise<FlipCandidates["byBib"]> => {
    const matched = await match(some);
    if (met) for (const { points } of matched) for (const point of points) if (point) noteEstablished(point, met);
    return findFlips(matched, decisions).byBib;
  };
  const records = bibs.map(({ record }) => record);
  let pending = new Map(bibs.map((bib, at) => [bib, at]));
  for (let round = 0; round < MOST_ROUNDS && pending.size > 0; round++) {
    const byBib = round === 0 && found ? found : await flipsOf([...pending.keys()]);
    const next = new Map<Bib, number>();
    for (const [bib, at] of pending) {
      const own = byBib.get(bib) ?? [];
      for (const { flip } of own) met?.add(flip.record.id);
      const safe = own.filter(({ flip, reasons }) => isAccepted(flip) || (reasons.length === 0 && isSafe(flip, week)));
      // Only one flip is made in a field at a time, and a cataloger's choice comes first.
      safe.sort((a, b) => Number(isAccepted(b.flip)) - Number(isAccepted(a.flip)));
      if (safe.length === 0) continue;
      const record = withFlips(bib.record, safe);
      records[at] = record;
      next.set({ ...bib, record }, at);
    }
    pending = next;
  }
  return records;
}

/** The places of the fields that a flip's chain may touch: its own, the other half of a 1XX + 240, and their 880s. */
function placesInReach(record: MarcRecord, { places }: BibFlip): number[] {
  const pair = nameAndUniformTitle(record)?.map((field) => record.fields.indexOf(field)) ?? [];
  const own = places.some((place) => pair.includes(place)) ? pair : places;
  return [...own, ...own.flatMap((place) => parallelPlaces(record, record.fields[place] as DataField))];
}

/** One use of a flip, cut out of its bib. */
interface Excerpt {
  readonly use: BibFlip;
  readonly before: readonly DataField[];
  /** Where the flip's own fields are among `before`. */
  readonly own: readonly number[];
  /** The excerpt from which the chain is followed. */
  readonly start: Bib;
}

function excerptOf(bib: Bib, use: BibFlip, week: FlipCandidates): Excerpt {
  const reach = placesInReach(bib.record, use);
  const before = reach.map((place) => bib.record.fields[place] as DataField);
  const own = use.places.map((place) => reach.indexOf(place));
  const parallels = new Map([...use.parallels].map(([place, field]) => [reach.indexOf(place), field]));
  const record = { ...bib.record, fields: before };
  // A safe flip starts from the field as it stands, as the corrections do. Any other is taken as made.
  const start = isSafe(use.flip, week) ? record : withFlips(record, [{ ...use, places: own, parallels }]);
  return { use, before, own, start: { ...bib, record: start } };
}

function outcomeOf(
  { use, before, own }: Excerpt,
  { fields }: MarcRecord,
): Omit<FlipUse, "titleControlNumber" | "current"> {
  const after = fields.filter(isDataField);
  const { proposal, proposed } = use.flip;
  if (proposal.statement) {
    const both = after.filter(({ tag }) => tag !== "880").map(plainText);
    return { proposed: both.join(" + "), proposedFields: both };
  }
  // A 240 has come or gone, so the fields can no longer be paired by their places.
  if (after.length !== before.length) return { proposed };
  const [field, uniformTitle] = own.map((at) => withoutMarker(after[at] as DataField)) as [DataField, DataField?];
  const alsoChanged = before
    .map((old, at) => ({ current: plainText(old), proposed: plainText(after[at] as DataField) }))
    .filter((change, at) => !own.includes(at) && change.current !== change.proposed);
  return { proposed: headingText(asOneField({ field, uniformTitle })), ...(alsoChanged.length > 0 && { alsoChanged }) };
}

/** Finds the flips of these bibs, and the final form that each leads to. */
export async function findFinalFlips(matched: readonly MatchedBib[], lookup: Lookup): Promise<FinalFlips> {
  const week = findFlips(matched, lookup.decisions);
  const excerpts = [...week.byBib].flatMap(([bib, uses]) => uses.map((use) => excerptOf(bib, use, week)));
  const putToUse = new Set(excerpts.map(({ use }) => use.flip.record.id));
  const starts = excerpts.map(({ start }) => start);
  const proposed = await settle(starts, week, matcherFor(lookup), { met: putToUse });
  const outcomes = new Map(excerpts.map((each, at) => [each.use, outcomeOf(each, proposed[at] as MarcRecord)]));
  return { ...week, outcomes, putToUse, proposed };
}
