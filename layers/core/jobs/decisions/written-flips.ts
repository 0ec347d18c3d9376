import type { IsoDate } from "../../calendar/dates.ts";
import type { Bib } from "../../catalog/bibs/bib.ts";
import { NO_DECISIONS } from "../../headings/decisions/decisions.ts";
import { isAuthorityTag, taggedFields } from "../../headings/tagged.ts";
import { headingText } from "../../headings/text.ts";
import { type Flip, findFlips } from "../../reports/flips/find.ts";
import { matchBibs } from "../../reports/week/access-points.ts";
import { lookupIn } from "../../reports/week/examine.ts";
import type { Services } from "../services.ts";
import { openLibraryFile, openNationalSource } from "../week/authority-files.ts";

/**
 * A heading as a bib would have it. The flip report also shows references, so `450    |wnne|aRecipes` is taken as LC's
 * `650  0 |aRecipes`. Any other text is returned as it is.
 */
export function asBibHeading(text: string): string {
  const [field] = taggedFields(text) ?? [];
  if (!field || !isAuthorityTag(field.tag) || !/^[14](?:30|5[015])$/.test(field.tag)) return text;
  const subfields = field.subfields.filter(({ code }) => !"wi5".includes(code));
  return headingText({
    tag: `6${field.tag.slice(1)}`,
    ind1: field.tag === "430" ? field.ind2 : " ",
    ind2: "0",
    subfields,
  });
}

/** The flips that each of these written headings would have if nothing had been decided. */
export async function flipsOfWritten(
  services: Pick<Services, "config" | "store">,
  headings: readonly string[],
  today: IsoDate,
): Promise<Map<string, Flip[]>> {
  const library = await openLibraryFile(services, NO_DECISIONS);
  const lookup = lookupIn(library, services.config, await openNationalSource(services, today));
  const bibs = [...new Set(headings)].map((id): Bib => {
    const record = { leader: "", fields: taggedFields(id) ?? [] };
    return { id, titleControlNumber: "", libraries: [], stamp: 0, record };
  });
  const { byBib } = findFlips(await matchBibs(bibs, lookup), NO_DECISIONS);
  return new Map(bibs.map((bib) => [bib.id, byBib.get(bib)?.map(({ flip }) => flip) ?? []]));
}
