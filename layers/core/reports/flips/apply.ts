import { lastOccurrence, withNewParallel } from "../../headings/flipping/parallel.ts";
import { headingText, withoutMarker } from "../../headings/text.ts";
import { type DataField, type Field, isDataField, type MarcRecord } from "../../marc/record.ts";
import { type BibFlip, isAccepted } from "./find.ts";

/** Puts a new field after the last one whose tag is not higher. */
function inserted(fields: readonly Field[], field: DataField): Field[] {
  return fields.toSpliced(fields.findLastIndex(({ tag }) => tag <= field.tag) + 1, 0, field);
}

/**
 * Makes flips in a record, at most one to a field, and mends their 880s. Every field keeps its place, unless a flip adds
 * or removes a 240, turns a series field into two, or leaves the original script in a new 880.
 */
export function withFlips({ leader, fields }: MarcRecord, flips: readonly BibFlip[]): MarcRecord {
  const changes = new Map<number, DataField | undefined>();
  const added: DataField[] = [];
  for (const { flip, places, parallels } of flips) {
    if (places.some((place) => changes.has(place))) continue;
    const { field, uniformTitle, statement } = flip.proposal;
    const [first, second] = places as [number, number?];
    changes.set(first, statement ?? field);
    if (statement) added.push(field);
    if (second !== undefined) changes.set(second, uniformTitle);
    else if (uniformTitle) added.push(uniformTitle);
    for (const [place, parallel] of parallels) changes.set(place, parallel);
    // A flip from another script is never safe, so only an accepted one is made. A 490 keeps the old wording itself.
    for (const place of isAccepted(flip) && flip.reasons.includes("script") && !statement ? places : []) {
      const kept = withNewParallel(
        fields[place] as DataField,
        changes.get(place),
        lastOccurrence([...fields, ...added]) + 1,
      );
      if (!kept) continue;
      changes.set(place, kept.field);
      added.push(kept.parallel);
    }
  }
  const placed: (Field | undefined)[] = fields.slice();
  for (const [place, field] of changes) placed[place] = field;
  const changed = placed.filter((field) => field !== undefined);
  return { leader, fields: added.reduce(inserted, changed) };
}

/** A field as text, without its marker. */
export const plainText = (field: DataField): string => headingText(withoutMarker(field));

/**
 * Leaves out each flipped field that now repeats another in tag, indicators and every subfield. Its twin stays, so
 * nothing that the record says is lost. Fields that were alike before the flips are left alone.
 */
export function withoutRepeatedFlips<Each extends { readonly field: Field; readonly isFlipped?: boolean }>(
  all: readonly Each[],
): Each[] {
  const flippedTags = all.filter(({ isFlipped }) => isFlipped).map(({ field }) => field.tag);
  const present = new Set<string>();
  for (const { field, isFlipped } of all)
    if (!isFlipped && flippedTags.includes(field.tag) && isDataField(field)) present.add(plainText(field));
  return all.filter(
    ({ field, isFlipped }) => !isFlipped || !isDataField(field) || present.size < present.add(plainText(field)).size,
  );
}

/** A corrected record without the flipped fields that repeat others. */
export function withoutRepeats(corrected: MarcRecord, original: MarcRecord): MarcRecord {
  const untouched = new Set(original.fields);
  const all = corrected.fields.map((field) => ({ field, isFlipped: !untouched.has(field) }));
  return { ...corrected, fields: withoutRepeatedFlips(all).map(({ field }) => field) };
}
