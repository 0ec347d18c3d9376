import type { Bib } from "../../catalog/bibs/bib.ts";
import { field001 } from "../../catalog/control-numbers.ts";
import { headingText, withoutMarker, withUniformTitle } from "../../headings/text.ts";
import { thesaurusName } from "../../headings/thesaurus.ts";
import { type Diagnosis, diagnose } from "../authority/diagnosis.ts";
import { groupKey } from "../authority/grouping.ts";
import { isLcOrPcc } from "../authority/likely-right.ts";
import { addSuggestions } from "../authority/suggestions.ts";
import type { JudgedBib, ListedField, Listing, Unauthorized } from "../authority/unauthorized.ts";
import { makeChecks } from "../checks/build.ts";
import { type Decided, decidedBy, decisionOnHeading, isKept } from "../decided.ts";
import type { BibFlip } from "../flips/find.ts";
import { sampleOf } from "../flips/samples.ts";
import type { AccessPoint } from "../week/access-points.ts";
import type { Examination } from "../week/examine.ts";
import {
  addCheck,
  addExample,
  addFlip,
  addForm,
  addHeading,
  type Example,
  type FlipTally,
  type Tally,
} from "./tally.ts";
import { isCorrectable } from "./to-correct.ts";
import type { Reach } from "./warnings.ts";

/** A field as the reports write it. A 240 comes with its name. */
function textOf({ heading, field }: AccessPoint): string {
  return headingText(withoutMarker(heading?.uniformTitle ? withUniformTitle(heading.field, field) : field));
}

/**
 * Gives each work a listing of its own. A weekly report lists `240 10 |aPoems` once, whatever names it follows, but here
 * every poet's is another heading.
 */
function withWorksApart(unauthorized: Unauthorized): Unauthorized {
  const isTitleAlone = ({ points }: Listing): boolean => points.every(({ heading }) => heading?.uniformTitle);
  const listings = unauthorized.listings.filter((listing) => !isTitleAlone(listing));
  if (listings.length === unauthorized.listings.length) return unauthorized;
  const works = new Map<AccessPoint, Listing>();
  const apart = ({ points }: JudgedBib, field: ListedField): ListedField => {
    if (!isTitleAlone(field.listing)) return field;
    const point = points.find((each) => each?.heading?.uniformTitle) as AccessPoint;
    const listing = works.get(point) ?? { ...field.listing, heading: textOf(point), points: [point] };
    works.set(point, listing);
    return { ...field, listing };
  };
  const byBib = new Map(unauthorized.byBib);
  for (const [bib, judged] of unauthorized.byBib) {
    if (judged.listed.some(({ listing }) => isTitleAlone(listing)))
      byBib.set(bib, { ...judged, listed: judged.listed.map((field) => apart(judged, field)) });
  }
  return { ...unauthorized, byBib, listings: [...listings, ...works.values()] };
}

function exampleOf({ id, titleControlNumber: number, catkey, record }: Bib): Example {
  const controlNumber = field001(record);
  return { id, number, catkey, controlNumber: controlNumber === number ? undefined : (controlNumber ?? "") };
}

/** `final` is the form at the end of the flip's chain. */
function flipTallyOf({ flip, reasons }: BibFlip, final: string | undefined): FlipTally {
  const { entry, record, notLoaded, current, ruling } = flip;
  return {
    entry,
    authorityId: record.id,
    authorized: headingText(record.authorized.field),
    notLoaded: notLoaded || undefined,
    samples: Object.fromEntries([sampleOf(flip)]),
    current,
    proposed: final ?? flip.proposed,
    reasons,
    accepted: ruling?.effect === "accept" ? decidedBy(ruling.decision).decided : undefined,
  };
}

/** Counts a heading field as judged or not, and notes the reason for the report's warnings. */
function noteReach(reach: Reach, point: AccessPoint, { hasMarkers }: JudgedBib, examination: Examination): boolean {
  const { unauthorized, lookup } = examination;
  if (hasMarkers && point.marker) return true;
  if (!point.heading) return false;
  if (point.judged && !unauthorized.completeness.cannotJudge(point)) return true;
  reach.notJudged++;
  const names = point.judged ? reach.thin : reach.absent;
  names[point.thesaurus ?? `?${point.field.ind2}`] ??= thesaurusName(point.field, lookup.config);
  return false;
}

