import { on } from "node:events";
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { posix } from "node:path";
import { Worker } from "node:worker_threads";
import type { Config } from "../../layers/core/config/schema.ts";
import { type AgencyWeek, agencyWeeksOf } from "../../layers/core/render/agency-week.ts";
import { bytesIn, type SiteFile } from "../../layers/core/render/output.ts";
import { reportFiles } from "../../layers/core/render/site.ts";
import type { Week } from "../../layers/core/reports/types.ts";

export interface SheetTask extends Omit<AgencyWeek, "reports"> {
  readonly json: readonly (readonly [report: string, bytes: Uint8Array])[];
  readonly paths: readonly string[];
}

/** The thread's answer to a task: the content of each path. */
type Made = ReadonlyMap<string, Uint8Array>;

/** The build puts the thread's script beside the command's. */
const SCRIPT = new URL("./sheet-thread.js", import.meta.url);

const isSheet = ({ path }: SiteFile): boolean => /\.(csv|xlsx)$/.test(path);
const isJson = ({ path }: SiteFile): boolean => path.endsWith(".json");

/**
 * Makes a large week's spreadsheets in a second thread, while this one makes the pages and text files. The thread works
 * from the JSON files, which have to be made anyway.
 */
export class SheetMaker {
  private readonly worker = new Worker(SCRIPT);
  private readonly answers = on(this.worker, "message");

  /** Starts the thread, unless there is no processor for it. */
  static start(): SheetMaker | undefined {
    return availableParallelism() > 1 && existsSync(SCRIPT) ? new SheetMaker() : undefined;
  }

  /** Gives the same files as `reportFiles`. Those of the thread come last, so that waiting for them holds up no other. */
  readonly render = (week: Week, config: Config): SiteFile[] => {
    const all = reportFiles(week, config);
    const [here, there] = [all.filter((file) => !isSheet(file) && !isJson(file)), [] as SiteFile[]];
    for (const { reports, ...agencyWeek } of agencyWeeksOf(week, config)) {
      const own = all.filter((file) => posix.dirname(file.path) === agencyWeek.folder);
      const json = own.filter(isJson).map(({ path, content }) => [path, bytesIn(content())] as const);
      here.push(...json.map(([path, bytes]) => ({ path, content: () => bytes })));
      there.push(
        ...this.order({
          ...agencyWeek,
          json: json.map(([path, bytes]) => [posix.basename(path, ".json"), bytes]),
          paths: own.filter(isSheet).map(({ path }) => path),
        }),
      );
    }
    return [...here, ...there];
  };

  async stop(): Promise<void> {
    await this.worker.terminate();
  }

  private order(task: SheetTask): SiteFile[] {
    this.worker.postMessage(task);
    let made: Made | undefined;
    const answered = this.answers.next().then(({ value }) => {
      [made] = (value ?? []) as [Made?];
      if (!made) throw new Error("The thread that makes the spreadsheets has stopped.");
    });
    // A failure is told when a file is awaited, which does not happen if the week cannot be published.
    answered.catch(() => {});
    return task.paths.map((path) => ({ path, ready: () => answered, content: () => made?.get(path) as Uint8Array }));
  }
}
