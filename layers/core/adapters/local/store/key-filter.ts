import { keyHashes } from "../../../catalog/key-hash.ts";
import type { LastingStore, Store } from "../../../catalog/store.ts";

// Nearly all the keys that are looked up for suggestions lead nowhere, and in a large catalog each costs a read of the
// disk. A Bloom filter of the stored keys rules most of them out in memory. It never rules out a key that is stored.

/** 32 MB, which lets through about 3 in 100 absent keys where 30 million are stored. */
const WORDS = 2 ** 23;

const wordOf = (hash: number): number => (hash / 2 ** 30) & (WORDS - 1);
/** Four bits of a word. A shift takes only the last five bits of its count. */
const bitsOf = (hash: number): number =>
  (1 << hash) | (1 << (hash >>> 5)) | (1 << (hash >>> 10)) | (1 << (hash >>> 15));

/** Makes the filter of a store's present keys, in memory that threads can share. */
export async function keyFilterOf(store: LastingStore): Promise<Int32Array> {
  const filter = new Int32Array(new SharedArrayBuffer(4 * WORDS));
  for await (const page of store.scanIndex()) {
    if (!("keys" in page)) continue;
    for (const [hash] of page.keys) filter[wordOf(hash)] = (filter[wordOf(hash)] as number) | bitsOf(hash);
  }
  return filter;
}

/** Makes a store skip the keys that the filter rules out. Keys that were added since it was made may be missed. */
export function withKeyFilter<Kind extends Store>(store: Kind, filter: Int32Array): Kind {
  const lookUp = store.lookUp.bind(store);
  const mayBeStored = (keys: readonly string[]): string[] => {
    const hashes = keyHashes(keys);
    const passed: string[] = [];
    for (let at = 0; at < keys.length; at++) {
      const hash = hashes[at] as number;
      const bits = bitsOf(hash);
      if (((filter[wordOf(hash)] as number) & bits) === bits) passed.push(keys[at] as string);
    }
    return passed;
  };
  return Object.assign(store, { lookUp: (keys: readonly string[]) => lookUp(mayBeStored(keys)) });
}
