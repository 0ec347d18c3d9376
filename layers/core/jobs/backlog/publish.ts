import type { IsoDate } from "../../calendar/dates.ts";
import { readReceipts } from "../../catalog/loads/receipts.ts";
import { ALL } from "../../config/schema.ts";
import { type CatalogReports, partFiles, partPaths } from "../../render/backlog-files.ts";
import { pagesLeadingToBacklog } from "../../render/pages/backlog-links.ts";
import { sharedFiles } from "../../render/site.ts";
import { MOST_ROWS } from "../../render/views/view.ts";
import { backlogBuilder } from "../../reports/backlog/build.ts";
import type { BacklogEntry, BacklogSummary, ReportInParts } from "../../reports/backlog/types.ts";
import { addReach, noReach, reachWarnings } from "../../reports/backlog/warnings.ts";
import { duplicatesBuilder } from "../../reports/duplicates/build.ts";
import { type LongList, Packer } from "../../reports/long-list.ts";
import type { Warning } from "../../reports/report.ts";
import type { RecordReference } from "../../reports/types.ts";
import { troubledLoadWarnings } from "../../reports/week/load-warnings.ts";
import { overlongWarnings } from "../../reports/week/overlong.ts";
import { KeysToCorrect } from "../audit/to-correct.ts";
import { digestOfLoads, Workspace } from "../audit/workspace.ts";
import { DatedFiles } from "../files/dated-files.ts";
import { sharedObstacles } from "../files/shared-files.ts";
import { refuseObstacles, writeAll } from "../files/write-files.ts";
import type { Services } from "../services.ts";
import type { ExportFile } from "../week/correction-files.ts";
import { indexFiles, pathsOf, readWeeks } from "../week/publish.ts";
import { todayOf } from "../week/run.ts";
import { believableWeeks, newestFirst } from "../week/stored-weeks.ts";
import { BACKLOG, leadToBacklog } from "./beside-week.ts";
import {
  duplicatesInOrder,
  type Gathered,
  mostUsedFirst,
  type Ranked,
  type RankedHeading,
  readScans,
} from "./gather.ts";
import { MOST_WANTED, saveWanted, type WantedHeading } from "./national-needs.ts";
import type { BacklogPlan } from "./plan.ts";
import { mergeRuns } from "./runs.ts";
import { readBacklogs, saveBacklog } from "./stored-backlogs.ts";
import { readShares } from "./survey.ts";

export type BacklogServices = Pick<Services, "config" | "store" | "work" | "site" | "exports" | "lock" | "log">;

export interface PublishOptions {
  readonly today?: IsoDate;
  /** How many entries a CSV or JSON file holds. By default that is half of what a spreadsheet can open. */
  readonly entriesInPart?: number;
}

export interface BacklogResult {
  readonly summary: BacklogSummary;
  readonly previous?: Pick<BacklogSummary, "date" | "backlog" | "fields">;
  readonly warnings: readonly Warning[];
}

const LOADED_MEANWHILE: Warning = {
  id: "loaded-during-backlog",
  message: "Records were loaded while the catalog was being read, so the counts may be off. Make the backlog again.",
};
const PART_OF_CATALOG: Warning = {
  id: "part-of-catalog",
  message: "Only the bibs loaded so far were judged. Once every bib is loaded, set audit.wholeCatalog.",
  standing: true,
};
const NO_AUTHORITIES: Warning = { id: "no-authorities", message: "No authority records are loaded.", standing: true };

/** The findings that an answer from a national file may change. */
const OPEN_FINDINGS: readonly BacklogEntry["finding"][] = ["record-available", "has-suggestion", "not-looked-up"];

const sum = (counts: readonly number[]): number => counts.reduce((total, count) => total + count, 0);

/** Makes both reports, as yet without their entries, and the list of bibs to correct. */
async function addUp(
  services: BacklogServices,
  plan: BacklogPlan,
  gathered: readonly Gathered[],
  size: number,
): Promise<{ reports: CatalogReports; toCorrect: ExportFile }> {
  const { config, store, work } = services;
  const workspace = new Workspace(work, plan);
  const scans = await readScans(workspace, plan);
  const keys = new KeysToCorrect();
  for await (const some of workspace.readList<string>(scans.flatMap(({ toCorrect }) => toCorrect))) keys.add(some);
  const toCorrect = keys.file(config);
  const reach = scans.map((scan) => scan.reach).reduce(addReach, noReach());
  const { bibs, judged, inOrder, notJudged } = reach;
  const findings: Gathered["findings"] = {};
  for (const [id, count] of gathered.flatMap((each) => Object.entries(each.findings)).sort()) {
    findings[id as BacklogEntry["finding"]] = (findings[id as BacklogEntry["finding"]] ?? 0) + count;
  }

  const receipts = await readReceipts(store);
  const doubts = troubledLoadWarnings(receipts, { ...plan.window, from: "0000-01-01" });
  if (digestOfLoads(receipts) !== plan.loads) doubts.push(LOADED_MEANWHILE);
  const base = (checked: boolean, warnings: Warning[], total: number): Omit<ReportInParts<never>, "entries"> => ({
    ...plan.window,
    agency: ALL,
    records: bibs,
    checked,
    warnings: [...doubts, ...warnings],
    total,
    part: 1,
    parts: Math.ceil(total / size) || 1,
  });
  const warnings = reachWarnings(reach, await readShares(workspace, plan));
  warnings.push(...overlongWarnings(scans.flatMap(({ overlong }) => overlong)));
  if (!config.audit.wholeCatalog) warnings.push(PART_OF_CATALOG);
  const kept = sum(gathered.map((each) => each.kept));
  const authorities = sum(scans.map((scan) => scan.authorities));
  const countOf = (kind: keyof Gathered["kinds"]): number => sum(gathered.map((each) => each.kinds[kind]));
  const kinds = { "same-heading": countOf("same-heading"), "reference-is-heading": countOf("reference-is-heading") };
  const last = (await readBacklogs(store)).find(({ date, backlog }) => date < plan.window.date && backlog !== null);
  const reports: CatalogReports = {
    backlog: {
      ...base(judged > 0, warnings, sum(Object.values(findings)) + kept),
      fields: { judged, inOrder, notJudged },
      findings,
      kept,
      toCorrect: toCorrect.records,
      previous: last && { date: last.date, backlog: last.backlog, fields: last.fields },
      entries: [],
    },
    duplicates: {
      ...base(authorities > 0, authorities > 0 ? [] : [NO_AUTHORITIES], sum(Object.values(kinds))),
      authorities,
      kinds,
      entries: [],
    },
  };
  return { reports, toCorrect };
}

