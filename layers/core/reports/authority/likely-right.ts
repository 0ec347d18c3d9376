import { linksOf } from "../../headings/links.ts";
import { type MarcRecord, subfieldValues } from "../../marc/record.ts";
import { type NationalJudgment, onlyNational } from "../national/judgment.ts";
import type { AccessPoint } from "../week/access-points.ts";
import type { Listing, Unauthorized } from "./unauthorized.ts";

// With an incomplete authority file, a correct heading often has a near neighbor: `Immunity` and `Impunity`. So no other
// wording is suggested for a heading when there is a sign that it is right as it stands.

/** What is known of a listed heading. */
interface Evidence {
  readonly point: AccessPoint;
  readonly national: NationalJudgment;
  /** Whether any bib that has the heading is an LC or PCC record. */
  readonly onLcOrPccRecord: () => boolean;
}

/** Any one of these signs is enough. */
const SIGNS: readonly ((evidence: Evidence) => boolean)[] = [
  // Someone took the heading from an authority record.
  ({ point }) => linksOf(point.field).some(({ code }) => code === "0"),
  // The national file has it.
  ({ point, national }) => onlyNational(point, national).length > 0,
  // Those catalogers may use a name that is not established, but never a topical term.
  ({ point, onLcOrPccRecord }) => point.heading?.type === "50" && onLcOrPccRecord(),
];

export function isLcOrPcc(record: MarcRecord): boolean {
  const has = (tag: string, code: string): boolean =>
    subfieldValues(record, tag, "a").some((value) => value.trim().toUpperCase() === code);
  return has("040", "DLC") || has("042", "PCC");
}

/** Returns the test of whether one of these listed headings is likely to be right as it stands. */
export function likelyRight({ byBib, national }: Unauthorized): (point: AccessPoint, listing: Listing) => boolean {
  let onLcOrPcc: Set<Listing> | undefined;
  const gather = (): Set<Listing> => {
    const listings = new Set<Listing>();
    for (const [{ record }, { listed }] of byBib) {
      // Only a topical term is asked about.
      const topics = listed.filter(({ listing }) => listing.points[0]?.heading?.type === "50");
      if (topics.length > 0 && isLcOrPcc(record)) for (const { listing } of topics) listings.add(listing);
    }
    return listings;
  };
  return (point, listing) => {
    const onLcOrPccRecord = (): boolean => {
      onLcOrPcc ??= gather();
      return onLcOrPcc.has(listing);
    };
    return SIGNS.some((sign) => sign({ point, national, onLcOrPccRecord }));
  };
}
