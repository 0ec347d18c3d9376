import { realpath } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import type { Command } from "commander";
import { hasCatalog } from "../../layers/core/adapters/local/data-folder.ts";
import { DiskFolder } from "../../layers/core/adapters/local/disk-folder.ts";
import { NO_LOCK } from "../../layers/core/adapters/local/file-lock.ts";
import { MemoryFolder } from "../../layers/core/adapters/local/memory-folder.ts";
import { MemoryStore } from "../../layers/core/adapters/local/store/memory-store.ts";
import { SqliteStore } from "../../layers/core/adapters/local/store/sqlite-store.ts";
import { addDays, type IsoDate } from "../../layers/core/calendar/dates.ts";
import { inWindow, latestWeekday, windowFor } from "../../layers/core/calendar/window.ts";
import { scanBibs } from "../../layers/core/catalog/bibs/stored-bibs.ts";
import { addTallies, type Tally } from "../../layers/core/catalog/loads/tally.ts";
import type { Config } from "../../layers/core/config/schema.ts";
import { InputError } from "../../layers/core/input-error.ts";
import { runAudit } from "../../layers/core/jobs/audit/audit.ts";
import { DatedFiles } from "../../layers/core/jobs/files/dated-files.ts";
import type { GivenDates } from "../../layers/core/jobs/load/dating.ts";
import type { Services } from "../../layers/core/jobs/services.ts";
import { NO_FIELDS } from "../../layers/core/jobs/week/gaps/reported.ts";
import { runWeek } from "../../layers/core/jobs/week/run.ts";
import { otherDatesWarning } from "../../layers/core/reports/week/gap-warnings.ts";
import { type CommonOptions, command, configFrom, dateFlag, EXIT_FAILED, EXIT_REJECTED, today } from "../command.ts";
import {
  type DateOptions,
  decisionsLast,
  givenDates,
  loadFile,
  withFileArguments,
  withInputFiles,
} from "../load-files.ts";
import { configForReport, type OneOffSyncFlags, withLookUps } from "../national/one-off.ts";
import { describeLoad, describeWeek, warnOfWeek } from "../summaries.ts";
import { log, print, tell } from "../terminal.ts";
import { FEWEST_BYTES_TO_TUNE, skipTeardown, tuneForShortJob } from "../tune-engine.ts";
import { SheetMaker } from "./sheet-maker.ts";

interface ReportOptions extends CommonOptions, DateOptions, OneOffSyncFlags {
  readonly out: string;
  readonly date?: string;
  readonly exports?: string;
}

/**
 * With more input than this, the catalog is kept in a scratch file and not in memory. The limit allows for compressed
 * files, which may hold ten times their size.
 */
const MOST_BYTES_IN_MEMORY = 100_000_000;

const HELP = `
Keeps no catalog and sends no mail. With no date cataloged in the files or flags, every record counts
as this week's. Add a file of authority records to get flips and suggestions, or --sync to have the
headings looked up at the Library of Congress. Its answers are kept in the data folder.

Examples:
  authority-reports report week.mrc authorities.mrc --out reports
  authority-reports report week.mrc --out reports --sync --contact systems@example.edu`;

export function reportCommand(): Command {
  return withFileArguments(command("report", "Make reports straight from files, in one go"))
    .requiredOption("--out <dir>", "folder for the site")
    .option("--date <date>", "report date (default: the latest scheduled day, or one that covers --cataloged)")
    .option("--exports <dir>", "folder for corrections and rejected records (default: not kept)")
    .option("--sync", "first ask the national files about the headings")
    .option("--contact <address>", "the mail address that --sync gives the publishers (default: national.contact)")
    .addHelpText("after", HELP)
    .action(report);
}

/** Returns the latest scheduled day, or else the first whose week covers the date given by `--cataloged`. */
function defaultDate(config: Config, { cataloged }: GivenDates): IsoDate {
  const latest = latestWeekday(config.schedule.day, today(config));
  if (!cataloged || cataloged === "NEVER" || inWindow(windowFor(latest, config.window), cataloged)) return latest;
  return latestWeekday(config.schedule.day, addDays(cataloged, config.window.throughDaysBefore + 6));
}

