import { continuesTitle } from "../../catalog/bibs/split-titles.ts";
import type { Config } from "../../config/schema.ts";
import { readRecords } from "../../marc/read-records.ts";
import { isRejected, type ReadRecord, type ReadResult, type Source } from "../../marc/read-result.ts";
import { recordKind } from "../../marc/record.ts";

/** One record of a file, or all the parts of a split title. They are written together or not at all. */
export type Title = readonly [ReadResult, ...ReadRecord[]];

/** A batch is small, so that its records are short-lived and cheap to collect. */
const BATCH_BYTES = 96 * 1024;
/** No title has this many parts. Without a limit, a file that repeats one record would be held whole. */
const MOST_PARTS = 1000;

/** Whether a record is a bib that may be corrected. Loading a deleted one again would do no good. */
export function isLiveBib(read: ReadResult): read is ReadRecord {
  return !isRejected(read) && recordKind(read.record) === "bib" && read.record.leader.charAt(5) !== "d";
}

/** Reads a file in batches of titles, keeping the order of its records. */
export async function* readTitles(
  source: Source,
  { records }: Config,
  batchBytes = BATCH_BYTES,
): AsyncIterable<Title[]> {
  let batch: [ReadResult, ...ReadRecord[]][] = [];
  let bytes = 0;
  for await (const results of readRecords(source)) {
    for (const read of results) {
      const last = batch.at(-1);
      const first = last && last.length < MOST_PARTS && last[0];
      if (first && isLiveBib(first) && isLiveBib(read) && continuesTitle(first.record, read.record, records.catkey)) {
        last.push(read);
      } else if (bytes >= batchBytes) {
        yield batch;
        [batch, bytes] = [[[read]], 0];
      } else batch.push([read]);
      bytes += read.bytes.length;
    }
  }
  if (batch.length > 0) yield batch;
}
