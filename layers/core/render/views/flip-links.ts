import type { AuthorityEntry } from "../../reports/authority/types.ts";
import { REVIEW_RULES, type ReviewReason } from "../../reports/flips/review.ts";
import type { FlipEntry, FlipsReport } from "../../reports/flips/types.ts";

/** A link from a heading of the authority report to what the flip report proposes for it. */
export interface FlipLink {
  readonly verdict: FlipEntry["verdict"];
  /** What the link says, such as `Safe flip`. */
  readonly name: string;
  /** What the script needs to offer a decision on it. */
  readonly data: string;
  readonly proposed: string;
  /** The ID of its entry on the flip report's page. */
  readonly anchor: string;
}

const NONE: readonly FlipLink[] = [];

export const flipAnchor = (index: number): string => `flip-${index + 1}`;

const FLIP_NAMES = {
  safe: "Safe flip",
  review: "Flip to review",
  accept: "Accepted flip",
  keep: "Kept, not flipped",
  never: "Flip ruled out",
};

/** What accepting does in spite of a reason for review, where that may come as a surprise. */
const CONSEQUENCES: Partial<Record<ReviewReason, string>> = {
  script: "The original script will move to a new 880.",
  misfit: "A field that it does not fit will be left for you to edit.",
  "stale-link": "Links to other authority records will be removed from the field.",
  "parallel-field": "The 880 will be left as it is.",
  split: "Every record will get this one heading, whatever the item is about.",
  "bare-name": "Every record with this name will be changed, those of any namesake too.",
};

/**
 * A flip as JSON, from which the script makes the rows of the decisions spreadsheet. A page that does not give the reasons
 * for review has them named in the caution.
 */
export function flipData(
  {
    headings,
    authorityId,
    authorized,
    reasons,
    notLoaded,
  }: Pick<FlipEntry, "headings" | "authorityId" | "authorized" | "reasons" | "notLoaded">,
  namesReasons = false,
): string {
  const named =
    namesReasons && reasons.length > 0
      ? `For review: ${reasons.map((reason) => REVIEW_RULES[reason].name).join("; ")}.`
      : [];
  const caution = [named, ...reasons.map((reason) => CONSEQUENCES[reason] ?? [])].flat().join(" ") || undefined;
  const hasRivals = reasons.includes("ambiguous") || reasons.includes("split") || undefined;
  const json = JSON.stringify({ headings, authorityId, authorized, caution, isGuess: notLoaded, hasRivals });
  // A page spells out invisible characters, which would change the heading.
  return json.replace(/[^ -~\u00c0-\u024f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function flipLinksFrom({ entries }: FlipsReport): (entry: AuthorityEntry) => readonly FlipLink[] {
  const byHeading = new Map<string, FlipLink[]>();
  const met = new Set<string>();
  entries.forEach((entry, index) => {
    const { uses, decision } = entry;
    const verdict = decision === "accept" ? "safe" : entry.verdict;
    const link = {
      verdict,
      name: FLIP_NAMES[decision ?? verdict],
      data: flipData(entry, true),
      anchor: flipAnchor(index),
    };
    for (const { current, proposed } of uses) {
      const heading = current.replace(/\|(\?\s*UNAUTHORIZED|=\^A)[^|]*/g, "");
      if (met.size === met.add(`${heading}\n${proposed}`).size) continue;
      if (!byHeading.get(heading)?.push({ ...link, proposed })) byHeading.set(heading, [{ ...link, proposed }]);
    }
  });
  return ({ flip, heading }) => (flip && byHeading.get(heading)) || NONE;
}
