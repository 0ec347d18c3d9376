/**
 * Hashes an index key to 53 bits, which fit a safe integer. Stored format. Keys are checked against their records, so
 * two keys with one hash cost an extra read and nothing more.
 */
export function keyHash(key: string): number {
  let high = 0x811c9dc5;
  let low = key.length;
  for (let at = 0; at < key.length; at++) {
    const unit = key.charCodeAt(at);
    high = Math.imul(high ^ unit, 0x9e3779b1);
    high ^= high >>> 15;
    low = Math.imul(low + unit, 0x85ebca77);
    low ^= low >>> 13;
  }
  return (spread(high + Math.imul(low, 0x27d4eb2f)) >>> 11) * 2 ** 32 + spread(low);
}

/**
 * Hashes many keys. A loop that then only reads a large table by them is much quicker than one that also hashes, because
 * the processor can wait for several of the table's words at once.
 */
export function keyHashes(keys: readonly string[]): Float64Array {
  const hashes = new Float64Array(keys.length);
  for (let at = 0; at < keys.length; at++) hashes[at] = keyHash(keys[at] as string);
  return hashes;
}

/** Mixes a hash so that each bit of the input affects every bit of the result. */
function spread(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}
