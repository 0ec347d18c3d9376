import type { Bib } from "../../catalog/bibs/bib.ts";
import type { Lookup } from "../../headings/matching/lookup.ts";
import { isAuthorized } from "../../headings/matching/match.ts";
import { headingText, withoutMarker, withUniformTitle } from "../../headings/text.ts";
import type { DataField } from "../../marc/record.ts";
import type { FlipCandidates } from "../flips/find.ts";
import { type NationalJudgment, onlyNational } from "../national/judgment.ts";
import type { AccessPoint, MatchedBib } from "../week/access-points.ts";
import { Completeness, type Shares, sharesOf } from "../week/completeness.ts";
import type { Suggestion } from "./types.ts";

/** One distinct unauthorized heading, with all that is the same for every agency. */
export interface Listing {
  /** Its serial number, counting from 0 in the order in which the headings were first met. */
  readonly number: number;
  readonly heading: string;
  /** The field as it is listed: without its marker, and with any 240 that is joined to it. */
  readonly field: DataField;
  /**
   * The access points behind it. A joined 1XX + 240 has the name/title and then the name. A 240 listed alone has one
   * for each name that it follows.
   */
  readonly points: AccessPoint[];
  suggestions: readonly Suggestion[];
}

export interface ListedField {
  readonly listing: Listing;
  /** How many fields of the bib it stands for: two for a joined 1XX + 240, otherwise one. */
  readonly fields: number;
  readonly flip: boolean;
}

/** One bib's access points, and those of its fields that are listed as unauthorized. */
export interface JudgedBib {
  /**
   * Whether any field has a Symphony marker. If so, the markers decide what is unauthorized, and our matching does not.
   */
  readonly hasMarkers: boolean;
  readonly points: MatchedBib["points"];
  readonly listed: readonly ListedField[];
}

export interface Unauthorized {
  /** The distinct unauthorized headings, by number. */
  readonly listings: readonly Listing[];
  readonly byBib: ReadonlyMap<Bib, JudgedBib>;
  readonly completeness: Completeness;
  readonly national: NationalJudgment;
}

const NO_SUGGESTIONS: readonly Suggestion[] = [];
const JOINS_A_240 = ["100", "110", "111"];

export function findUnauthorized(
  bibs: readonly MatchedBib[],
  flips: FlipCandidates,
  lookup: Lookup,
  national: NationalJudgment,
  shares: Shares = sharesOf(bibs, national),
): Unauthorized {
  const completeness = new Completeness(shares, lookup, national);
  // A national record is enough only for a library that has no records of its vocabulary. Any other should load it.
  const failsMatching = (point: AccessPoint): boolean =>
    isAuthorized(point.match)
      ? onlyNational(point, national).some(national.keeps)
      : point.judged && !completeness.cannotJudge(point);
  const byText = new Map<string, Listing>();
  const byPoint: Listing[] = [];

  function listingFor(point: AccessPoint, name?: AccessPoint): Listing {
    const known = !name && byPoint[point.number];
    if (known) return known;
    const field = withoutMarker(name ? withUniformTitle(name.field, point.field) : point.field);
    const heading = headingText(field);
    const points = name ? [point, name] : [point];
    let listing = byText.get(heading);
    if (!listing) {
      listing = { number: byText.size, heading, field, points, suggestions: NO_SUGGESTIONS };
      byText.set(heading, listing);
    }
    for (const each of points) if (!listing.points.includes(each)) listing.points.push(each);
    if (!name) byPoint[point.number] = listing;
    return listing;
  }

  function judge({ bib, points, nameAt }: MatchedBib): JudgedBib {
    const hasMarkers = points.some((point) => point?.marker);
    const fails = (point: AccessPoint | undefined): point is AccessPoint =>
      point !== undefined && (hasMarkers ? point.marker === "unauthorized" : failsMatching(point));
    const flipped = flips.byBib.get(bib)?.flatMap(({ places }) => places) ?? [];
    // Symphony joins a 240 to the field right before it.
    const titleAt = points.findIndex((point) => point?.field.tag === "240");
    const joinAt = hasMarkers ? titleAt - 1 : nameAt;
    const name = points[joinAt];
    const joined = fails(points[titleAt]) && fails(name) && JOINS_A_240.includes(name.field.tag);
    const listed: ListedField[] = [];
    points.forEach((point, at) => {
      if (!fails(point) || (joined && at === joinAt)) return;
      listed.push(
        joined && at === titleAt
          ? { listing: listingFor(point, name), fields: 2, flip: flipped.includes(at) || flipped.includes(joinAt) }
          : { listing: listingFor(point), fields: 1, flip: flipped.includes(at) },
      );
    });
    // An array that has grown keeps spare room and its copy does not, which adds up over a week's bibs.
    return { hasMarkers, points, listed: listed.slice() };
  }

  const byBib = new Map(bibs.map((matched) => [matched.bib, judge(matched)]));
  return { listings: [...byText.values()], byBib, completeness, national };
}
