import { keyHashes } from "../../../catalog/key-hash.ts";
import type { IndexEntry } from "../../../catalog/store.ts";

const SLOTS = 2 ** 19;
/** The number of bits in the sieve. It is small enough to stay in the processor's cache. */
const SIEVE_BITS = 2 ** 22;

/**
 * A hash table from look-up keys to IDs. Like the other stores, it keeps only the hash of a key. Nearly every look-up
 * finds nothing, and a large Map takes several times as long to tell that.
 */
export class MemoryKeys {
  /** One bit is set for each key, so a key whose bit is clear needs no search. */
  private readonly sieve = new Int32Array(SIEVE_BITS / 32);
  /**
   * Each slot is a chain of entries, which are numbered from 1 so that 0 can end a chain. `latest` holds the newest
   * entry of each slot, and `before` holds for each entry the previous one in its slot.
   */
  private readonly latest = new Int32Array(SLOTS);
  private readonly before = [0];
  private readonly hashes = [Number.NaN];
  private readonly ids = [""];

  add(entries: readonly IndexEntry[]): void {
    const hashes = keyHashes(entries.map(([key]) => key));
    for (let at = 0; at < entries.length; at++) {
      const hash = hashes[at] as number;
      const bit = hash & (SIEVE_BITS - 1);
      const slot = hash & (SLOTS - 1);
      this.sieve[bit >> 5] = (this.sieve[bit >> 5] as number) | (1 << (bit & 31));
      this.before.push(this.latest[slot] as number);
      this.latest[slot] = this.ids.length;
      this.hashes.push(hash);
      this.ids.push((entries[at] as IndexEntry)[1]);
    }
  }

  /** Returns the IDs under each key that has any. */
  lookUp(keys: readonly string[]): Map<string, string[]> {
    const found = new Map<string, string[]>();
    const hashes = keyHashes(keys);
    for (let at = 0; at < keys.length; at++) {
      const hash = hashes[at] as number;
      const bit = hash & (SIEVE_BITS - 1);
      const ids = (this.sieve[bit >> 5] as number) & (1 << (bit & 31)) ? this.idsUnder(hash) : undefined;
      if (ids) found.set(keys[at] as string, [...ids]);
    }
    return found;
  }

  private idsUnder(hash: number): Set<string> | undefined {
    let found: Set<string> | undefined;
    for (let at = this.latest[hash & (SLOTS - 1)]; at; at = this.before[at]) {
      if (this.hashes[at] === hash) found = (found ?? new Set<string>()).add(this.ids[at] as string);
    }
    return found;
  }
}
