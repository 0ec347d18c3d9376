import type { IsoDate } from "../calendar/dates.ts";
import type { Decision, DecisionKind, Decisions } from "../headings/decisions/decisions.ts";
import { writtenHeading } from "../headings/decisions/keys.ts";
import { headingText, withUniformTitle } from "../headings/text.ts";
import type { FlipCandidates } from "./flips/find.ts";
import type { AccessPoint } from "./week/access-points.ts";

/** What an entry of any report says of a cataloger's decision. */
export interface Decided {
  readonly decision?: DecisionKind;
  /** Who decided and why, and the date on which the decision was loaded. */
  readonly decided?: { readonly by?: string; readonly note?: string; readonly on: IsoDate };
}

export function decidedBy({ decision, by, note, on }: Decision): Decided {
  return { decision, decided: { by, note, on } };
}

export const isKept = ({ decision }: Decided): boolean => decision === "keep";

/**
 * The `keep` on a 240 whose name is in order. A week lists the title alone, once for all its authors, and the backlog lists
 * it with each. A decision in either form holds in both.
 */
function keepOfWorks(points: readonly AccessPoint[], decisions: Decisions): Decision | undefined {
  const keeps = points.map(({ heading, field }) => {
    if (!heading?.uniformTitle) return undefined;
    const texts = [headingText(withUniformTitle(heading.field, field)), writtenHeading(heading), headingText(field)];
    return texts.map((text) => decisions.keepOf(text, "whole")).find(Boolean);
  });
  return keeps.every(Boolean) ? keeps[0] : undefined;
}

/**
 * The decision on an unauthorized heading, given its text and its access points. A heading with a flip goes by what was
 * decided about the flip, so that keeping `|aZines` does not hide an old form `|aZines|xHistory`.
 */
export function decisionOnHeading(
  heading: string,
  points: readonly AccessPoint[],
  { rulings }: Pick<FlipCandidates, "rulings">,
  decisions: Decisions,
): Decided | undefined {
  if (decisions.isEmpty) return undefined;
  const inForce = points.flatMap((point) => rulings.get(point) ?? []).filter(({ why }) => !why);
  // What was decided about a subdivision says nothing for the heading before it.
  const ruled = (effect: DecisionKind, ofMain: boolean): Decision | undefined =>
    inForce.find((each) => each.decision.decision === effect && !(ofMain && each.isOfSubdivision))?.decision;
  const isOldForm = points.some(({ match }) => match?.references.length);
  const isEstablished = points.every(({ match }) => match?.established.length);
  const found =
    decisions.keepOf(heading, isOldForm ? "whole" : "main heading") ??
    keepOfWorks(points, decisions) ??
    ruled("accept", !isEstablished) ??
    ruled("keep", !isEstablished) ??
    ruled("never", !isEstablished);
  return found && decidedBy(found);
}
