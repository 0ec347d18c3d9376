import { levelKey, writtenHeading } from "../../headings/decisions/keys.ts";
import { codePointOrder } from "../../headings/order.ts";
import type { Flip } from "./find.ts";

// A decision on a flip is made on one of its fields, the sample, and holds for all that have the same level.

export interface Sample {
  /** The field as the decisions spreadsheet has it. */
  readonly heading: string;
  /** Whether it links to another authority record. */
  readonly isLinked: boolean;
}

/** A flip's field as a sample, with the key of the level that it stands for. */
export function sampleOf({ heading, level, reasons }: Flip): [key: string, sample: Sample] {
  return [levelKey(heading, level), { heading: writtenHeading(heading), isLinked: reasons.includes("stale-link") }];
}

/**
 * Whether one field stands better than another for their common level. An `accept` overrides links to other records only
 * if its own heading has one, so such a field comes first. Otherwise the shortest does.
 */
export function isBetterSample(a: Sample, b: Sample | undefined): boolean {
  if (!b) return true;
  const byLink = Number(b.isLinked) - Number(a.isLinked);
  return (byLink || a.heading.length - b.heading.length || codePointOrder(a.heading, b.heading)) < 0;
}

export const headingsOf = (samples: readonly Sample[]): string[] =>
  samples.map(({ heading }) => heading).sort(codePointOrder);
