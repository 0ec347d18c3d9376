import type { IsoDate } from "../../calendar/dates.ts";
import { windowFor } from "../../calendar/window.ts";
import { readCoverage } from "../../catalog/authorities/coverage.ts";
import { digest } from "../../catalog/digest.ts";
import type { Receipt } from "../../catalog/loads/receipts.ts";
import { readReceipts } from "../../catalog/loads/receipts.ts";
import { nationalView } from "../../catalog/national/view.ts";
import { ALL } from "../../config/schema.ts";
import { compareKeys } from "../../headings/order.ts";
import { newAfter } from "../../reports/blind/needs.ts";
import type { BlindReport } from "../../reports/blind/types.ts";
import { doubts, missingLoads, notChecked, unfinishedLoadWarning } from "../../reports/blind/warnings.ts";
import type { Change } from "../../reports/changes/describe.ts";
import { changeEntries, reusedFormWarnings } from "../../reports/changes/old-forms.ts";
import type { ChangesReport } from "../../reports/changes/types.ts";
import type { Report, Warning } from "../../reports/report.ts";
import type { RecordReference } from "../../reports/types.ts";
import { troubledLoadWarnings } from "../../reports/week/load-warnings.ts";
import { overlongWarnings } from "../../reports/week/overlong.ts";
import type { ExportFile } from "../week/correction-files.ts";
import { collectBlind } from "./collect-blind.ts";
import { type DeletesFile, settleDeletes } from "./deletes.ts";
import { allTrackerFiles, findAllChanges } from "./national-changes.ts";
import { auditAuthorities } from "./scan-authorities.ts";
import { auditBibs, type BibSegment, type Outdated } from "./scan-bibs.ts";
import { KeysToCorrect } from "./to-correct.ts";
import { type AuditPlan, type AuditServices, digestOfLoads, Workspace } from "./workspace.ts";

// The audit answers the questions that need the whole catalog. It has four steps: `planAudit`, `auditBibs` for every
// segment, `auditAuthorities` for every segment, and `collectAudit`. Each may be repeated, and the segments of a step
// may run side by side. The deletes list is final only after `withholdPutToUse` has seen the week's reports.

export { type AuditPlan, auditAuthorities, auditBibs };

export interface Audit {
  readonly changes: ChangesReport;
  /** The blind references report, which is made only when `audit.wholeCatalog` is on. */
  readonly blind?: BlindReport;
  /** The bibs that the changes report names, by title control number. */
  readonly records: ReadonlyMap<string, RecordReference>;
  readonly files: readonly ExportFile[];
}

const NO_AUTHORITIES: Warning = {
  id: "no-authority-versions",
  message: "No authority records are loaded, so changed headings cannot be tracked.",
  standing: true,
};
const PART_OF_CATALOG: Warning = {
  id: "part-of-catalog",
  message: "Old forms were sought only in the bibs loaded so far. The rest of the catalog may have more.",
  standing: true,
};
const LOADED_MEANWHILE: Warning = {
  id: "loaded-during-audit",
  message: "Records were loaded during the audit, so bibs with an old form may be missing. Run this date again.",
};

export async function planAudit(
  { config, store, work }: AuditServices,
  { date, runId }: { date: IsoDate; runId: string },
): Promise<AuditPlan> {
  const window = windowFor(date, config.window);
  const folder = `audit/${date}-${digest(runId)}/`;
  const receipts = await readReceipts(store);
  const changes = await findAllChanges({ config, store }, window);
  const workspace = new Workspace(work, { folder });
  await workspace.clear();
  await workspace.write("changes", changes);
  const blind = config.audit.wholeCatalog && (unfinishedLoadWarning(receipts) ?? true);
  const segments = blind === true || changes.length > 0 ? config.audit.segments : 0;
  return { window, folder, segments, blind, loads: digestOfLoads(receipts), newAfter: newAfter(date, receipts) };
}

