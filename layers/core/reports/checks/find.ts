import { bibNonFiling } from "../../headings/heading.ts";
import { codePointOrder, compareKeys, filingOrderKey } from "../../headings/order.ts";
import { headingText } from "../../headings/text.ts";
import type { AccessPoint } from "../week/access-points.ts";
import type { CheckedPoint, Fault } from "./check.ts";
import type { Evidence } from "./evidence.ts";
import { mended, shownField } from "./mend.ts";
import { CHECKS, PROBLEMS, type Problem } from "./table.ts";
import type { CheckEntry } from "./types.ts";

/** A check that a heading fails, with all that is the same for every agency. */
export interface Failure {
  readonly entry: Omit<CheckEntry, "titleControlNumbers">;
  readonly order: string;
}

/** How many access points wait for the store at a time. */
const BATCH = 2000;

function failure({ heading }: CheckedPoint, problem: Problem, faults: readonly Fault[]): Failure {
  const field = shownField(heading);
  const [text, mend] = [headingText(field), mended(heading, faults)];
  const proposed = mend && headingText(mend);
  const entry = {
    heading: text,
    problem,
    detail: [...new Set(faults.map(({ detail }) => detail))].join(" "),
    ...(proposed && proposed !== text && { proposed }),
    authorityIds: [...new Set(faults.flatMap(({ authorityIds = [] }) => authorityIds))],
  };
  return { entry, order: filingOrderKey(field, bibNonFiling(field)) };
}

export function inReportOrder(a: Failure, b: Failure): number {
  return (
    PROBLEMS.indexOf(a.entry.problem) - PROBLEMS.indexOf(b.entry.problem) ||
    compareKeys(a.order, b.order) ||
    codePointOrder(a.entry.heading, b.entry.heading)
  );
}

/** Makes every check on these distinct access points. Fields that differ only in their markers share their failures. */
export async function findFailures(
  points: readonly AccessPoint[],
  evidence: Evidence,
): Promise<Map<AccessPoint, Failure[]>> {
  const byPoint = new Map<AccessPoint, Failure[]>();
  const byText = new Map<string, Failure>();
  const note = (point: CheckedPoint, problem: Problem, faults: readonly Fault[]): void => {
    if (faults.length === 0) return;
    const found = failure(point, problem, faults);
    const key = `${problem} ${found.entry.heading}`;
    if (!byText.has(key)) byText.set(key, found);
    byPoint.set(point, [...(byPoint.get(point) ?? []), byText.get(key) as Failure]);
  };
  const checked = points.filter((point): point is CheckedPoint => point.heading !== undefined);
  const every = PROBLEMS.map((problem) => ({ problem, check: CHECKS[problem] }));
  const always = every.filter(({ check }) => !check.needsAllSubdivisions);
  for (let start = 0; start < checked.length; start += BATCH) {
    const waiting: Promise<void>[] = [];
    for (const point of checked.slice(start, start + BATCH)) {
      for (const { problem, check } of evidence.hasAllSubdivisions(point.subdivisionThesaurus) ? every : always) {
        const faults = check.find(point, evidence);
        if (faults instanceof Promise) waiting.push(faults.then((found) => note(point, problem, found)));
        else note(point, problem, faults);
      }
    }
    await Promise.all(waiting);
  }
  return byPoint;
}
