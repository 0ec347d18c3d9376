import { decode, EncodingDetector, usesReferences } from "../../encodings/encoding.ts";
import { expandReferences } from "../../encodings/marc8.ts";
import type { DataField, Field, MarcRecord, Subfield } from "../../record.ts";
import { dataFieldOf, isControlTag, recordOf } from "../assemble.ts";
import { type FormatReader, RecordError, type Warn } from "../format-reader.ts";
import { type DirectoryEntry, FIELD_END, LEADER_BYTES, readDirectory } from "./directory.ts";
import { findIso2709, numberAt, RECORD_END } from "./framing.ts";

export const MOST_RECORD_BYTES = 99_999;
export const DELIMITER = "\x1f";

type Decode = (bytes: string) => string;

const isGraphic = (code: number): boolean => code > 0x20 && code < 0x7f;
/** Whether a tag sorts after 009. The first character mostly tells, which is quicker than comparing texts. */
const isAfterControlTags = (tag: string): boolean => tag.charCodeAt(0) > 0x30 || tag > "009";
const isIndicator = (code: number): boolean => code >= 0x20 && code < 0x7f;

/** Quickly parses the usual field: two indicators, then subfields with valid codes. Undefined for any other. */
function wellFormedDataField(
  text: string,
  { tag, start, end }: DirectoryEntry,
  toText: Decode | undefined,
): DataField | undefined {
  if (text.charCodeAt(start + 2) !== 0x1f) return undefined;
  if (!isIndicator(text.charCodeAt(start)) || !isIndicator(text.charCodeAt(start + 1))) return undefined;
  let subfields: Subfield[] | undefined;
  for (let at = start + 2; at < end; ) {
    if (!isGraphic(text.charCodeAt(at + 1))) return undefined;
    let next = text.indexOf(DELIMITER, at + 2);
    if (next < 0 || next > end) next = end;
    const value = text.slice(at + 2, next);
    const subfield = { code: text.charAt(at + 1), value: toText ? toText(value) : value };
    // An array made with its first member is a third the size of one grown from nothing.
    if (subfields) subfields.push(subfield);
    else subfields = [subfield];
    at = next;
  }
  return subfields && { tag, ind1: text.charAt(start), ind2: text.charAt(start + 1), subfields };
}

/** Parses a control field, or a data field that needs repair. */
function otherField(tag: string, bytes: string, toText: Decode | undefined, warn: Warn): Field {
  // Local fields with letters in their tags may be either kind.
  if (!bytes.includes(DELIMITER) && (isControlTag(tag) || /\D/.test(tag))) {
    return { tag, value: toText ? toText(bytes) : bytes };
  }
  const parts = bytes.split(DELIMITER).map((part) => (toText ? toText(part) : part));
  if (!/^00[1-8]/.test(tag)) return dataFieldOf(tag, parts, warn);
  warn(`control field ${tag} has subfield codes, which are left out`);
  const [head = "", ...subfields] = parts;
  return { tag, value: (head.trim() && head) + subfields.map((part) => part.slice(1)).join("") };
}

function checkLength(bytes: Buffer, text: string, warn: Warn): void {
  const stated = numberAt(bytes, 0, 5);
  if (bytes[bytes.length - 1] !== RECORD_END) {
    const fieldsEnd = text.lastIndexOf(FIELD_END) + 1;
    if (fieldsEnd + 1 !== stated) {
      if (!(stated > bytes.length)) throw new RecordError("it is not a whole record: it has no record terminator");
      throw new RecordError(`it is cut off after ${bytes.length} of its ${stated} bytes`);
    }
    warn("the record terminator is missing");
  } else if (bytes.length > MOST_RECORD_BYTES) warn("it is longer than the 99,999 bytes that ISO 2709 allows");
  else if (stated !== bytes.length) warn(`the leader's length is wrong: the record has ${bytes.length} bytes`);
  if (text.includes("\x1d")) throw new RecordError("it has a record terminator in its middle");
}

export class Iso2709Reader implements FormatReader {
  readonly format = "iso2709";
  readonly isText = false;
  readonly find = findIso2709;
  readonly encodings = new EncodingDetector();

  parse(bytes: Buffer, warn: Warn): MarcRecord {
    const { leader, entries, fieldAt } = this.open(bytes, warn);
    return recordOf(leader, entries.map(fieldAt), warn);
  }

  parseSome(bytes: Buffer, isWanted: (place: number) => boolean): (Field | undefined)[] {
    const { entries, fieldAt } = this.open(bytes, () => {});
    return entries.map((entry, place) => (isWanted(place) ? fieldAt(entry) : undefined));
  }

  /** Reads a record as far as its directory. */
  private open(
    bytes: Buffer,
    warn: Warn,
  ): { leader: string; entries: DirectoryEntry[]; fieldAt: (entry: DirectoryEntry) => Field } {
    const text = bytes.toString("latin1", 0, bytes.length - (bytes[bytes.length - 1] === RECORD_END ? 1 : 0));
    checkLength(bytes, text, warn);
    const base = text.indexOf(FIELD_END, LEADER_BYTES) + 1;
    if (base === 0) throw new RecordError("it has no leader and directory");
    if (numberAt(bytes, 12, 5) !== base) warn("the leader's base address is wrong");
    const entries = readDirectory(bytes, text, base, warn);

    const saysUnicode = text[9] === "a";
    const encoding = this.encodings.detect(bytes, saysUnicode, warn);
    let toText: Decode | undefined;
    if (usesReferences(encoding, saysUnicode) && text.includes("&#")) {
      toText = (value) => expandReferences(decode(value, encoding, warn));
    } else if (encoding !== "ASCII") toText = (value) => decode(value, encoding, warn);

    const fieldAt = (entry: DirectoryEntry): Field =>
      (isAfterControlTags(entry.tag) && wellFormedDataField(text, entry, toText)) ||
      otherField(entry.tag, text.slice(entry.start, entry.end), toText, warn);
    return { leader: text.slice(0, LEADER_BYTES), entries, fieldAt };
  }
}
