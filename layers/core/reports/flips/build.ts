import type { Bib } from "../../catalog/bibs/bib.ts";
import { authorityNonFiling } from "../../headings/heading.ts";
import { codePointOrder, compareKeys, filingOrderKey } from "../../headings/order.ts";
import { headingText } from "../../headings/text.ts";
import type { WeeklyBuilder } from "../builder.ts";
import { decidedBy, isKept } from "../decided.ts";
import type { Report } from "../report.ts";
import { flipsCoverage, withCoverage } from "../week/coverage-warnings.ts";
import type { FinalFlips } from "./chains.ts";
import type { Flip } from "./find.ts";
import { REVIEW_REASONS } from "./review.ts";
import { headingsOf, isBetterSample, type Sample, sampleOf } from "./samples.ts";
import type { FlipEntry, FlipsCounts, FlipsReport, FlipUse } from "./types.ts";

const byRecord = (a: FlipUse, b: FlipUse): number =>
  codePointOrder(a.titleControlNumber, b.titleControlNumber) ||
  codePointOrder(a.current, b.current) ||
  codePointOrder(a.proposed, b.proposed);

/** Makes one entry for each authority record and 4XX, in filing order of the 1XX. Decisions may divide an entry. */
function buildFlipsReport(base: Report, bibs: readonly Bib[], candidates: FinalFlips): FlipsReport {
  const groups = new Map<string, { flip: Flip; uses: FlipUse[]; headings: Map<string, Sample> }>();
  for (const bib of bibs) {
    for (const use of candidates.byBib.get(bib) ?? []) {
      const { flip } = use;
      const id = flip.ruling ? [flip.entry, flip.ruling.effect, flip.ruling.why].join("\n") : flip.entry;
      const group = groups.get(id) ?? { flip, uses: [] as FlipUse[], headings: new Map<string, Sample>() };
      const [key, sample] = sampleOf(flip);
      if (isBetterSample(sample, group.headings.get(key))) group.headings.set(key, sample);
      group.uses.push({
        titleControlNumber: bib.titleControlNumber,
        current: flip.current,
        proposed: flip.proposed,
        ...candidates.outcomes.get(use),
      });
      groups.set(id, group);
    }
  }
  const sortable = [...groups.values()].map(
    ({ flip: { entry: id, record, variant, former, cancellation, notLoaded, ruling }, uses, headings }) => {
      const { field } = record.authorized;
      const reasons = REVIEW_REASONS.filter((reason) => candidates.reasons.get(id)?.has(reason));
      const entry: FlipEntry = {
        authorityId: record.id,
        authorized: headingText(field),
        variant: headingText(variant.field),
        former,
        ...(cancellation?.note && { note: cancellation.note }),
        ...(notLoaded && { notLoaded }),
        verdict: reasons.length === 0 ? "safe" : "review",
        reasons,
        ...(ruling &&
          (ruling.why
            ? { ...decidedBy(ruling.decision), decision: undefined, notApplied: ruling.why }
            : decidedBy(ruling.decision))),
        headings: headingsOf([...headings.values()]),
        uses: uses.sort(byRecord),
      };
      return { entry, order: filingOrderKey(field, authorityNonFiling(field)) };
    },
  );
  sortable.sort(
    (a, b) =>
      compareKeys(a.order, b.order) ||
      codePointOrder(a.entry.authorized, b.entry.authorized) ||
      codePointOrder(a.entry.authorityId, b.entry.authorityId) ||
      codePointOrder(a.entry.variant, b.entry.variant) ||
      codePointOrder(a.entry.headings.join(), b.entry.headings.join()) ||
      codePointOrder(a.entry.notApplied ?? "", b.entry.notApplied ?? ""),
  );
  return { ...base, entries: sortable.map(({ entry }) => entry) };
}

export const flipsBuilder: WeeklyBuilder<FlipsReport, FlipsCounts> = {
  name: "flips",
  madeBy: "week",
  async prepare({ flips, unauthorized, lookup }) {
    return (base, bibs) => buildFlipsReport(withCoverage(base, flipsCoverage(bibs, unauthorized, lookup)), bibs, flips);
  },
  counts({ entries, checked }) {
    const open = entries.filter((entry) => !isKept(entry));
    const accepted = open.filter(({ verdict, decision }) => verdict === "review" && decision === "accept").length;
    return {
      flips: checked ? open.length : null,
      safeFlips: open.filter(({ verdict }) => verdict === "safe").length,
      ...(accepted > 0 && { acceptedFlips: accepted }),
      ...(open.length < entries.length && { keptFlips: entries.length - open.length }),
    };
  },
  // FAST and local terms go unjudged every week. Saying so in every mail would blunt the real warnings.
  warningsToRepeat: ({ warnings, checked }) => warnings.filter(({ id }) => id !== "flips-not-judged" || !checked),
};
