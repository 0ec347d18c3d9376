import type { Level } from "../../headings/matching/levels.ts";
import type { LoadedRecord, Lookup, RecordsByKey } from "../../headings/matching/lookup.ts";
import { isAuthorized } from "../../headings/matching/match.ts";
import {
  levelsToSearch,
  nearMatches,
  type Search,
  searchFor,
  searchForLetters,
} from "../../headings/suggesting/suggest.ts";
import { headingText } from "../../headings/text.ts";
import { barToUse } from "../../headings/tracings.ts";
import { publicPageOf } from "../../national/vocabularies.ts";
import type { NationalJudgment } from "../national/judgment.ts";
import { type AccessPoint, levelsAt } from "../week/access-points.ts";
import type { Completeness } from "../week/completeness.ts";
import { likelyRight } from "./likely-right.ts";
import type { Suggestion, SuggestionReason } from "./types.ts";
import type { Listing, Unauthorized } from "./unauthorized.ts";

const MOST_SUGGESTIONS = 3;
/** How many listings are looked up at a time. A small batch lets the memory for its keys be freed soon. */
const BATCH = 100;

interface Found {
  readonly record: LoadedRecord;
  readonly reason: SuggestionReason;
  readonly note?: string;
}

function isSameLevel(a: Level, b: Level): boolean {
  const sameParts = a.parts.every(({ code, form }, at) => code === b.parts[at]?.code && form === b.parts[at]?.form);
  return sameParts && a.use === b.use && a.type === b.type && a.types.length === b.types.length;
}

/** The near matches that are worth showing. Other wording is not offered for a heading that is likely to be right. */
function worthShowing(
  near: readonly Found[],
  point: AccessPoint,
  isRight: boolean,
  completeness: Completeness,
): Found[] {
  return near.filter(({ record, reason }) => {
    if (reason === "other-thesaurus") return !completeness.mayBeInOwnThesaurus(point, record.thesauri);
    return !isRight || (reason !== "slip" && reason !== "dates-or-qualifier");
  });
}

/** All that is suggested for one access point, surest first: its linked records, then those found by its wording. */
function foundFor(point: AccessPoint, near: readonly Found[], national: NationalJudgment): Found[] {
  const { marker, linked = [] } = point;
  if (!isAuthorized(point.match)) return [...linked.map((record): Found => ({ record, reason: "linked" })), ...near];
  const match = national.ownMatch(point);
  if (marker !== "unauthorized" || !match || !isAuthorized(match)) return [...near];
  // A link makes up for a miscoded 008 in our matching, but Symphony would still refuse the record.
  const established = match.established.map((record): Found => {
    const note = barToUse(record, match.level.use);
    return { record, reason: note ? "not-coded-for-use" : "now-established", note };
  });
  return [...near, ...established];
}

/** Whether nothing could be suggested for an access point, as is usual. */
const hasNothing = ({ linked, match }: AccessPoint, searches: readonly Search[], recordsUnder: RecordsByKey): boolean =>
  !linked && !isAuthorized(match) && searches.every(({ keys }) => keys.every((key) => recordsUnder(key).length === 0));

function firstFew(found: readonly Found[]): Suggestion[] {
  const met = new Set<LoadedRecord>();
  return found
    .filter(({ record }) => met.size < met.add(record).size)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ record, reason, note }) => ({
      authorityId: record.id,
      heading: headingText((record.source ?? record).authorized.field),
      reason,
      ...(note && { note }),
      ...(record.national && { url: publicPageOf(record.id) }),
    }));
}

/** Gives each listing the authority records that it was most likely meant for. */
export async function addSuggestions(unauthorized: Unauthorized, lookup: Lookup): Promise<void> {
  if (lookup.coverage.size === 0) return;
  const { listings, completeness, national } = unauthorized;
  const isLikelyRight = likelyRight(unauthorized);
  for (let start = 0; start < listings.length; start += BATCH) {
    const batch = listings.slice(start, start + BATCH);
    const keys: string[] = [];
    // The subjects of one bib often have the same main heading, so a search is kept and used again.
    const searchesMade = new Map<string, Search>();
    const searchesAt = (point: AccessPoint, listing: Listing): Search[] => {
      const levels = point.heading ? levelsToSearch(point.heading, levelsAt(point), point.match) : [];
      // Other wording would not be shown, so it is not sought. That saves most of the keys.
      const isRight = levels.length > 0 && isLikelyRight(point, listing);
      return levels.map((level) => {
        const known = isRight ? undefined : searchesMade.get(level.skeleton);
        if (known && known.thesaurus === point.thesaurus && isSameLevel(known.level, level)) return known;
        const search = isRight
          ? searchForLetters(level, point.thesaurus)
          : searchFor(level, point.thesaurus, lookup.coverage);
        if (!isRight) searchesMade.set(level.skeleton, search);
        keys.push(...search.keys);
        return search;
      });
    };
    const searches = batch.map((listing) => listing.points.map((point) => searchesAt(point, listing)));
    const recordsUnder = await lookup.fetch(keys);
    batch.forEach((listing, at) => {
      if (listing.points.every((point, index) => hasNothing(point, searches[at]?.[index] ?? [], recordsUnder))) return;
      const found = listing.points.flatMap((point, index) => {
        const near = (searches[at]?.[index] ?? []).flatMap((search) => nearMatches(search, recordsUnder));
        return foundFor(
          point,
          near.length > 0 ? worthShowing(near, point, isLikelyRight(point, listing), completeness) : near,
          national,
        );
      });
      if (found.length > 0) listing.suggestions = firstFew(found);
    });
  }
}