/** Refuses the site or exports of a lasting catalog, whose weeks a one-off report would overwrite. */
function refuseDataFolder(flag: string, folder: string | undefined): void {
  const path = resolve(folder ?? ".");
  if (folder === undefined || !["site", "exports"].includes(basename(path)) || !hasCatalog(dirname(path))) return;
  throw new InputError(`${flag}: ${folder} belongs to the catalog beside it. Use another folder, or "load" and "run".`);
}

/** Refuses to replace a file that is being read, even one that an earlier report wrote. */
async function refuseOwnInput(services: Services, date: IsoDate, names: readonly string[]): Promise<void> {
  const real = (path: string): Promise<string> => realpath(path).catch(() => path);
  const { paths } = await DatedFiles.open(services, "exports", date);
  const replaced = await Promise.all(paths.map((path) => real(services.exports.nameOf?.(path) ?? path)));
  for (const name of names) {
    if (!replaced.includes(await real(name))) continue;
    throw new InputError(
      `${name} would be replaced by this report. Nothing was written. Give --exports another folder.`,
    );
  }
}

/** Counts the bibs by date cataloged. */
async function countByDay({ store }: Services): Promise<Map<IsoDate, number>> {
  const counts = new Map<IsoDate, number>();
  for await (const bibs of scanBibs(store, { index: 0, count: 1 }, NO_FIELDS)) {
    for (const { cataloged: day } of bibs) if (day && day !== "NEVER") counts.set(day, (counts.get(day) ?? 0) + 1);
  }
  return counts;
}

async function report(names: string[], options: ReportOptions): Promise<void> {
  const config = configForReport(await configFrom(options), options);
  const given = await givenDates(options, config);
  const date = dateFlag(options.date, "--date", config) ?? defaultDate(config, given);
  refuseDataFolder("--out", options.out);
  refuseDataFolder("--exports", options.exports);
  await withInputFiles(names, async (files, scratch) => {
    const bytes = files.reduce((sum, file) => sum + file.bytes, 0);
    const small = bytes <= MOST_BYTES_IN_MEMORY;
    if (small) tuneForShortJob();
    const database = small ? undefined : new SqliteStore(join(scratch, "catalog.sqlite"));
    const services = {
      config,
      log,
      store: database ?? new MemoryStore(),
      site: new DiskFolder(options.out, { durable: false }),
      exports: options.exports === undefined ? new MemoryFolder() : new DiskFolder(options.exports),
      work: new MemoryFolder(),
      mailer: { send: () => Promise.reject(new Error("a one-off report sends no mail")) },
      lock: NO_LOCK,
    };
    let sheets: SheetMaker | undefined;
    try {
      await refuseOwnInput(services, date, names);
      const tallies: Tally[] = [];
      // The loads are dated inside the window, so that differing versions of a record show as this week's changes.
      const asOf = windowFor(date, config.window).through;
      for (const file of await decisionsLast(files)) {
        const { tally } = await loadFile(services, file, { ...given, asOf });
        tallies.push(tally);
        tell(describeLoad(file.name, tally, config));
      }
      if (small && bytes >= FEWEST_BYTES_TO_TUNE) sheets = SheetMaker.start();
      const { bibs, undated, unreadDates, rejected } = addTallies(tallies);
      const oneOff = {
        everyRecord: !given.dates && bibs > 0 && undated === bibs && unreadDates === 0,
        keepsExports: options.exports !== undefined,
        otherDates: async (covered: number) =>
          covered < bibs - undated
            ? otherDatesWarning(windowFor(date, config.window), await countByDay(services), config)
            : undefined,
      };
      const { summary, auditError } = await withLookUps(
        services,
        options.data,
        { date, everyRecord: oneOff.everyRecord },
        (all) => runWeek(all, { date, email: false, oneOff, render: sheets?.render, audit: () => runAudit(all, date) }),
      );
      warnOfWeek(summary);
      print(describeWeek(summary));
      print(`Pages: ${join(options.out, date, "index.html")}`);
      if (small && !config.national) skipTeardown();
      if (rejected > 0) process.exitCode = EXIT_REJECTED;
      if (auditError !== undefined) process.exitCode = EXIT_FAILED;
    } finally {
      await sheets?.stop();
      database?.close();
    }
  });
}
