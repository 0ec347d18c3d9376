import { bibNonFiling } from "../../headings/heading.ts";
import { codePointOrder, compareKeys, filingOrderKey } from "../../headings/order.ts";
import { searchUrl } from "../../headings/search-link.ts";
import { type Decided, decisionOnHeading } from "../decided.ts";
import type { AccessPoint } from "../week/access-points.ts";
import type { Examination } from "../week/examine.ts";
import { type Diagnosis, diagnose } from "./diagnosis.ts";
import { groupKey } from "./grouping.ts";
import { type Remarks, remarksOn } from "./remarks.ts";
import { placeInReport, type SectionRule } from "./sections.ts";
import type { Listing } from "./unauthorized.ts";

/** A listing, with all else that the authority report says of it and that is the same for every agency. */
export interface Filed {
  readonly listing: Listing;
  readonly order: string;
  readonly section: SectionRule;
  readonly base: boolean;
  readonly diagnosis: Diagnosis;
  /** The number of the first listing that has the same heading. */
  readonly firstAlike: number;
  readonly searchUrl: string | undefined;
  readonly remarks: Remarks;
  readonly decided: Decided | undefined;
}

/** The week's listings in filing order. Their suggestions must have been added. */
export function fileListings({ unauthorized, flips, lookup }: Examination, sections: readonly SectionRule[]): Filed[] {
  const firstByKey = new Map<string, number>();
  const filed = unauthorized.listings.map((listing): Filed => {
    const { number, heading, field, points } = listing;
    const point = points[0] as AccessPoint;
    // A 240 listed alone under several names stands for several works, so it joins no group.
    const key = points[1]?.field.tag === "240" ? heading : groupKey(point);
    const firstAlike = firstByKey.get(key) ?? number;
    if (firstAlike === number) firstByKey.set(key, number);
    const { section, base } = placeInReport(field, sections);
    return {
      listing,
      order: filingOrderKey(field, bibNonFiling(field)),
      section,
      base,
      diagnosis: diagnose(listing, unauthorized.national),
      firstAlike,
      searchUrl: point.heading && searchUrl(point.heading, point.thesaurus),
      remarks: remarksOn(point.field),
      decided: decisionOnHeading(heading, points, flips, lookup.decisions),
    };
  });
  return filed.sort((a, b) => compareKeys(a.order, b.order) || codePointOrder(a.listing.heading, b.listing.heading));
}
