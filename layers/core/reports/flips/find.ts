import type { Bib } from "../../catalog/bibs/bib.ts";
import type { Decisions } from "../../headings/decisions/decisions.ts";
import { mendedParallel, parallelPlaces } from "../../headings/flipping/parallel.ts";
import { refusesPlace } from "../../headings/flipping/place-order.ts";
import { type Proposal, propose } from "../../headings/flipping/proposal.ts";
import type { BibHeading, Part } from "../../headings/heading.ts";
import type { Level } from "../../headings/matching/levels.ts";
import { asTraced, type Match, type Reference } from "../../headings/matching/match.ts";
import type { Run } from "../../headings/matching/runs.ts";
import { headingText, withoutMarker, withUniformTitle } from "../../headings/text.ts";
import type { DataField } from "../../marc/record.ts";
import { remembered } from "../../remembered.ts";
import type { AccessPoint, MatchedBib } from "../week/access-points.ts";
import type { ReviewReason } from "./review.ts";
import { changedFields, reviewReasons } from "./review.ts";
import { besideParallel, type Ruling, withRulings } from "./rulings.ts";

/** One way to flip one field, or one 1XX + 240. */
export interface Flip extends Reference {
  /** The key of its entry in the report, which is the same for every use of one 4XX of one authority record. */
  readonly entry: string;
  readonly proposal: Proposal;
  readonly current: string;
  readonly proposed: string;
  readonly reasons: readonly ReviewReason[];
  /** The heading, and the level of it that the flip replaces. A decision on the flip stands for that level. */
  readonly heading: BibHeading;
  readonly level: Level;
  readonly ruling?: Ruling;
}

export interface BibFlip {
  readonly flip: Flip;
  /** The places in the record of the field, or of the 1XX and the 240. */
  readonly places: readonly number[];
  /** The 880s that change with it, by their places. */
  readonly parallels: ReadonlyMap<number, DataField>;
  /** The reasons to review this use: the flip's own, and those that come from the rest of the bib. */
  readonly reasons: readonly ReviewReason[];
}

export interface FlipCandidates {
  /** The flips of each bib that has any. */
  readonly byBib: ReadonlyMap<Bib, readonly BibFlip[]>;
  /**
   * The reasons to review, by entry. One doubtful use puts the entry under review for every agency, so that all see one
   * verdict.
   */
  readonly reasons: ReadonlyMap<string, ReadonlySet<ReviewReason>>;
  /** The rulings on the flips of each access point that has any, with those on flips that are no longer proposed. */
  readonly rulings: ReadonlyMap<AccessPoint, readonly Ruling[]>;
}

export const asOneField = ({ field, uniformTitle }: Proposal): Proposal["field"] =>
  uniformTitle ? withUniformTitle(field, uniformTitle) : field;

/** Whether a place follows a topic or subdivision whose record says that none may. */
function isMisplaced({ heading, match, runs = [] }: AccessPoint, { parts }: Run): boolean {
  const before = parts[0]?.code === "z" && heading?.parts[heading.parts.indexOf(parts[0] as Part) - 1];
  const preceding = [match, ...runs.map((run) => run.match)].find((each) => each?.level.parts.at(-1) === before);
  const topics = preceding?.established.filter(({ authorized: { type } }) => type === "50" || type === "8X") ?? [];
  return topics.length > 0 && topics.every(refusesPlace);
}

function flipsFor(point: AccessPoint, heading: BibHeading, match: Match | undefined, run?: Run): Flip[] {
  if (!match?.references.length) return [];
  const context = run && { barred: run.barred, isMisplaced: isMisplaced(point, run) };
  const field = asOneField({ field: heading.field, uniformTitle: heading.uniformTitle?.field });
  return match.references.flatMap((reference) => {
    const level = reference.respelled ?? match.level;
    const proposal = propose(heading, level, reference);
    const proposed = headingText(asOneField(proposal));
    if (proposed === headingText(withoutMarker(field))) return [];
    const traced = asTraced(reference);
    const { record, variant } = traced;
    const entry = `${record.id} ${record.authorized.key} ${headingText(variant.field)}`;
    const reasons = reviewReasons({ ...match, ...reference, ...context, level, heading, proposal });
    return { ...traced, entry, proposal, current: headingText(field), proposed, reasons, heading, level };
  });
}

