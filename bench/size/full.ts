import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { CLI, inScratchFolder, measureNode } from "../measure.ts";
import { figures, job, load, USUAL } from "./catalog.ts";

// A full-size catalog: 5 million bibs and 2 million authority records. It needs 20 GB of disk.
//   BENCH_FOLDER  keeps the catalog in this folder, and uses it again if it is there.
//   BENCH_ONLY    names the jobs to measure, of week, audit, backlog and correct, with commas between.
//   BENCH_BIBS    makes a smaller catalog, with this many bibs.

const BIBS = Number(process.env.BENCH_BIBS ?? 5_000_000);
/** The catalog is loaded from seven files of one size. */
const FILES = ["authorities", "authorities", "bibs", "bibs", "bibs", "bibs", "bibs"] as const;
const IN_FILE = Math.ceil(BIBS / 5);

async function write(kind: "bibs" | "authorities", file: string, count: number, from: number): Promise<string> {
  const script = join(import.meta.dirname, "write-copies.ts");
  await promisify(execFile)(process.execPath, ["--import", "tsx", script, kind, file, `${count}`, `${from}`]);
  return file;
}

/** Loads the catalog, and returns the figures. To save time, the next file is written during each load. */
async function build(folder: string, data: string): Promise<string[]> {
  const fileAt = (at: number): Promise<string> => {
    const [kind, file] = [FILES[at], join(folder, `records-${at}.mrc`)];
    return kind
      ? write(kind, file, IN_FILE, (at - FILES.indexOf(kind)) * IN_FILE)
      : write("bibs", file, USUAL.records, 0);
  };
  const lines: string[] = [];
  let next = fileAt(0);
  for (const [at, kind] of FILES.entries()) {
    const file = await next;
    next = fileAt(at + 1);
    lines.push(told(`load of ${IN_FILE} ${kind}: ${figures(load(data, [file], "2001-01-01"))}`));
  }
  load(data, [await next], USUAL.cataloged);
  return [...lines, `${(statSync(join(data, "catalog.sqlite")).size / 1e9).toFixed(1)} GB on disk`];
}

/** Shows a figure as soon as it is known, since the whole benchmark is long. */
function told(line: string): string {
  console.error(`  ... ${line}`);
  return line;
}

const JOBS: Record<string, (data: string) => string | Promise<string>> = {
  week: (data) => `week of ${USUAL.records}: ${figures(job("week", data, USUAL.date, 3))}`,
  audit(data) {
    const both = job("both", data, USUAL.date, 1);
    return `that week with the audit: ${figures(both)}, ${both.blind} blind headings`;
  },
  backlog(data) {
    const measured = measureNode([CLI, "backlog", "--data", data, "--date", USUAL.date]);
    return `backlog: ${figures(measured)}, ${/[\d,]+(?= headings? to work on)/.exec(measured.output)?.[0]} entries`;
  },
  correct: (data) =>
    inScratchFolder(async (folder) => {
      const input = await write("bibs", join(folder, "export.mrc"), IN_FILE, 2 * IN_FILE);
      const measured = measureNode([CLI, "correct", input, "--all", "--out", join(folder, "out.mrc"), "--data", data]);
      return `correct --all on ${IN_FILE} bibs: ${figures(measured)}, ${Math.round(IN_FILE / measured.seconds)} a second`;
    }),
};

async function measure(folder: string): Promise<string[]> {
  const names = process.env.BENCH_ONLY?.split(",") ?? Object.keys(JOBS);
  const jobs = names.map((name) => {
    if (!JOBS[name]) throw new Error(`BENCH_ONLY names ${name}. Choose from ${Object.keys(JOBS).join(", ")}.`);
    return JOBS[name];
  });
  const [data, loads] = [join(folder, `catalog-${BIBS}`), join(folder, `loads-${BIBS}.txt`)];
  mkdirSync(folder, { recursive: true });
  if (!existsSync(loads)) {
    if (existsSync(data)) throw new Error(`${data} was not finished. Remove it, or name another BENCH_FOLDER.`);
    writeFileSync(loads, (await build(folder, data)).join("\n"));
  }
  const lines = readFileSync(loads, "utf8").split("\n");
  for (const each of jobs) lines.push(told(await each(data)));
  return lines;
}

/** Times the load of a full-size catalog, and then a week, that week with its audit, the backlog, and `correct`. */
export function benchFull(): Promise<string[]> {
  const kept = process.env.BENCH_FOLDER;
  return kept ? measure(resolve(kept)) : inScratchFolder(measure);
}
