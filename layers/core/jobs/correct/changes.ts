import { withoutMarker } from "../../headings/text.ts";
import { type DataField, type Field, isDataField, type MarcRecord } from "../../marc/record.ts";
import type { Edit } from "../../marc/rewriting/edits.ts";
import { plainText, withoutRepeatedFlips } from "../../reports/flips/apply.ts";
import { type NationalLink, withLink } from "./linking.ts";

// Works out what becomes of each field of a record, for the writer and for the spreadsheet.

/** A field of the corrected record, and what was done to it. */
export interface Change extends Edit {
  readonly isFlipped?: boolean;
  /** The ID of the authority record that it has been linked to. */
  readonly linkedTo?: string;
}

/** Pairs the fields of a flipped record with those that they replace. A flip keeps the order, and untouched objects. */
function paired(before: readonly Field[], after: readonly Field[]): Change[] {
  let from = 0;
  return after.map((field, at) => {
    const place = before[from] === field ? from : before.indexOf(field, from);
    if (place >= 0) {
      from = place + 1;
      return { field, from: place };
    }
    if (before[from]?.tag === "240" && field.tag !== "240" && !after.includes(before[from] as Field)) from++;
    const [old, next] = [before[from], after[at + 1]];
    // A 240 or an 8XX may be added, perhaps just before another field that is flipped.
    const isAdded =
      field.tag !== old?.tag &&
      (field.tag === "240" || (next?.tag === old?.tag && !before.includes(next as Field) && field.tag[0] === "8"));
    if (!old || after.includes(old) || isAdded) return { field, isFlipped: true };
    // Flipping a 240 takes the marker off its 1XX, which is no change of heading.
    const isSame = plainText(old as DataField) === plainText(field as DataField);
    return isSame ? { field: old, from: from++ } : { field, from: from++, isFlipped: true };
  });
}

/** The fields of a record once it is flipped. */
export function flipChanges(original: MarcRecord, flipped: MarcRecord): Change[] {
  if (flipped === original) return original.fields.map((field, from) => ({ field, from }));
  return withoutRepeatedFlips(paired(original.fields, flipped.fields));
}

export function withLinks(changes: readonly Change[], links: readonly (NationalLink | undefined)[]): Change[] {
  const linked = changes.map((change, at) => {
    const link = links[at];
    return link ? { ...change, field: withLink(change.field as DataField, link), linkedTo: link.authorityId } : change;
  });
  return linked.some(({ isFlipped, linkedTo }) => isFlipped && linkedTo) ? withoutRepeatedFlips(linked) : linked;
}

export const withoutMarkers = (changes: readonly Change[]): Change[] =>
  changes.map((change) => (isDataField(change.field) ? { ...change, field: withoutMarker(change.field) } : change));

export const recordWith = (record: MarcRecord, changes: readonly Change[]): MarcRecord => ({
  ...record,
  fields: changes.map(({ field }) => field),
});

/** Whether any heading is flipped, linked or removed. */
export const changesHeadings = (changes: readonly Change[], { fields }: MarcRecord): boolean =>
  changes.length !== fields.length || changes.some(({ isFlipped, linkedTo }) => isFlipped || linkedTo);