/** Whether a heading, or a run of its subdivisions, equals a reference. No other heading can have a flip. */
export const isReferred = ({ match, runs }: AccessPoint): boolean =>
  !!match?.references.length || !!runs?.some((run) => run.match?.references.length);

/** The flips of an access point, before any decision on them. */
const flipsAt = remembered((point: AccessPoint): Flip[] => {
  const { heading, match, runs = [] } = point;
  if (!heading) return [];
  return [...flipsFor(point, heading, match), ...runs.flatMap((run) => flipsFor(point, heading, run.match, run))];
});

/** Whether the flip changes a field that had a link before its record came back without markers. */
function wasLinked({ linked }: Bib, { heading }: AccessPoint, { proposal, respelled }: Flip): boolean {
  if (!linked || !heading || respelled) return false;
  return changedFields({ heading, proposal }).some((field) => linked.includes(headingText(field)));
}

/** A flip as it would be made in one bib, whose other fields may give further reasons for review. */
function useIn(bib: Bib, point: AccessPoint, flip: Flip, places: readonly number[]): BibFlip {
  const { record } = bib;
  const reasons = new Set(flip.reasons);
  if (wasLinked(bib, point, flip)) reasons.add("also-authorized");
  const parallels = new Map<number, DataField>();
  const { field, uniformTitle, statement } = flip.proposal;
  places.forEach((place, at) => {
    const [before, after] = [record.fields[place] as DataField, at === 0 ? field : uniformTitle];
    for (const parallelAt of parallelPlaces(record, before)) {
      const parallel = record.fields[parallelAt] as DataField;
      const mended = after && !statement ? mendedParallel(parallel, before, after) : undefined;
      if (!mended) reasons.add("parallel-field");
      else if (mended !== parallel) parallels.set(parallelAt, mended);
    }
  });
  return {
    flip: reasons.has("parallel-field") ? besideParallel(flip) : flip,
    places,
    parallels,
    reasons: [...reasons],
  };
}

export function findFlips(bibs: readonly MatchedBib[], decisions: Decisions): FlipCandidates {
  const rulings = new Map<AccessPoint, Ruling[]>();
  const known = new Map<AccessPoint, Flip[]>();
  const byBib = new Map<Bib, BibFlip[]>();
  const reasons = new Map<string, Set<ReviewReason>>();
  const decided = (point: AccessPoint, all: Flip[]): Flip[] => {
    if (decisions.isEmpty) return all;
    const ruled = withRulings(all, decisions);
    const own = ruled.flatMap(({ ruling }) => ruling ?? []);
    if (own.length > 0) rulings.set(point, own);
    return ruled.filter(({ ruling }) => ruling?.effect !== "never");
  };
  const flipsOf = (point: AccessPoint): Flip[] => {
    if (!isReferred(point)) return [];
    const flips = known.get(point) ?? decided(point, flipsAt(point));
    known.set(point, flips);
    return flips;
  };
  for (const { bib, points, nameAt } of bibs) {
    // The name/title is the longer form, so where it matches, the name alone is only tried for a former spelling.
    const work = nameAt < 0 ? undefined : points.find((point) => point?.heading?.uniformTitle)?.match;
    const found: BibFlip[] = [];
    points.forEach((point, at) => {
      if (!point) return;
      for (const flip of flipsOf(point)) {
        if (at === nameAt && work && !(flip.respelled && work.references.length === 0)) continue;
        const use = useIn(bib, point, flip, point.heading?.uniformTitle ? [nameAt, at] : [at]);
        found.push(use);
        const ofEntry = reasons.get(flip.entry) ?? new Set();
        for (const reason of use.reasons) ofEntry.add(reason);
        reasons.set(flip.entry, ofEntry);
      }
    });
    if (found.length > 0) byBib.set(bib, found);
  }
  return { byBib, reasons, rulings };
}

export const isAccepted = ({ ruling }: Flip): boolean => ruling?.effect === "accept";

/** Whether a flip is made without anyone looking at it again: it is accepted, or it is safe and its heading is not kept. */
export function isSafe(flip: Flip, { reasons }: FlipCandidates): boolean {
  return isAccepted(flip) || (flip.ruling?.effect !== "keep" && !reasons.get(flip.entry)?.size);
}
