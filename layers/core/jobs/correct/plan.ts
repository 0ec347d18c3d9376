import type { MarcRecord } from "../../marc/record.ts";
import { type Matcher, settle } from "../../reports/flips/chains.ts";
import { type BibFlip, type FlipCandidates, isSafe } from "../../reports/flips/find.ts";
import { type Change, flipChanges, recordWith, withLinks } from "./changes.ts";
import type { Judge } from "./judge.ts";

/** What is to be done to one bib. */
export interface Plan {
  /** Its flips, whether or not they are made. */
  readonly uses: readonly BibFlip[];
  readonly flipped: readonly Change[];
  /** The same with the links, where any are to be added. */
  readonly linked?: readonly Change[];
}

interface Batch {
  readonly withFlips: readonly MarcRecord[];
  readonly toLink: readonly MarcRecord[];
}

/** Plans the corrections of a batch of bibs. A bib that has neither flips nor links gets no plan. */
export async function planCorrections(
  { withFlips, toLink }: Batch,
  judge: Judge,
  verdicts: FlipCandidates,
): Promise<Map<MarcRecord, Plan>> {
  const plans = new Map<MarcRecord, Plan>();
  if (withFlips.length + toLink.length === 0) return plans;
  const lookup = await judge.lookups.next(Math.max(withFlips.length, toLink.length));
  const { byBib } = await judge.flipsOf(withFlips, lookup);
  const bibs = [...byBib].filter(([, uses]) => uses.some(({ flip }) => isSafe(flip, verdicts))).map(([bib]) => bib);
  const matcher: Matcher = { match: (some) => judge.match(some, lookup), decisions: lookup.decisions };
  const settled = new Map(
    (await settle(bibs, verdicts, matcher, { found: byBib })).map((record, at) => [bibs[at], record]),
  );
  for (const [bib, uses] of byBib)
    plans.set(bib.record, { uses, flipped: flipChanges(bib.record, settled.get(bib) ?? bib.record) });

  const asFlipped = toLink.map((record) => {
    const plan = plans.get(record);
    return plan ? recordWith(record, plan.flipped) : record;
  });
  for (const [at, links] of (await judge.linksOf(asFlipped, lookup)).entries()) {
    if (!links.some(Boolean)) continue;
    const record = toLink[at] as MarcRecord;
    const plan = plans.get(record) ?? { uses: [], flipped: flipChanges(record, record) };
    plans.set(record, { ...plan, linked: withLinks(plan.flipped, links) });
  }
  return plans;
}
