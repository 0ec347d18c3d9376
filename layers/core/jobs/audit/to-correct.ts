import type { IsoDate } from "../../calendar/dates.ts";
import type { Config } from "../../config/schema.ts";
import type { SystemName } from "../../config/systems.ts";
import { compareKeys } from "../../headings/order.ts";
import { bytesIn } from "../../render/output.ts";
import { BLOCK, distinct, joined, mapped, packed, Sorter } from "../../reports/long-list.ts";
import type { Services } from "../services.ts";
import type { ExportFile } from "../week/correction-files.ts";

export const TO_CORRECT = "to-correct.txt";

/** The first line that a system's tool needs. The others take bare keys, one to a line. */
const HEADERS: Partial<Record<SystemName, string>> = { alma: "MMS ID" };

/** The bibs to export afresh. That may be every bib of the catalog, so their keys are kept compressed. */
export class KeysToCorrect {
  /** Numbers come in their numeric order. */
  private readonly sorter = new Sorter<string>((a, b) => a.length - b.length || compareKeys(a, b), 100 * BLOCK);

  add(keys: Iterable<string>): void {
    for (const key of keys) if (key !== "" && !/[\r\n]/.test(key)) this.sorter.add(key);
  }

  /** The file. No key may be added afterwards. */
  file({ records }: Config): ExportFile {
    const keys = packed(distinct(this.sorter.drain()));
    const header = keys.length > 0 && HEADERS[records.system];
    const lines = mapped(joined(header ? [header] : [], keys), (line) => `${line}\n`);
    return { name: TO_CORRECT, records: keys.length, content: lines };
  }
}

/**
 * Adds the keys that a date's file already has to a week's own. A backlog lists the whole catalog's, and the week only
 * those of its changed headings, so a rerun of the week must not shorten the list.
 */
export async function withEarlierKeys(
  { config, exports }: Pick<Services, "config" | "exports">,
  date: IsoDate,
  files: readonly ExportFile[],
): Promise<ExportFile[]> {
  const path = `${date}/${TO_CORRECT}`;
  const earlier = (await exports.obstacle?.(path)) ? undefined : await exports.read(path);
  const own = files.find(({ name }) => name === TO_CORRECT);
  const keys = new KeysToCorrect();
  const headers = Object.values(HEADERS);
  for (const content of [earlier, own?.content]) {
    for (const lines of linesIn(bytesIn(content ?? ""))) keys.add(lines.filter((line) => !headers.includes(line)));
  }
  const all = keys.file(config);
  return own ? files.map((file) => (file === own ? all : file)) : [...files, all];
}

/** The lines of a text, about a megabyte of them at a time. */
function* linesIn(bytes: Buffer): Iterable<string[]> {
  for (let start = 0; start < bytes.length; ) {
    const end = bytes.indexOf("\n", start + 1_000_000) + 1 || bytes.length;
    yield bytes.toString("utf8", start, end).split("\n");
    start = end;
  }
}
