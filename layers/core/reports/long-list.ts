import { deflateRawSync, inflateRawSync } from "node:zlib";

// A report on the whole catalog may have millions of entries. As objects they would take hundreds of bytes each, so
// they are kept as compressed blocks of JSON, and only one block at a time is unpacked.

/** A list that can be counted and read from the start, any number of times. An array is one. */
export interface LongList<Entry> extends Iterable<Entry> {
  readonly length: number;
}

/** How many entries are compressed together. A list no longer than this stays an array. */
export const BLOCK = 1000;

export function packBlock(entries: readonly unknown[]): Uint8Array {
  return packJson(JSON.stringify(entries));
}

/** Like `packBlock`, for entries that are already written as a JSON array. */
export function packJson(array: string): Uint8Array {
  // The result is copied because zlib returns a slice of a larger buffer.
  return new Uint8Array(deflateRawSync(array, { level: 1 }));
}

export function unpackBlock<Entry>(block: Uint8Array): Entry[] {
  return JSON.parse(inflateRawSync(block).toString()) as Entry[];
}

/** Compresses entries, which must be plain JSON, as they come. */
export class Packer<Entry> {
  readonly #blocks: Uint8Array[] = [];
  #last: Entry[] = [];

  get length(): number {
    return this.#blocks.length * BLOCK + this.#last.length;
  }

  add(entry: Entry): void {
    if (this.#last.length === BLOCK) {
      this.#blocks.push(packBlock(this.#last));
      this.#last = [];
    }
    this.#last.push(entry);
  }

  /** The entries. Nothing may be added afterwards. */
  list(): LongList<Entry> {
    const [blocks, last] = [this.#blocks, this.#last];
    if (blocks.length === 0) return last;
    return {
      length: this.length,
      *[Symbol.iterator]() {
        for (const block of blocks) yield* unpackBlock<Entry>(block);
        yield* last;
      },
    };
  }
}

export function packed<Entry>(entries: Iterable<Entry>): LongList<Entry> {
  const packer = new Packer<Entry>();
  for (const entry of entries) packer.add(entry);
  return packer.list();
}

/** Like an array's `map`, but the entries of a packed list are converted only as they are read. */
export function mapped<From, To>(list: LongList<From>, convert: (entry: From) => To): LongList<To> {
  if (Array.isArray(list)) return (list as From[]).map((entry) => convert(entry));
  return {
    length: list.length,
    *[Symbol.iterator]() {
      for (const entry of list) yield convert(entry);
    },
  };
}

/** One list after another. */
export function joined<Entry>(...lists: LongList<Entry>[]): LongList<Entry> {
  if (lists.every(Array.isArray)) return ([] as Entry[]).concat(...(lists as Entry[][]));
  return {
    get length() {
      return lists.reduce((sum, { length }) => sum + length, 0);
    },
    *[Symbol.iterator]() {
      for (const list of lists) yield* list;
    },
  };
}

/** The entries from `start` up to, but not including, `end`. */
export function sliced<Entry>(list: LongList<Entry>, start: number, end = list.length): LongList<Entry> {
  if (Array.isArray(list)) return (list as Entry[]).slice(start, end);
  return {
    length: Math.max(0, Math.min(end, list.length) - start),
    *[Symbol.iterator]() {
      let at = 0;
      for (const entry of list) {
        if (at >= end) return;
        if (at++ >= start) yield entry;
      }
    },
  };
}

/** The distinct texts of a series that is in order. */
export function* distinct(sorted: Iterable<string>): Iterable<string> {
  let last: string | undefined;
  for (const text of sorted) {
    if (text !== last) yield text;
    last = text;
  }
}

/** Merges two series that are each in order. Of equal entries, those of the first come first. */
function* mergedPair<Entry>(first: Iterable<Entry>, second: Iterable<Entry>, order: Order<Entry>): Iterable<Entry> {
  const rest = second[Symbol.iterator]();
  let next = rest.next();
  for (const entry of first) {
    for (; !next.done && order(next.value, entry) < 0; next = rest.next()) yield next.value;
    yield entry;
  }
  for (; !next.done; next = rest.next()) yield next.value;
}

function merged<Entry>(runs: readonly Iterable<Entry>[], order: Order<Entry>): Iterable<Entry> {
  if (runs.length < 2) return runs[0] ?? [];
  const half = runs.length >>> 1;
  return mergedPair(merged(runs.slice(0, half), order), merged(runs.slice(half), order), order);
}

type Order<Entry> = (a: Entry, b: Entry) => number;

/** Sorts any number of entries, by sorting a run of them at a time, packing each run, and merging the runs. */
export class Sorter<Entry> {
  readonly #order: Order<Entry>;
  readonly #runLength: number;
  readonly #runs: LongList<Entry>[] = [];
  #run: Entry[] = [];

  constructor(order: Order<Entry>, runLength = 25 * BLOCK) {
    this.#order = order;
    this.#runLength = runLength;
  }

  add(entry: Entry): void {
    if (this.#run.push(entry) === this.#runLength) this.#endRun();
  }

  /** Everything added so far, in order. It can be read once, and leaves the sorter empty. */
  drain(): Iterable<Entry> {
    this.#endRun();
    return merged(this.#runs.splice(0), this.#order);
  }

  #endRun(): void {
    this.#runs.push(packed(this.#run.sort(this.#order)));
    this.#run = [];
  }
}
