import { dateIn } from "../../calendar/dates.ts";
import { requireCurrentFormat } from "../../catalog/format.ts";
import { InputError } from "../../input-error.ts";
import { loadMarc8Tables } from "../../marc/encodings/marc8-tables.ts";
import type { Source } from "../../marc/read-result.ts";
import type { MarcRecord } from "../../marc/record.ts";
import { FORMAT_WRITERS, formatFor } from "../../marc/rewriting/formats.ts";
import { csv } from "../../render/formats/csv.ts";
import type { Row } from "../../render/formats/table.ts";
import type { Services } from "../services.ts";
import { Judge } from "./judge.ts";
import { Output } from "./output.ts";
import { planCorrections } from "./plan.ts";
import { COLUMNS } from "./spreadsheet.ts";
import { survey } from "./survey.ts";
import type { CorrectionTally } from "./tally.ts";
import { isLiveBib, readTitles, type Title } from "./titles.ts";

export interface CorrectionRequest {
  /** The name of the corrected file. Its ending chooses the format, which is otherwise that of the input. */
  readonly name: string;
  /** Whether the records that need no change are written too. */
  readonly all?: boolean;
  /** Whether headings get the URI of their national record in a $0. */
  readonly link?: boolean;
  /** Whether Symphony's markers are taken off every bib that is written. */
  readonly stripMarkers?: boolean;
  /** How much of a file is judged at a time. It makes no difference to the result. */
  readonly batchBytes?: number;
}

/** Takes the corrected file and its spreadsheet, piece by piece. If the job throws, discard both. */
export interface CorrectionSinks {
  records(bytes: Uint8Array): Promise<void>;
  changes(bytes: Uint8Array): Promise<void>;
}

/** The lines of these rows, without the line of column headings. */
const csvLines = (rows: readonly Row[]): string => [...csv(COLUMNS, rows)].slice(1).join("");

const bibsIn = (titles: readonly Title[]): MarcRecord[] =>
  titles
    .flat()
    .filter(isLiveBib)
    .map(({ record }) => record);

/**
 * Writes files of records back with the safe and accepted flips, and a spreadsheet of the changes. It only reads the
 * catalog. The files are judged together as one week would be, so each is read twice: for the verdicts, and to be written.
 */
export async function correctExport(
  services: Pick<Services, "config" | "store" | "log">,
  sources: readonly Source[],
  request: CorrectionRequest,
  sinks: CorrectionSinks,
): Promise<CorrectionTally> {
  const { config, store, log } = services;
  await requireCurrentFormat(store);
  const judge = new Judge(services, dateIn(config.schedule.timeZone, new Date()), request);
  if ((await judge.lookups.next(0)).coverage.size === 0) {
    throw new InputError("The catalog has no authority records to correct by. Load them first. Nothing was written.");
  }
  const { files, verdicts, format: input } = await survey(sources, judge, config, request.batchBytes);
  const format = formatFor(request.name, input);
  const [opening = "", , closing = ""] = FORMAT_WRITERS[format].frame ?? [];
  const output = new Output({ ...request, config, format, verdicts });
  // A record of plain ASCII may be the first to need a diacritic.
  await loadMarc8Tables();
  await sinks.records(Buffer.from(opening));
  await sinks.changes(Buffer.from([...csv(COLUMNS, [])].join("")));
  for (const file of files) {
    let passed = 0;
    for await (const titles of readTitles(file.source, config, request.batchBytes)) {
      const withFlips = bibsIn(titles.filter((_, at) => file.withFlips.has(passed + at)));
      const plans = await planCorrections({ withFlips, toLink: request.link ? bibsIn(titles) : [] }, judge, verdicts);
      for (const title of titles) output.add(title, plans, file);
      const { bytes, rows } = output.take();
      await sinks.records(bytes);
      await sinks.changes(Buffer.from(csvLines(rows)));
      passed += titles.length;
    }
    if (passed !== file.titles) {
      throw new InputError(`${file.source.name} changed while it was being read. Try again when it is complete.`);
    }
  }
  await sinks.records(Buffer.from(closing));
  for (const failure of output.failures) log.warn(failure);
  return output.tally;
}
