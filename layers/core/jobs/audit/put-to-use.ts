import { openAuthorityFile, readAuthorities } from "../../catalog/authorities/authority-file.ts";
import { readDecisions } from "../../catalog/decisions/stored-decisions.ts";
import type { Authority } from "../../headings/authority.ts";
import { skeletonOf } from "../../headings/heading.ts";
import { indexKeys } from "../../headings/matching/index-keys.ts";
import { tracingOf, tracingsOf } from "../../headings/tracings.ts";
import { readRecords } from "../../marc/read-records.ts";
import type { MarcRecord } from "../../marc/record.ts";
import { bytesIn } from "../../render/output.ts";
import { WORDING } from "../../reports/blind/keys.ts";
import { partKeys } from "../../reports/blind/needs.ts";
import { keysUsedBy } from "../../reports/blind/uses.ts";
import type { ChecksReport } from "../../reports/checks/types.ts";
import type { FinalFlips } from "../../reports/flips/chains.ts";
import type { Reports } from "../../reports/types.ts";
import type { Services } from "../services.ts";
import type { ExportFile } from "../week/correction-files.ts";
import type { Audit } from "./audit.ts";
import { isDeletesFile, settleDeletes } from "./deletes.ts";

/** What the week proposes. */
interface Proposals {
  /** Every agency's reports. */
  readonly reports: readonly Reports[];
  readonly flips: Pick<FinalFlips, "putToUse" | "proposed">;
  /** The corrections, as they will be loaded into the library system. */
  readonly files: readonly ExportFile[];
}

function namedBy({ authority, flips, checks }: Reports): string[] {
  const suggestions = authority.sections.flatMap(({ entries }) => entries.flatMap((entry) => entry.suggestions));
  const advised = (checks as ChecksReport | undefined)?.entries.flatMap(({ authorityIds }) => authorityIds) ?? [];
  return [...[...flips.entries, ...suggestions].map(({ authorityId }) => authorityId), ...advised];
}

/** Whether a record has or had a form with this key. The index also keeps the keys of loads that were undone. */
function hasForm({ record, formerHeadings }: Authority, key: string): boolean {
  const former = formerHeadings.map((heading) => skeletonOf(tracingOf(heading)?.parts ?? []));
  return former.includes(key) || indexKeys(record).includes(key);
}

/** The corrected bibs, read back from the files, so that nothing that they hold can be missed. */
async function* correctedIn(files: readonly ExportFile[]): AsyncIterable<MarcRecord> {
  // A record that is too long for one format is only in the other, which then has more.
  const [fullest] = files.filter(({ records }) => records > 0).sort((a, b) => b.records - a.records);
  if (!fullest) return;
  async function* open(): AsyncIterable<Buffer> {
    yield bytesIn(fullest?.content ?? "");
  }
  for await (const batch of readRecords({ name: fullest.name, open }))
    for (const result of batch) if ("record" in result) yield result.record;
}

/**
 * Takes off the deletes list every record that the week's flips, corrections, checks and suggestions would put to use, with the
 * authors and parent bodies of those. The audit cannot know them, since it runs before the week is built.
 */
export async function withholdPutToUse(
  { config, store }: Pick<Services, "config" | "store">,
  audit: Audit,
  { reports, flips, files }: Proposals,
): Promise<Audit> {
  const draft = audit.files.find(isDeletesFile);
  if (!draft || draft.findings.blind.length === 0) return audit;
  const ids = new Set([...flips.putToUse, ...reports.flatMap(namedBy), ...(await readDecisions(store)).acceptedIds()]);
  const skeletons = new Set<string>();
  const seek = (keys: readonly string[]): void => {
    for (const key of keys) if (key.startsWith(WORDING) && key !== WORDING) skeletons.add(key.slice(WORDING.length));
  };
  for (const { record } of [...(await readAuthorities(store, [...ids])).values()].flat()) {
    const tracings = tracingsOf(record);
    if (tracings) seek(partKeys(record, tracings.authorized));
  }
  for (const record of flips.proposed) seek(keysUsedBy(record, config));
  for await (const record of correctedIn(files)) seek(keysUsedBy(record, config));
  const found = await (await openAuthorityFile(store)).find([...skeletons]);
  for (const [key, authorities] of found) for (const each of authorities) if (hasForm(each, key)) ids.add(each.id);
  if (ids.size === 0) return audit;
  const { blind, deletes } = settleDeletes(draft.findings, ids);
  return { ...audit, blind, files: audit.files.map((file) => (file === draft ? deletes : file)) };
}
