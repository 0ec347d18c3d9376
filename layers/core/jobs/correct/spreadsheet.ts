import { headingText } from "../../headings/text.ts";
import type { DataField, MarcRecord } from "../../marc/record.ts";
import type { Row } from "../../render/formats/table.ts";
import { type BibFlip, type FlipCandidates, isAccepted, isSafe } from "../../reports/flips/find.ts";
import { REVIEW_REASONS, REVIEW_RULES } from "../../reports/flips/review.ts";
import type { Change } from "./changes.ts";

export const COLUMNS = [
  "Title control number",
  "Action",
  "Before",
  "After",
  "Authority ID",
  "Note",
  "File",
  "Position",
];

export type Action =
  | "Flipped"
  | "Flipped and linked"
  | "Linked"
  | "Added"
  | "Removed"
  | "Left for review"
  | "Not corrected"
  | "Not read"
  | "Not written"
  | "Note";

/** One row of the spreadsheet, apart from the columns that name its record. */
export interface Remark {
  readonly action: Action;
  readonly before?: string;
  readonly after?: string;
  readonly authorityId?: string;
  readonly note?: string;
}

export function rowOf(
  { action, before, after, authorityId, note }: Remark,
  number: string,
  file: string,
  position: string,
): Row {
  return [number, action, before ?? "", after ?? "", authorityId ?? "", note ?? "", file, position];
}

const idsOf = (uses: readonly BibFlip[]): string[] => uses.map(({ flip }) => flip.record.id);

/** A row for each field that differs. `made` are the flips that began the changes. */
export function changeRemarks({ fields }: MarcRecord, changes: readonly Change[], made: readonly BibFlip[]): Remark[] {
  const textAt = (at: number | undefined): string | undefined =>
    at === undefined ? at : headingText(fields[at] as DataField);
  const behind = (at: number | undefined): readonly BibFlip[] =>
    made.filter(({ flip, places, parallels }) =>
      at === undefined
        ? flip.proposal.statement || (flip.proposal.uniformTitle && places.length === 1)
        : places.includes(at) || parallels.has(at),
    );
  const changed = changes.filter(({ isFlipped, linkedTo }) => isFlipped || linkedTo);
  const remarks = changed.map(({ field, from, isFlipped, linkedTo }): Remark => {
    const uses = isFlipped ? behind(from) : [];
    return {
      action: from === undefined ? "Added" : !isFlipped ? "Linked" : linkedTo ? "Flipped and linked" : "Flipped",
      before: textAt(from),
      after: headingText(field as DataField),
      authorityId: [...new Set([...idsOf(uses), ...(linkedTo ? [linkedTo] : [])])].join(" "),
      note: uses.some(({ flip }) => isAccepted(flip)) ? "A cataloger accepted this flip." : undefined,
    };
  });
  for (const [at, { tag }] of fields.entries()) {
    if (changes[at]?.from === at || changes.some(({ from }) => from === at)) continue;
    const note = tag === "240" ? "The title is now in the main entry." : "Once flipped, it repeated another field.";
    remarks.push({ action: "Removed", before: textAt(at), authorityId: idsOf(behind(at)).join(" "), note });
  }
  return remarks;
}

/** A row for each flip that waits for a cataloger, with the reasons. */
export function reviewRemarks(uses: readonly BibFlip[], verdicts: FlipCandidates): Remark[] {
  return uses
    .filter(({ flip }) => !isSafe(flip, verdicts) && flip.ruling?.effect !== "keep" && flip.ruling?.effect !== "never")
    .map(({ flip, reasons: own }) => {
      const reasons = REVIEW_REASONS.filter((reason) => verdicts.reasons.get(flip.entry)?.has(reason));
      const names = reasons.map(
        (reason) => REVIEW_RULES[reason].name + (own.includes(reason) ? "" : " (in another field or record)"),
      );
      return {
        action: "Left for review",
        before: flip.current,
        after: flip.proposed,
        authorityId: flip.record.id,
        note: [...names, ...(flip.ruling?.why ? [flip.ruling.why] : [])].join("; "),
      };
    });
}