/** Tallies the headings of examined bibs that need work, and adds their fields to `reach`. */
export async function tallyBatch(examination: Examination, reach: Reach): Promise<Tally[]> {
  const { lookup, national, flips } = examination;
  const unauthorized = withWorksApart(examination.unauthorized);
  await addSuggestions(unauthorized, lookup);
  const { failures, evidence } = await makeChecks(examination);
  const tallies = new Map<string, Tally>();
  const keys: (string | undefined)[] = [];
  const diagnoses = new Map<Listing, Diagnosis>();

  for (const [bib, judged] of unauthorized.byBib) {
    const { points, listed } = judged;
    const [met, correctable, troubled] = [[] as Tally[], [] as Tally[], [] as AccessPoint[]];
    let example: Example | undefined;
    const meet = (point: AccessPoint, text: string, decision: Decided | undefined): Tally => {
      const kept = decision && isKept(decision);
      const group = keys[point.number] ?? groupKey(point);
      keys[point.number] = group;
      // What a cataloger has decided to keep is an entry of its own, so that it hides no other work on the heading.
      const key = kept ? `${group}\nkept` : group;
      let tally = tallies.get(key);
      if (!tally) {
        tally = { key, heading: text, records: 0, examples: [], kept: kept ? decision : undefined };
        tallies.set(key, tally);
      }
      addHeading(tally, text);
      if (!kept) troubled.push(point);
      if (met.includes(tally)) return tally;
      met.push(tally);
      tally.records++;
      example ??= exampleOf(bib);
      addExample(tally, example);
      return tally;
    };

    for (const { listing, flip, fields } of listed) {
      const point = listing.points.find((each) => points.includes(each)) as AccessPoint;
      const tally = meet(
        point,
        listing.heading,
        decisionOnHeading(listing.heading, listing.points, flips, lookup.decisions),
      );
      if (fields > 1 && troubled.includes(point)) troubled.push(...listing.points);
      const diagnosis = diagnoses.get(listing) ?? diagnose(listing, national);
      diagnoses.set(listing, diagnosis);
      addForm(tally, listing.heading, {
        text: undefined,
        finding: diagnosis.finding,
        withFlip: diagnosis.findingWithFlip === "old-form" ? undefined : diagnosis.findingWithFlip,
        flip: flip || undefined,
        vouched: (point.heading?.type === "50" && isLcOrPcc(bib.record)) || undefined,
        suggestions: listing.suggestions.length > 0 ? listing.suggestions : undefined,
        national: diagnosis.national,
      });
    }
    const uses = flips.byBib.get(bib) ?? [];
    for (const use of uses) {
      const point = points[use.places.at(-1) as number] as AccessPoint;
      const { ruling } = use.flip;
      const tally = meet(point, textOf(point), ruling?.effect === "keep" ? decidedBy(ruling.decision) : undefined);
      addFlip(tally, flipTallyOf(use, flips.outcomes.get(use)?.proposed));
      if (!isCorrectable(use, uses) || correctable.includes(tally)) continue;
      correctable.push(tally);
      tally.correctable = (tally.correctable ?? 0) + 1;
    }
    for (const point of points) {
      if (!point) continue;
      for (const { entry } of failures.get(point) ?? []) {
        const { heading: text, problem, detail, proposed } = entry;
        const keep = lookup.decisions.keepOf(text, "whole");
        addCheck(meet(point, text, keep && decidedBy(keep)), { text, problem, detail, proposed });
      }
      const isTroubled = troubled.includes(point);
      if (!isTroubled && !noteReach(reach, point, judged, examination)) continue;
      reach.judged++;
      if (!isTroubled) reach.inOrder++;
      const { runs, subdivisionThesaurus: thesaurus } = point;
      if (runs?.length && thesaurus && !evidence.hasAllSubdivisions(thesaurus))
        reach.subdivisionsUnchecked[thesaurus] ??= thesaurusName(point.field, lookup.config);
    }
  }
  return [...tallies.values()];
}
