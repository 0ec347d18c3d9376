import type { Bib } from "../../catalog/bibs/bib.ts";
import { skimBibs } from "../../catalog/bibs/stored-bibs.ts";
import { keyHash } from "../../catalog/key-hash.ts";
import { TagFilter } from "../../catalog/packing.ts";
import { isControlledTag, isOverlong } from "../../headings/heading.ts";
import { isOutsideWeek, keysToCorrect } from "../../reports/backlog/to-correct.ts";
import { keysUsedBy } from "../../reports/blind/uses.ts";
import type { Change } from "../../reports/changes/describe.ts";
import { oldFormFinder } from "../../reports/changes/old-forms.ts";
import type { RecordReference } from "../../reports/types.ts";
import { examineBibs } from "../../reports/week/examine.ts";
import { referenceTo } from "../../reports/week/summary.ts";
import { Lookups } from "../week/lookups.ts";

import { HashChunks } from "./hash-sets.ts";
import { type AuditPlan, type AuditServices, Workspace } from "./workspace.ts";

/** A bib that still has old forms. */
export interface Outdated {
  readonly id: string;
  readonly titleControlNumber: string;
  readonly reference: RecordReference;
  /** The changes whose old forms it has, as positions in the list of changes. */
  readonly changes: readonly number[];
}

export interface BibSegment {
  readonly bibs: number;
  /** The files that hold the hashes of the keys that its bibs use. */
  readonly chunks: readonly string[];
  /** The files that hold the keys for `to-correct.txt`. */
  readonly toCorrect: readonly string[];
  /** The title control numbers of its bibs that have a heading with too many subfields. */
  readonly overlong: readonly string[];
}

/** How many bibs with an old form are examined for flips at a time. */
const BATCH = 1000;

const HEADING_TAGS = new TagFilter((tag) => tag === "240" || isControlledTag(tag), { keepsMarked: false });
/** The fields of a bib with an old form that its flips and its link need. */
const EXAMINED_TAGS = new TagFilter((tag) => /^(001|24[05]|880)$/.test(tag) || isControlledTag(tag));

/** Scans one segment of the bibs, for the old forms that they use and for the keys of all their headings. */
export async function auditBibs({ config, store, work }: AuditServices, plan: AuditPlan, index: number): Promise<void> {
  const workspace = new Workspace(work, plan);
  const oldFormsIn = oldFormFinder(await workspace.read<Change[]>("changes"), config);
  const used = plan.blind === true ? new HashChunks((set) => workspace.writeHashes(set)) : undefined;
  const outdated: Outdated[] = [];
  let bibs = 0;
  const keys: string[] = [];
  const overlong: string[] = [];
  const toExamine: Bib[] = [];
  const lookups = new Lookups({ config, store }, plan.window.date);
  const examine = async (): Promise<void> => {
    if (toExamine.length === 0) return;
    const lookup = await lookups.next(toExamine.length);
    const examination = await examineBibs(toExamine.splice(0), lookup);
    keys.push(...structuredClone(keysToCorrect(examination, plan.window)));
  };
  // A link may be in any field, so the search for blind references reads them all.
  for await (const page of skimBibs(store, { index, count: plan.segments }, used ? undefined : HEADING_TAGS)) {
    bibs += page.length;
    const hashes: number[] = [];
    for (const { record, bib: unpack } of page) {
      if (used) for (const key of keysUsedBy(record, config)) hashes.push(keyHash(key));
      // What is kept of a bib is copied, because a substring keeps the whole record's text in memory.
      if (record.fields.some(isOverlong)) overlong.push(structuredClone(unpack().titleControlNumber));
      const changes = [...oldFormsIn(record)];
      if (changes.length === 0) continue;
      const bib = unpack(EXAMINED_TAGS);
      const { id, titleControlNumber } = bib;
      outdated.push(structuredClone({ id, titleControlNumber, reference: referenceTo(bib), changes }));
      if (isOutsideWeek(bib, plan.window)) toExamine.push(bib);
    }
    await used?.add(hashes);
    if (toExamine.length >= BATCH) await examine();
  }
  await examine();
  await workspace.write(`outdated-${index}`, outdated);
  const [chunks, toCorrect] = [(await used?.flush()) ?? [], await workspace.writeList(keys)];
  await workspace.write(`bibs-${index}`, { bibs, chunks, toCorrect, overlong } satisfies BibSegment);
}
