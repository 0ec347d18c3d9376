import { readBibs } from "../../catalog/bibs/stored-bibs.ts";
import type { Store } from "../../catalog/store.ts";
import type { FileContent } from "../../render/output.ts";
import { bibsWithSafeFlips, correctBibs } from "../../reports/flips/corrections.ts";
import type { Warning } from "../../reports/report.ts";
import type { Examination } from "../../reports/week/examine.ts";
import { writeCorrections } from "./correction-formats.ts";

/** A file for the private exports folder. */
export interface ExportFile {
  readonly name: string;
  /** How many records or lines it has. */
  readonly records: number;
  /** If it comes in pieces, they can be read any number of times. */
  readonly content: FileContent;
}

/** The week's records with their safe flips applied. A record that a format cannot hold is named in a warning. */
export async function correctionFiles(
  store: Store,
  examination: Examination,
): Promise<{ files: ExportFile[]; warnings: Warning[] }> {
  const whole = await readBibs(
    store,
    bibsWithSafeFlips(examination).map(({ id }) => id),
  );
  const records = await correctBibs(whole, examination);
  return writeCorrections(records, examination.lookup.config.records);
}
