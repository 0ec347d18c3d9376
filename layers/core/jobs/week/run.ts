import { dateIn, type IsoDate } from "../../calendar/dates.ts";
import { windowFor } from "../../calendar/window.ts";
import { checkFormat, requireCurrentFormat } from "../../catalog/format.ts";
import { noteRun } from "../../catalog/journal/journal.ts";
import { readReceipts } from "../../catalog/loads/receipts.ts";
import { ALL, type Config } from "../../config/schema.ts";
import { messageOf } from "../../input-error.ts";
import { notices } from "../../render/mail/notices.ts";
import type { reportFiles } from "../../render/site.ts";
import type { Warning } from "../../reports/report.ts";
import type { Week, WeekSummary } from "../../reports/types.ts";
import { lacksExport, NOTHING_LOADED } from "../../reports/week/load-warnings.ts";
import type { Audit } from "../audit/audit.ts";
import type { Services } from "../services.ts";
import { buildWeek, type OneOff } from "./build-week.ts";
import { forgetListings, noteListings } from "./first-listed.ts";
import { findGaps } from "./gaps/gaps.ts";
import { saveReported } from "./gaps/reported.ts";
import { doubtOfDate, droppedAgencies, isBackdated, repeatedExport } from "./gaps/slips.ts";
import { forgetSearch } from "./gaps/unreported.ts";
import { type Deliveries, NO_DELIVERIES, notify } from "./notify.ts";
import { authorityReports, authorityReportsOf, dropsHeadings } from "./past-reports.ts";
import { preparePublishing } from "./publish.ts";
import { believableWeeks, readStoredWeeks, saveWeek } from "./stored-weeks.ts";

export interface RunRequest {
  readonly date: IsoDate;
  /** Where the notices say the site is, ending in a slash; or false to send none. */
  readonly email: false | { readonly siteUrl: string };
  /** Runs the audit. If it throws, the weekly reports go out without changes and blind references. */
  readonly audit: () => Promise<Audit>;
  readonly oneOff?: OneOff;
  /** Makes the files of the reports, in place of `reportFiles`. */
  readonly render?: typeof reportFiles;
  /** Asks that everyone be mailed again. It is any text that names this request, so that a retry mails nobody twice. */
  readonly resend?: string;
  /** Works everything out, but writes and sends nothing. */
  readonly dryRun?: boolean;
  /** Today's date in the library's time zone, which by default is read from the clock. */
  readonly today?: IsoDate;
}

export interface RunResult extends Deliveries {
  readonly summary: WeekSummary;
  /** Why the audit failed, if it did. */
  readonly auditError?: string;
  /** Whether the date had been published before. */
  readonly rerun: boolean;
}

type RunServices = Omit<Services, "work">;

const AUDIT_FAILED: Warning = {
  id: "audit-failed",
  message:
    "The audit of the whole catalog failed, so changed headings, blind references and the heading tracker's files " +
    "are missing this week. The other reports are complete. Running this date again will add them.",
};

export const todayOf = ({ schedule }: Config): IsoDate => dateIn(schedule.timeZone, new Date());

/** Adds warnings to the agency ALL, whose page and notice are the admins'. */
function withAdminWarnings(week: Week, added: readonly Warning[]): Week {
  const agencies = week.summary.agencies.map((agency) =>
    agency.code === ALL ? { ...agency, warnings: [...added, ...agency.warnings] } : agency,
  );
  return { ...week, summary: { ...week.summary, agencies } };
}

/** The weekly job: select, build, publish, notify. Safe to repeat, for any date. */
export async function runWeek(services: RunServices, request: RunRequest): Promise<RunResult> {
  const { config, store, lock, log } = services;
  const { date, oneOff, dryRun, today = todayOf(config) } = request;
  await (dryRun ? requireCurrentFormat(store) : checkFormat(store, log));
  return lock.hold("run", async () => {
    const weeks = await readStoredWeeks(store);
    const before = weeks.find((week) => week.date === date);
    const others = weeks.filter((week) => week !== before);
    const backdated = isBackdated(date, weeks, today) || undefined;
    const doubt = doubtOfDate(date, today, backdated ?? false);
    if (doubt && !oneOff) log.warn(doubt);

    let auditError: string | undefined;
    const audit = await request.audit().catch((error: unknown) => {
      auditError = messageOf(error);
      log.warn(`The audit failed: ${auditError}`);
      return AUDIT_FAILED;
    });
    const window = windowFor(date, config.window);
    const followsAWeek = others.some((other) => other.date < date);
    const { files, ids, ...built } = await buildWeek(services, { window, audit, oneOff, followsAWeek });
    const empty =
      !oneOff &&
      ids.length === 0 &&
      !(await readReceipts(store)).some(({ tally }) => tally.bibs + tally.authorities > 0);
    const afresh = before !== undefined && (before.from !== window.from || before.through !== window.through);
    const covered = { summary: { ...built.week.summary, backdated }, ids, others };
    const gaps = oneOff ? undefined : await findGaps(services, covered, { today, afresh });
    const dropped = droppedAgencies(date, weeks, config);
    // A rerun must write the same pages when it is repeated, so only its operator is told.
    if (dropped && before) log.warn(dropped.message);
    const slips = [empty && NOTHING_LOADED, !before && dropped, await repeatedExport(store, covered)];
    const week = withAdminWarnings(built.week, [...slips.flatMap((slip) => slip || []), ...(gaps?.warnings ?? [])]);
    const { summary } = week;

    const publish = await preparePublishing(services, { week, files, today, render: request.render });
    // Whoever runs an old week by hand has seen that it lacks its export, and needs no more reminders.
    const isOld = (believableWeeks(others, today)[0]?.date ?? date) > date;
    const awaitsExport = (!empty && !isOld && lacksExport(summary)) || undefined;
    const save = async (): Promise<void> => {
      if (!gaps) return;
      if (afresh) await forgetSearch(store);
      await noteListings(store, authorityReportsOf(week));
      await saveReported(store, date, ids);
      const stored = { ...summary, awaitsExport, backdated };
      await saveWeek(store, stored);
      await gaps.save();
    };
    if (!dryRun && before && (await dropsHeadings(services.site, before, week))) {
      await forgetListings(
        store,
        date,
        authorityReports(services, others.filter((other) => other.date > date).reverse()),
      );
    }
    if (!dryRun && !oneOff) await noteRun(store, date);
    if (!dryRun) await publish(save);

    const result = { summary, auditError, rerun: before !== undefined };
    if (!request.email) return { ...result, ...NO_DELIVERIES };
    const admins = new Set(config.email.admins.map((address) => address.toLowerCase()));
    const all = notices(week, config, request.email.siteUrl).filter(({ to }) => !empty || admins.has(to.toLowerCase()));
    return { ...result, ...(await notify(services, all, { date, today, resend: request.resend, dryRun })) };
  });
}