async function blindReport(
  workspace: Workspace,
  plan: AuditPlan,
  base: Report,
  receipts: readonly Receipt[],
): Promise<{ blind?: BlindReport; deletes?: DeletesFile }> {
  const unchecked = (warning: Warning): { blind: BlindReport } => ({
    blind: { ...base, checked: false, warnings: [warning], entries: [], withheld: 0, seeAlso: [] },
  });
  if (plan.blind !== true) return plan.blind ? unchecked(plan.blind) : {};
  if (digestOfLoads(receipts) !== plan.loads) return unchecked(notChecked("records were loaded during the audit"));
  if (base.records === 0) return unchecked(notChecked("no bibs are loaded"));
  const bibsMissing = missingLoads(receipts).length > 0;
  const { established, seeAlso, ...found } = await collectBlind(workspace, plan, { bibsMissing });
  if (established === 0) return unchecked(notChecked("no established headings are loaded"));
  return settleDeletes({
    base: { ...base, warnings: [...base.warnings, ...doubts(found.blind.length, established, receipts)] },
    seeAlso,
    ...found,
  });
}

/** Merges the segments' results into the reports and export files. Throws if any segment has left no result. */
export async function collectAudit(services: AuditServices, plan: AuditPlan): Promise<Audit> {
  const { config, store, work } = services;
  const workspace = new Workspace(work, plan);
  const changes = await workspace.read<Change[]>("changes");
  const segments: Outdated[][] = [];
  let bibs = 0;
  const keys = new KeysToCorrect();
  let overlong: readonly string[] = [];
  for (let index = 0; index < plan.segments; index++) {
    const segment = await workspace.read<BibSegment>(`bibs-${index}`);
    bibs += segment.bibs;
    overlong = overlong.concat(segment.overlong);
    for await (const some of workspace.readList<string>(segment.toCorrect)) keys.add(some);
    segments.push(await workspace.read<Outdated[]>(`outdated-${index}`));
  }
  const users = changes.map((): string[] => []);
  const records = new Map<string, RecordReference>();
  for (const bib of segments.flat().sort((a, b) => compareKeys(a.id, b.id))) {
    records.set(bib.titleControlNumber, bib.reference);
    for (const at of bib.changes) users[at]?.push(bib.titleControlNumber);
  }

  const receipts = await readReceipts(store);
  const base: Report = {
    ...plan.window,
    agency: ALL,
    records: bibs,
    checked: true,
    warnings: overlongWarnings(overlong, "is read only as far as that"),
  };
  const entries = changeEntries(changes, users);
  const checked =
    entries.length > 0 ||
    (await readCoverage(store)).size > 0 ||
    (!!config.national && (await readCoverage(nationalView(store))).size > 0);
  const tracker = await allTrackerFiles(services, changes, plan.window);
  const warnings = [
    ...troubledLoadWarnings(receipts, plan.window),
    ...reusedFormWarnings(changes, users),
    ...tracker.warnings,
    ...base.warnings,
  ];
  if (!checked) warnings.push(NO_AUTHORITIES);
  if (entries.length > 0 && !config.audit.wholeCatalog) warnings.push(PART_OF_CATALOG);
  if (changes.length > 0 && digestOfLoads(receipts) !== plan.loads) warnings.push(LOADED_MEANWHILE);
  const { blind, deletes } = await blindReport(workspace, plan, base, receipts);
  const files = [...tracker.files, keys.file(config), ...(deletes ? [deletes] : [])];
  return { changes: { ...base, checked, warnings, entries }, blind, records, files };
}

/** Runs every step in turn, in this process. The caller holds the lock of the run. */
export async function runAudit(services: AuditServices, date: IsoDate): Promise<Audit> {
  const plan = await planAudit(services, { date, runId: "local" });
  try {
    for (let index = 0; index < plan.segments; index++) await auditBibs(services, plan, index);
    for (let index = 0; index < plan.segments; index++) await auditAuthorities(services, plan, index);
    return await collectAudit(services, plan);
  } finally {
    await new Workspace(services.work, plan).clear();
  }
}
