import { createHash, type Hash, randomUUID } from "node:crypto";
import { createReadStream, rmSync, type Stats, writeFileSync } from "node:fs";
import { type FileHandle, lstat, open, readFile, rename, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { InputError } from "../../input-error.ts";
import type { CorrectionSinks } from "../../jobs/correct/correct.ts";
import { spreadsheetName } from "../../jobs/correct/names.ts";
import { errorCode } from "./system-errors.ts";

// A file of MARC has no place to say who wrote it. So a hidden file beside it, the seal, has the checksums of what was
// written, and only a file that still has one of them is ever replaced.

const SEAL_TITLE = "Checksums of the files that authority-reports correct wrote here";
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const hiddenBeside = (path: string, ending: string): string => join(dirname(path), `.${basename(path)}.${ending}`);

const found = (path: string): Promise<Stats | undefined> =>
  lstat(path).catch((error) => (errorCode(error) === "ENOENT" ? undefined : Promise.reject(error)));

const leftAlone = (path: string, why: string): InputError =>
  new InputError(`${path} ${why}, so it was left alone. Give --out another name. Nothing was written.`);

async function checksumOf(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest("hex");
}

/** Refuses to replace an input, or anything but an earlier result. Returns the checksums of the earlier results. */
async function requireOurs(paths: readonly string[], seal: string, inputs: readonly string[]): Promise<string[]> {
  const sealed = await found(seal);
  const lines = sealed?.isFile() && sealed.size < 1000 ? (await readFile(seal, "utf8")).split("\n") : [];
  if (sealed && lines[0] !== SEAL_TITLE) throw leftAlone(seal, "was not written by this command");
  const read = await Promise.all(inputs.map((input) => stat(input)));
  const checksums: string[] = [];
  for (const path of paths) {
    const present = await found(path);
    if (!present) continue;
    if (!present.isFile()) throw leftAlone(path, `is ${present.isDirectory() ? "a folder" : "a link or a device"}`);
    if (read.some(({ dev, ino }) => dev === present.dev && ino === present.ino))
      throw leftAlone(path, "is one of the files to correct");
    if (present.size === 0) continue;
    const checksum = sealed && (await checksumOf(path));
    if (!checksum || !lines.includes(checksum))
      throw leftAlone(path, "was not written by this command, or has been changed since");
    checksums.push(checksum);
  }
  return checksums;
}

/** A file that is written under a hidden name, and gets its own only once it is whole. */
class Draft {
  readonly path: string;
  readonly draft: string;
  readonly hash: Hash = createHash("sha256");
  private file: FileHandle | undefined;

  constructor(path: string) {
    this.path = path;
    this.draft = hiddenBeside(path, `${randomUUID().slice(0, 8)}.part`);
  }

  async write(bytes: Uint8Array): Promise<void> {
    this.hash.update(bytes);
    try {
      this.file ??= await open(this.draft, "wx");
      // The pieces are small, so handing each to another thread would take longer than writing it.
      writeFileSync(this.file.fd, bytes);
    } catch (error) {
      throw Object.assign(error as Error, { path: this.path });
    }
  }

  async close(): Promise<void> {
    const { file } = this;
    this.file = undefined;
    await file?.datasync().finally(() => file.close());
  }
}

/** Runs `work`, which writes a corrected file and its spreadsheet. If it fails or is interrupted, neither is left. */
export async function saveCorrected<Result>(
  path: string,
  inputs: readonly string[],
  work: (sinks: CorrectionSinks) => Promise<Result>,
): Promise<Result> {
  const [paths, sealPath] = [[path, spreadsheetName(path)], hiddenBeside(path, "written")] as const;
  await requireOurs(paths, sealPath, inputs);
  const drafts = [new Draft(sealPath), new Draft(paths[1]), new Draft(path)] as const;
  const [seal, changes, records] = drafts;
  const discard = (): void => {
    for (const { draft } of drafts) rmSync(draft, { force: true });
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    // A folder that cannot be written to should be found out before the long work.
    await records.write(new Uint8Array());
    const result = await work({ records: (bytes) => records.write(bytes), changes: (bytes) => changes.write(bytes) });
    // The seal goes first and covers the earlier results too, so that a crash between the renames blocks no later try.
    const earlier = await requireOurs(paths, sealPath, inputs);
    await seal.write(
      Buffer.from([SEAL_TITLE, records.hash.digest("hex"), changes.hash.digest("hex"), ...earlier, ""].join("\n")),
    );
    for (const each of drafts) await each.close();
    for (const each of drafts) await rename(each.draft, each.path);
    return result;
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
    await Promise.allSettled(drafts.map((each) => each.close()));
    discard();
  }
}
