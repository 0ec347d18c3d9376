import pMap from "p-map";
import { InputError } from "../../input-error.ts";
import type { SiteFile } from "../../render/output.ts";
import type { Folder } from "../services.ts";

/** How many files are handled at once: enough to keep a network busy, without holding a heavy week in memory. */
export const FILES_AT_ONCE = 4;

const MOST_NAMED = 10;

/**
 * Writes the files. After a failure it waits for the writes under way, so that none lands once the run has given up its
 * lock.
 */
export async function writeAll(folder: Folder, files: readonly SiteFile[]): Promise<void> {
  const errors: unknown[] = [];
  const write = async (file: SiteFile): Promise<void> => {
    await file.ready?.();
    if (errors.length === 0) await folder.write(file.path, file.content());
  };
  await pMap(files, (file) => write(file).catch((error) => errors.push(error)), { concurrency: FILES_AT_ONCE });
  if (errors.length > 0) throw errors[0];
}

/** Says what stands in the way of writing a path: a link, a folder, or a file that is not ours. */
export async function obstacleAt(
  folder: Folder,
  path: string,
  isOurs: (bytes: Uint8Array) => boolean,
): Promise<string | undefined> {
  const obstacle = await folder.obstacle?.(path);
  if (obstacle) return obstacle;
  const bytes = await folder.read(path);
  if (!bytes || isOurs(bytes)) return undefined;
  return `${folder.nameOf?.(path) ?? path} was not written by authority-reports, or has been changed since`;
}

/** Throws an error that names the obstacles, if there are any. */
export function refuseObstacles(found: readonly (string | undefined)[]): void {
  const obstacles = [...new Set(found)].filter((obstacle) => obstacle !== undefined);
  if (obstacles.length === 0) return;
  const more = obstacles.length > MOST_NAMED ? ` There are ${obstacles.length - MOST_NAMED} more.` : "";
  throw new InputError(
    `${obstacles.slice(0, MOST_NAMED).join(".\n")}.\n` +
      `Nothing was written. Move what is in the way, or use another folder.${more}`,
  );
}
