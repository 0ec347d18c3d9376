import { compareKeys } from "../../headings/order.ts";
import { type Finding, firstFinding } from "../authority/findings.ts";
import type { NationalReference, Suggestion } from "../authority/types.ts";
import { PROBLEMS } from "../checks/table.ts";
import type { Decided } from "../decided.ts";
import { REVIEW_REASONS, type ReviewReason } from "../flips/review.ts";
import { headingsOf, isBetterSample, type Sample } from "../flips/samples.ts";
import type { RecordReference } from "../types.ts";
import type { BacklogCheck, BacklogEntry, BacklogFlip } from "./types.ts";

// The catalog is judged in batches, and each gives a tally for every heading that needs work. Tallies add up to the same
// entry in any order, so the report does not depend on how the bibs were divided.

/** One of the bibs that have a heading. The values that repeat its title control number are left out. */
export interface Example extends Omit<RecordReference, "title"> {
  readonly number: string;
  readonly id: string;
}

/** One way in which the heading is written, which a weekly report would list as an entry of its own. */
export interface Form {
  /** Left out where it is the tally's own heading. */
  text?: string;
  readonly finding: Finding;
  /** Its finding if any bib has a flip for it. Left out where that is `old-form`. */
  readonly withFlip?: Finding;
  flip?: true;
  /** Set if it is a topical term on an LC or PCC record, which takes away some suggestions for every bib. */
  readonly vouched?: true;
  readonly suggestions?: readonly Suggestion[];
  readonly national?: NationalReference;
}

export interface FlipTally {
  /** The key of its entry in a flip report. */
  readonly entry: string;
  readonly authorityId: string;
  readonly authorized: string;
  readonly notLoaded?: true;
  /** For each `levelKey` among its fields, the best field to decide on. */
  readonly samples: Record<string, Sample>;
  current: string;
  proposed: string;
  reasons: readonly ReviewReason[];
  readonly accepted?: Decided["decided"];
}

export interface CheckTally extends BacklogCheck {
  readonly text: string;
}

export interface Tally {
  readonly key: string;
  heading: string;
  records: number;
  examples: Example[];
  correctable?: number;
  forms?: Form[];
  flips?: FlipTally[];
  checks?: CheckTally[];
  /** The decision to keep the heading as it is. */
  readonly kept?: Decided;
}

const MOST_EXAMPLES = 2;

/** Orders the ways of writing a heading so that the plainest, without relator or link, comes first. */
const plainer = (a: string, b: string): number => a.length - b.length || compareKeys(a, b);

export function addHeading(tally: Tally, heading: string): void {
  if (plainer(heading, tally.heading) >= 0) return;
  for (const form of tally.forms ?? []) form.text ??= tally.heading;
  tally.heading = heading;
}

export function addExample({ examples }: Tally, example: Example): void {
  const at = examples.findIndex(
    ({ number, id }) => (plainer(example.number, number) || compareKeys(example.id, id)) < 0,
  );
  if (at >= 0) examples.splice(at, 0, example);
  else if (examples.length < MOST_EXAMPLES) examples.push(example);
  if (examples.length > MOST_EXAMPLES) examples.pop();
}

const isEarlier = (a: Finding, b: Finding): boolean =>
  a !== b && firstFinding((each) => each === a || each === b) === a;

export function addForm(tally: Tally, text: string, form: Form): void {
  form.text = text === tally.heading ? undefined : text;
  const at = tally.forms?.findIndex((other) => (other.text ?? tally.heading) === text) ?? -1;
  const known = tally.forms?.[at];
  if (!tally.forms) tally.forms = [form];
  else if (!known) tally.forms.push(form);
  else {
    const isBetter = form.vouched === known.vouched ? isEarlier(form.finding, known.finding) : form.vouched;
    const better = isBetter ? form : known;
    better.flip = form.flip ?? known.flip;
    tally.forms[at] = better;
  }
}

export function addFlip(tally: Tally, flip: FlipTally): void {
  tally.flips ??= [];
  const known = tally.flips.find(({ entry }) => entry === flip.entry);
  if (!known) tally.flips.push(flip);
  else {
    if (flip.reasons.length > 0) known.reasons = [...new Set([...known.reasons, ...flip.reasons])];
    for (const [key, sample] of Object.entries(flip.samples)) {
      if (isBetterSample(sample, known.samples[key])) known.samples[key] = sample;
    }
    if ((plainer(flip.current, known.current) || plainer(flip.proposed, known.proposed)) >= 0) return;
    [known.current, known.proposed] = [flip.current, flip.proposed];
  }
}

export function addCheck(tally: Tally, check: CheckTally): void {
  tally.checks ??= [];
  const at = tally.checks.findIndex(({ problem }) => problem === check.problem);
  const known = tally.checks[at];
  if (!known) tally.checks.push(check);
  else if (plainer(check.text, known.text) < 0) tally.checks[at] = check;
}

/** Adds the tally of other bibs to that of the same heading. `other` may not be used afterwards. */
export function addTally(tally: Tally, other: Tally): void {
  addHeading(tally, other.heading);
  tally.records += other.records;
  if (other.correctable) tally.correctable = (tally.correctable ?? 0) + other.correctable;
  for (const example of other.examples) addExample(tally, example);
  for (const form of other.forms ?? []) addForm(tally, form.text ?? other.heading, form);
  for (const flip of other.flips ?? []) addFlip(tally, flip);
  for (const check of other.checks ?? []) addCheck(tally, check);
}

const findingOfForm = ({ flip, finding, withFlip = "old-form" }: Form): Finding => (flip ? withFlip : finding);

function flipOf({ authorityId, authorized, notLoaded, samples, proposed, reasons, accepted }: FlipTally): BacklogFlip {
  return {
    authorityId,
    authorized,
    notLoaded,
    headings: headingsOf(Object.values(samples)),
    proposed,
    verdict: reasons.length > 0 ? "review" : "safe",
    reasons: REVIEW_REASONS.filter((reason) => reasons.includes(reason)),
    decision: accepted && "accept",
    decided: accepted,
  };
}

/** The entry for the tally of the whole catalog. */
export function entryOf(tally: Tally): BacklogEntry {
  const { heading, records, correctable, forms = [] } = tally;
  const flips = tally.flips?.sort((a, b) => compareKeys(a.entry, b.entry)).map(flipOf);
  const checks = tally.checks
    ?.sort((a, b) => PROBLEMS.indexOf(a.problem) - PROBLEMS.indexOf(b.problem))
    .map(({ text, ...check }) => check);
  // The plainest form may lack the $0 that gives the heading its finding.
  let telling: Form | undefined;
  for (const form of forms.sort((a, b) => plainer(a.text ?? heading, b.text ?? heading))) {
    if (!telling || isEarlier(findingOfForm(form), findingOfForm(telling))) telling = form;
  }
  const finding = telling ? findingOfForm(telling) : flips ? "old-form" : (checks?.[0]?.problem ?? "not-looked-up");
  return {
    heading,
    finding,
    records,
    unauthorized: telling !== undefined,
    examples: tally.examples.map(({ number }) => number),
    correctable,
    flips,
    checks,
    suggestions: telling?.suggestions,
    national: finding === "record-available" ? telling?.national : undefined,
    ...tally.kept,
  };
}
