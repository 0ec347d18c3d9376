import { createHash } from "node:crypto";
import pMap from "p-map";
import type { IsoDate } from "../../calendar/dates.ts";
import { blocksIn, type FileContent, type SiteFile } from "../../render/output.ts";
import type { Folder, Services } from "../services.ts";
import { isOurPage, releasedExportFiles, releasedSiteFiles } from "./recognize.ts";
import { FILES_AT_ONCE, obstacleAt, refuseObstacles, writeAll } from "./write-files.ts";

/** Stored format: one file that we wrote, or are about to write. */
interface Entry {
  /** Who published it, such as `run`. Each publisher clears away only its own old files. */
  readonly by: string;
  /** The hash of its content. A page has none, since it is known by its content; nor has a file not yet written. */
  readonly hash?: string;
}

const HEADER = "Files written by authority-reports, which replaces and removes no others.\n";

/** The hash only has to notice an accident, so the fastest will do. */
const hashOf = (content: string | Uint8Array): string => createHash("sha1").update(content).digest("hex");

function* hashedBlocks(content: FileContent, done: (hash: string) => void): Iterable<Uint8Array> {
  const hash = createHash("sha1");
  for (const block of blocksIn(content)) {
    hash.update(block);
    yield block;
  }
  done(hash.digest("hex"));
}

/** Passes content on, and tells `done` its hash once all of it has been taken. */
function hashed(content: FileContent, done: (hash: string) => void): FileContent {
  if (typeof content !== "string" && !(content instanceof Uint8Array)) return hashedBlocks(content, done);
  done(hashOf(content));
  return content;
}

/**
 * Our files under one date of the site or the exports. A list of them is kept in the same folder, so that it also
 * serves a one-off report, which has no catalog. To publish, call `obstacles`, `claim`, `write` and `finish` in that
 * order, while holding the lock of the run.
 */
export class DatedFiles {
  private readonly folder: Folder;
  private readonly listPath: string;
  private readonly entries = new Map<string, Entry>();
  private readonly hashes = new Map<string, string>();

  private constructor(folder: Folder, listPath: string) {
    this.folder = folder;
    this.listPath = listPath;
  }

  /** Reads the list of a date's files. Where there is none, it looks for files that the first release wrote. */
  static async open(
    folders: Pick<Services, "site" | "exports">,
    name: "site" | "exports",
    date: IsoDate,
  ): Promise<DatedFiles> {
    const folder = folders[name];
    const files = new DatedFiles(folder, `.authority-reports/${date}.${name}`);
    let list: Record<string, Entry> | undefined;
    const read = (bytes: Uint8Array): boolean => {
      list = parseList(Buffer.from(bytes).toString());
      // A power cut can leave a list empty.
      return list !== undefined || bytes.length === 0;
    };
    refuseObstacles([await obstacleAt(folder, files.listPath, read)]);
    for (const [path, entry] of Object.entries(list ?? {})) {
      if (path.startsWith(`${date}/`) && !path.includes("/../")) files.entries.set(path, entry);
    }
    if (list) return files;
    const released =
      name === "site" ? releasedSiteFiles(folder, date) : releasedExportFiles(folder, folders.site, date);
    for (const path of await released) files.entries.set(path, { by: "run" });
    return files;
  }

  /** The paths of the files, whoever published them. */
  get paths(): string[] {
    return [...this.entries.keys()];
  }

  /** Says, for each path, what stands in the way of writing it. */
  obstacles(paths: readonly string[]): Promise<(string | undefined)[]> {
    const obstacle = async (path: string): Promise<string | undefined> =>
      (await this.isUnchanged(path)) ? undefined : obstacleAt(this.folder, path, (bytes) => this.isOurs(path, bytes));
    return pMap(paths, obstacle, { concurrency: FILES_AT_ONCE });
  }

  /** Whether a listed file is seen to be ours without being read whole. One on the whole catalog may be very large. */
  private async isUnchanged(path: string): Promise<boolean> {
    const entry = this.entries.get(path);
    if (!entry || path.endsWith(".html") || !this.folder.blocks || (await this.folder.obstacle?.(path))) return false;
    if (entry.hash === undefined) return true;
    const hash = createHash("sha1");
    for await (const block of this.folder.blocks(path)) hash.update(block);
    return hash.digest("hex") === entry.hash;
  }

  /** Lists paths before they are written, so that the files of a killed run are known to be ours. */
  async claim(by: string, paths: readonly string[]): Promise<void> {
    for (const path of paths) this.entries.set(path, { by });
    await this.save();
  }

  write(files: readonly SiteFile[]): Promise<void> {
    const hashing = ({ path, ready, content }: SiteFile): SiteFile => ({
      path,
      ready,
      content: () => (path.endsWith(".html") ? content() : hashed(content(), (hash) => this.hashes.set(path, hash))),
    });
    return writeAll(this.folder, files.map(hashing));
  }

  /** Removes what this publisher wrote before and has not written now, since that is out of date. */
  async finish(by: string, written: readonly string[]): Promise<void> {
    const kept = new Set(written);
    for (const path of kept) this.entries.set(path, { by, hash: this.hashes.get(path) });
    await this.remove(this.paths.filter((path) => this.entries.get(path)?.by === by && !kept.has(path)));
  }

  /** Removes every file of ours but those that `stays`, and returns how many there were. */
  async clear(stays: (path: string) => boolean = () => false): Promise<number> {
    // The first release's files vouch for each other, so they are listed before any goes.
    await this.save();
    return this.remove(this.paths.filter((path) => !stays(path)));
  }

  /** Removes listed files, but leaves any that somebody has changed or replaced. */
  private async remove(paths: readonly string[]): Promise<number> {
    const obstacles = await this.obstacles(paths);
    const ours = paths.filter((_, at) => !obstacles[at]);
    for (const path of ours) await this.folder.remove(path);
    for (const path of paths) this.entries.delete(path);
    await this.save();
    return ours.length;
  }

  private isOurs(path: string, bytes: Uint8Array): boolean {
    const entry = this.entries.get(path);
    if (!entry) return false;
    if (bytes.length === 0) return true;
    return path.endsWith(".html") ? isOurPage(bytes) : entry.hash === undefined || entry.hash === hashOf(bytes);
  }

  private save(): Promise<void> {
    if (this.entries.size === 0) return this.folder.remove(this.listPath);
    const sorted = [...this.entries].sort(([a], [b]) => (a < b ? -1 : 1));
    return this.folder.write(this.listPath, `${HEADER}${JSON.stringify(Object.fromEntries(sorted))}\n`);
  }
}

function parseList(text: string): Record<string, Entry> | undefined {
  try {
    return text.startsWith(HEADER) ? (JSON.parse(text.slice(HEADER.length)) as Record<string, Entry>) : undefined;
  } catch {
    return undefined;
  }
}
