// These keys find a heading from a copy with one slip (typing error), by exact look-ups alone. A heading is indexed
// four times, each time with its length and with a different quarter of its letters left out. Wherever the slip is, one
// key leaves it out. The keys are hashes, and all of this is stored format.

const QUARTERS = 4;
/** A heading with fewer letters gets no keys, because in so short a word one letter makes another word. */
const FEWEST_LETTERS = 5;

const mixed = (hash: number, unit: number, factor: number): number => {
  const product = Math.imul(hash ^ unit, factor);
  return product ^ (product >>> 15);
};

/** Four hashes at each letter: two of the text from its start, and two from its end. The array is reused, for speed. */
let running = new Int32Array(0);
/** The letters of the text in hand. This array is reused too. */
const letters: number[] = [];

/** Fills `running`. Returns the number of letters, and a hash of what must agree exactly: the group and the digits. */
function hashLetters(group: string, skeleton: string): { count: number; fixed: number } {
  if (running.length < 4 * skeleton.length + 4) running = new Int32Array(8 * skeleton.length + 256);
  let fixed = 1;
  for (let at = 0; at < group.length; at++) fixed = mixed(fixed, group.charCodeAt(at), 0x9e3779b1);
  let count = 0;
  for (let at = 0; at < skeleton.length; at++) {
    const unit = skeleton.charCodeAt(at);
    if (unit >= 48 && unit <= 57) fixed = mixed(fixed, unit, 0x9e3779b1);
    else letters[count++] = unit;
  }
  let [a, b, c, d] = [0, 0, 0, 0];
  for (let at = 0; at < count; at++) {
    const fromStart = letters[at] as number;
    const fromEnd = letters[count - 1 - at] as number;
    running[4 * at + 4] = a = mixed(a, fromStart, 0x85ebca77);
    running[4 * at + 5] = b = mixed(b, fromStart, 0xc2b2ae35);
    running[4 * at + 6] = c = mixed(c, fromEnd, 0x27d4eb2f);
    running[4 * at + 7] = d = mixed(d, fromEnd, 0x165667b1);
  }
  return { count, fixed };
}

const glyph = (bits: number): number => 0x4000 | (bits & 0xfff);

/** Writes 60 bits of two hashes as `~` and five characters from U+4000 on, which any store takes as text. */
function shortKey(a: number, b: number): string {
  const rest = ((a >>> 24) << 4) | (b >>> 28);
  return String.fromCharCode(126, glyph(a), glyph(a >>> 12), glyph(b), glyph(b >>> 12), glyph(rest));
}

/** The four keys for each change in length: -1 finds a heading one letter shorter than this, and 0 one as long. */
function keysFor(group: string, skeleton: string, changes: readonly number[]): string[] {
  const { count, fixed } = hashLetters(group, skeleton);
  const keys: string[] = [];
  for (const change of changes) {
    const length = count + change;
    for (let quarter = 0; quarter < QUARTERS && length >= FEWEST_LETTERS; quarter++) {
      const head = 4 * Math.ceil((length * quarter) / QUARTERS);
      // One more letter is left out, in case two letters were swapped across the border between quarters.
      const tail = 4 * Math.max(0, length - Math.ceil((length * (quarter + 1)) / QUARTERS) - 1);
      const shape = mixed(fixed, length * QUARTERS + quarter, 0x9e3779b1);
      const a = mixed(mixed(shape, running[head] as number, 0x85ebca77), running[tail + 2] as number, 0xc2b2ae35);
      const b = mixed(mixed(shape, running[head + 1] as number, 0x27d4eb2f), running[tail + 3] as number, 0x165667b1);
      keys.push(shortKey(a, b));
    }
  }
  return keys;
}

/** The four keys under which a heading is indexed. Only headings of one `group` find each other. Stored format. */
export const slipIndexKeys = (group: string, skeleton: string): string[] => keysFor(group, skeleton, [0]);

/** The twelve keys under which a heading one slip away from this one may be indexed. */
export const slipSearchKeys = (group: string, skeleton: string): string[] => keysFor(group, skeleton, [-1, 0, 1]);

export const isSlipKey = (key: string): boolean => key.startsWith("~");
