import type { DataField } from "../../marc/record.ts";

/** At eight bytes each, they take 16 MB. */
const SLOTS = 2 ** 21;

/**
 * Remembers fields, or a 1XX + 240, in a fixed amount of memory and without making garbage. One hash of a field chooses
 * its slot, and two more are kept there. A field is forgotten when another takes its slot.
 */
export class FieldMemory {
  private readonly slots = new Int32Array(2 * SLOTS);
  /** The hashes of the field in hand. */
  private readonly hashes = new Int32Array(3);

  add(field: DataField, name?: DataField): void {
    const at = this.slotOf(field, name);
    this.slots[at] = this.hashes[1] as number;
    this.slots[at + 1] = this.hashes[2] as number;
  }

  has(field: DataField, name?: DataField): boolean {
    const at = this.slotOf(field, name);
    return this.slots[at] === this.hashes[1] && this.slots[at + 1] === this.hashes[2];
  }

  private slotOf(field: DataField, name: DataField | undefined): number {
    this.hashes.fill(1);
    if (name) this.hashField(name);
    this.hashField(field);
    return 2 * ((this.hashes[0] as number) & (SLOTS - 1));
  }

  private hashField({ tag, ind1, ind2, subfields }: DataField): void {
    this.hashText((ind1.charCodeAt(0) << 16) | ind2.charCodeAt(0), tag);
    for (const { code, value } of subfields) this.hashText(code.charCodeAt(0), value);
  }

  /** Adds a text to the hashes, after the number that stands for its code or indicators. */
  private hashText(code: number, text: string): void {
    const { hashes } = this;
    let a = hashes[0] as number;
    let b = hashes[1] as number;
    let c = hashes[2] as number;
    for (let at = -1; at < text.length; at++) {
      const unit = at < 0 ? ~code : text.charCodeAt(at);
      a = Math.imul(a ^ unit, 0x9e3779b1);
      a ^= a >>> 15;
      b = Math.imul(b + unit, 0x85ebca77);
      b ^= b >>> 13;
      c = Math.imul(c - unit, 0xc2b2ae35);
      c ^= c >>> 16;
    }
    hashes[0] = a;
    hashes[1] = b;
    hashes[2] = c;
  }
}
