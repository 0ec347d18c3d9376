import type { IsoDate } from "../../calendar/dates.ts";
import type { Store } from "../../catalog/store.ts";
import type { Config } from "../../config/schema.ts";
import { bytesIn, type SiteFile } from "../../render/output.ts";
import { pagesLeadingToBacklog, withBacklogLinks } from "../../render/pages/backlog-links.ts";
import { latestBacklogFiles } from "../../render/pages/latest.ts";
import { reportFiles, sharedFiles, siteIndexFiles, weekIndexFiles } from "../../render/site.ts";
import type { BacklogSummary } from "../../reports/backlog/types.ts";
import type { Week, WeekSummary } from "../../reports/types.ts";
import { withEarlierKeys } from "../audit/to-correct.ts";
import { readBacklogsOnSite } from "../backlog/stored-backlogs.ts";
import { DatedFiles } from "../files/dated-files.ts";
import { sharedObstacles } from "../files/shared-files.ts";
import { refuseObstacles, writeAll } from "../files/write-files.ts";
import type { Services } from "../services.ts";
import type { ExportFile } from "./correction-files.ts";
import { believableWeeks, newestFirst, readStoredWeeks } from "./stored-weeks.ts";

/** The name under which a run's files are listed. Other commands that publish under a date use names of their own. */
const RUN = "run";

/** Every week that is on the site, newest first. */
export async function readWeeks(store: Store): Promise<WeekSummary[]> {
  return (await readStoredWeeks(store)).filter(({ pruned }) => !pruned);
}

/** The list of weeks and the bookmarks, for the weeks and backlogs that are on the site. */
export function indexFiles(
  history: readonly WeekSummary[],
  backlogs: readonly BacklogSummary[],
  config: Config,
  today: IsoDate,
): SiteFile[] {
  const weeks = believableWeeks(history, today);
  const believable = new Set(believableWeeks([...weeks, ...backlogs].sort(newestFirst), today).map(({ date }) => date));
  const newest = backlogs.find(({ date }) => believable.has(date)) ?? backlogs.at(-1);
  return [
    ...siteIndexFiles(history, config, weeks, backlogs),
    ...(newest ? latestBacklogFiles(newest.date, config) : []),
  ];
}

export const pathsOf = (files: readonly SiteFile[]): string[] => files.map(({ path }) => path);

interface Publication {
  readonly week: Week;
  readonly files: readonly ExportFile[];
  readonly today: IsoDate;
  readonly render?: typeof reportFiles;
}

/**
 * Makes sure that a week's files would replace nothing but our own, and returns the function that writes them. That
 * calls `save` once the week's own files are written, and before the list of weeks leads to them.
 */
export async function preparePublishing(
  services: Pick<Services, "config" | "store" | "site" | "exports">,
  { week: built, files: own, today, render = reportFiles }: Publication,
): Promise<(save: () => Promise<void>) => Promise<void>> {
  const { config, store, site } = services;
  const { date } = built.summary;
  const backlogs = await readBacklogsOnSite(store);
  const backlog = backlogs.find((each) => each.date === date);
  const files = backlog ? await withEarlierKeys(services, date, own) : own;
  const week =
    backlog && built.exports.length > 0
      ? { ...built, exports: files.map(({ name, records }) => ({ name, records })) }
      : built;
  const history = [...(await readWeeks(store)).filter((other) => other.date !== date), week.summary].sort(newestFirst);
  const privateFiles = files.map(({ name, content }) => ({ path: `${date}/${name}`, content: () => content }));
  const reports = render(week, config);
  const weekIndexes = weekIndexFiles(week, history, config).map((file) =>
    backlog && pagesLeadingToBacklog(date).includes(file.path)
      ? { ...file, content: () => withBacklogLinks(bytesIn(file.content()).toString(), file.path, backlog) }
      : file,
  );
  const shared = sharedFiles(config);
  const siteIndexes = indexFiles(history, backlogs, config, today);
  const [exportPaths, pagePaths] = [pathsOf(privateFiles), pathsOf([...reports, ...weekIndexes])];

  const exports = await DatedFiles.open(services, "exports", date);
  const pages = await DatedFiles.open(services, "site", date);
  refuseObstacles([
    ...(await sharedObstacles(site, pathsOf([...siteIndexes, ...shared]))),
    ...(await exports.obstacles(exportPaths)),
    ...(await pages.obstacles(pagePaths)),
  ]);

  return async (save) => {
    await exports.claim(RUN, exportPaths);
    await pages.claim(RUN, pagePaths);
    await exports.write(privateFiles);
    await exports.finish(RUN, exportPaths);
    // Reports go before the pages that link to them, so that no link is ever broken.
    await writeAll(site, shared);
    await pages.write(reports);
    await pages.write(weekIndexes);
    await save();
    await writeAll(site, siteIndexes);
    await pages.finish(RUN, pagePaths);
  };
}