/** Cuts a merged list into parts, of which there is always one. Only one is held at a time, compressed. */
async function* inParts<Row extends Ranked<unknown>>(
  lots: AsyncIterable<Row[]>,
  size: number,
  see?: (row: Row) => void,
): AsyncIterable<[part: number, entries: LongList<Row["entry"]>]> {
  let [part, packer] = [1, new Packer<Row["entry"]>()];
  for await (const rows of lots) {
    for (const row of rows) {
      if (packer.length === size) {
        yield [part++, packer.list()];
        packer = new Packer();
      }
      see?.(row);
      packer.add(row.entry);
    }
  }
  yield [part, packer.list()];
}

/** Notes what the page's links and the national look-ups need of the first entries. */
class Top {
  readonly records = new Map<string, RecordReference>();
  readonly wanted: WantedHeading[] = [];
  private seen = 0;

  see({ entry, key, examples = [] }: RankedHeading): void {
    for (const { number, catkey, controlNumber = number } of this.seen++ < MOST_ROWS ? examples : [])
      this.records.set(number, { catkey, controlNumber });
    const isOpen = OPEN_FINDINGS.includes(entry.finding) && !entry.national?.heading && !entry.decision;
    if (isOpen && key && examples[0] && this.wanted.length < MOST_WANTED)
      this.wanted.push([key, examples[0].id, entry.records]);
  }
}

/** Merges and publishes the reports. The caller holds the lock of the run. Throws if any step has left no result. */
export async function publishHoldingLock(
  services: BacklogServices,
  plan: BacklogPlan,
  { today = todayOf(services.config), entriesInPart = 500_000 }: PublishOptions,
): Promise<BacklogResult> {
  const { config, store, site, work } = services;
  const { date } = plan.window;
  const workspace = new Workspace(work, plan);
  const gathered: Gathered[] = [];
  for (let index = 0; index < plan.segments; index++) gathered.push(await workspace.read(`gathered-${index}`));
  const { reports, toCorrect } = await addUp(services, plan, gathered, entriesInPart);
  const { backlog, duplicates } = reports;
  const summary: BacklogSummary = {
    date,
    records: backlog.records,
    ...backlogBuilder.counts(backlog),
    ...duplicatesBuilder.counts(duplicates),
    fields: backlog.fields,
    toCorrect: toCorrect.records,
  };

  const weeks = await readWeeks(store);
  const others = (await readBacklogs(store)).filter((other) => other.date !== date && !other.pruned);
  const backlogs = [...others, summary].sort(newestFirst);
  const [shared, indexes] = [sharedFiles(config), indexFiles(weeks, backlogs, config, today)];
  const [paths, listPath] = [partPaths(reports), `${date}/${toCorrect.name}`];
  const exports = await DatedFiles.open(services, "exports", date);
  const pages = await DatedFiles.open(services, "site", date);
  refuseObstacles([
    ...(await sharedObstacles(site, pathsOf([...indexes, ...shared]))),
    ...(await exports.obstacles([listPath])),
    ...(await pages.obstacles([...paths, ...pagesLeadingToBacklog(date)])),
  ]);

  await exports.claim(BACKLOG, [listPath]);
  await pages.claim(BACKLOG, paths);
  await exports.write([{ path: listPath, content: () => toCorrect.content }]);
  await exports.finish(BACKLOG, [listPath]);
  await writeAll(site, shared);
  const top = new Top();
  const headings = mergeRuns(
    workspace,
    gathered.flatMap((each) => each.backlog),
    mostUsedFirst,
  );
  for await (const [part, entries] of inParts(headings, entriesInPart, (row) => top.see(row)))
    await pages.write(
      partFiles("backlog", { ...reports, backlog: { ...backlog, part, entries } }, config, top.records),
    );
  const conflicts = mergeRuns(
    workspace,
    gathered.flatMap((each) => each.duplicates),
    duplicatesInOrder,
  );
  for await (const [part, entries] of inParts(conflicts, entriesInPart))
    await pages.write(partFiles("duplicates", { ...reports, duplicates: { ...duplicates, part, entries } }, config));
  await leadToBacklog(services, pages, summary, { hasWeek: weeks.some((week) => week.date === date) });
  if (believableWeeks(backlogs, today)[0] === summary) await saveWanted(store, { date, headings: top.wanted });
  await saveBacklog(store, summary);
  await writeAll(site, indexes);
  await pages.finish(BACKLOG, paths);
  return { summary, previous: backlog.previous, warnings: backlog.warnings };
}
