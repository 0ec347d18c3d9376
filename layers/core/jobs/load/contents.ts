import { createHash } from "node:crypto";
import { keyHash } from "../../catalog/key-hash.ts";
import type { Fingerprint } from "../../catalog/loads/receipts.ts";
import type { Source } from "../../marc/read-result.ts";
import type { Batch } from "./batches.ts";

// Two ways to know a file again: by its bytes, and by its records.

/** Makes the fingerprint of a file, or of its first `mostBytes`. */
export async function fingerprintOf(source: Source, mostBytes = Number.POSITIVE_INFINITY): Promise<Fingerprint> {
  const hash = createHash("sha1");
  let bytes = 0;
  for await (const chunk of source.open()) {
    const wanted = chunk.subarray(0, mostBytes - bytes);
    hash.update(wanted);
    bytes += wanted.length;
    if (bytes >= mostBytes) break;
  }
  return { bytes, hash: hash.digest("hex") };
}

/** Stored format: some of a file's records, each as a hash of its ID and its 005 as a number, or 0 for none. */
export type Sample = readonly (readonly [hash: number, modified: number])[];

/** A sample has every record of a file up to this size. Of a larger file it has those with the lowest hashes. */
const SAMPLE_RECORDS = 20_000;

/** Gathers a sample of the records of a file, and looks among them for the records of other files' samples. */
export class Contents {
  count = 0;
  /** The hash and the 005 of each record that may be in the sample. Few loads need one, so it is made only on demand. */
  private hashes: number[] = [];
  private modified: number[] = [];
  private limit = Number.POSITIVE_INFINITY;
  /** The latest 005 met for each record that is sought, or -1. */
  private readonly found: Map<number, number>;

  constructor(sought: Iterable<Sample> = []) {
    this.found = new Map([...sought].flat().map(([hash]) => [hash, -1]));
  }

  add({ bibs, authorities }: Batch): void {
    for (const { id, facts } of bibs) this.addRecord(id, facts.version.modified);
    for (const { id, version } of authorities) this.addRecord(id, version.modified);
    if (this.hashes.length < 2 * SAMPLE_RECORDS) return;
    const kept = this.sample();
    [this.hashes, this.modified] = [kept.map(([hash]) => hash), kept.map(([, modified]) => modified)];
    this.limit = kept[SAMPLE_RECORDS - 1]?.[0] ?? this.limit;
  }

  sample(): Sample {
    const latest = new Map<number, number>();
    for (const [at, hash] of this.hashes.entries())
      latest.set(hash, Math.max(this.modified[at] ?? 0, latest.get(hash) ?? 0));
    const lowest = Float64Array.from(latest.keys()).sort().subarray(0, SAMPLE_RECORDS);
    return Array.from(lowest, (hash) => [hash, latest.get(hash) ?? 0]);
  }

  /** Whether this file has every record of a sample that was sought, each in the same version or a later one. */
  holds(sample: Sample): boolean {
    return sample.length > 0 && sample.every(([hash, modified]) => (this.found.get(hash) ?? -1) >= modified);
  }

  private addRecord(id: string, modified = "0"): void {
    this.count++;
    const hash = keyHash(id);
    if (hash <= this.limit) {
      this.hashes.push(hash);
      this.modified.push(Number(modified));
    }
    const found = this.found.size > 0 ? this.found.get(hash) : undefined;
    if (found !== undefined) this.found.set(hash, Math.max(Number(modified), found));
  }
}
