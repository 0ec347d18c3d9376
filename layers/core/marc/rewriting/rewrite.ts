import { isUtf8 } from "node:buffer";
import { InputError } from "../../input-error.ts";
import type { Encoding } from "../encodings/encoding.ts";
import { RecordError } from "../formats/format-reader.ts";
import { asExported, withoutLongLocalNames } from "../long-names.ts";
import type { Format, ReadRecord, RejectedRecord } from "../read-result.ts";
import { type Field, isDataField, type MarcRecord } from "../record.ts";
import { type Edit, isKept } from "./edits.ts";
import { FORMAT_WRITERS } from "./formats.ts";

// Writes a record back with some fields changed. In its own format, the changes are spliced into the bytes that were
// read. Whatever is written anew is read back and compared, so that no fault of a format can alter a record unseen.

/** A record as it goes into the file. */
export interface Rewritten {
  readonly bytes: Uint8Array;
  /** Whether it had to be written afresh, in UTF-8. */
  readonly isConverted?: boolean;
  /** What that did to it, besides changing its format and encoding. */
  readonly losses?: readonly string[];
}

const latin1 = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");

function contentOf(field: Field): string {
  if (!isDataField(field)) return `${field.tag} ${field.value}`;
  return [field.tag + field.ind1 + field.ind2, ...field.subfields.map(({ code, value }) => code + value)].join("\x1f");
}

/** Whether two fields are the same character for character. Nearly all are, and this tells it without making any text. */
function isSame(a: Field, b: Field): boolean {
  if (!isDataField(a) || !isDataField(b)) return contentOf(a) === contentOf(b);
  if (a.tag !== b.tag || a.ind1 !== b.ind1 || a.ind2 !== b.ind2 || a.subfields.length !== b.subfields.length)
    return false;
  return a.subfields.every(({ code, value }, at) => code === b.subfields[at]?.code && value === b.subfields[at].value);
}

const isReadAs = (field: Field, read: Field | undefined): boolean =>
  read !== undefined &&
  (read === field || isSame(field, read) || contentOf(field).normalize() === contentOf(read).normalize());

/**
 * Throws InputError unless the bytes are read as exactly these fields. Where a directory sets the fields apart, one that
 * was `copied` byte for byte is only counted.
 */
function verify(
  bytes: Buffer,
  format: Format,
  encoding: Encoding,
  fields: readonly Field[],
  copied: readonly boolean[] = [],
): void {
  const { Reader, name } = FORMAT_WRITERS[format];
  const reader = new Reader(bytes);
  reader.encodings.known = encoding;
  let read: readonly (Field | undefined)[];
  try {
    read =
      reader.parseSome?.(bytes, (place) => !copied[place]).map((field, place) => field ?? fields[place]) ??
      reader.parse(bytes, () => {}).fields;
  } catch (error) {
    throw error instanceof RecordError
      ? new InputError(`${name} cannot hold it, because then ${error.message}`)
      : error;
  }
  const wrong = fields.find((field, at) => !isReadAs(field, read[at]));
  const differing = wrong ?? read[fields.length];
  if (differing) throw new InputError(`its field ${asExported(differing).tag} cannot be written unharmed in ${name}`);
}

/** Whether the bytes that were read can go into a file of this format. */
function canKeepBytes({ format: own, bytes, record }: ReadRecord, format: Format): boolean {
  // A deletion that stood in an OAI header, or a record that SRU packed as a string, is not in bytes that stand alone.
  if (own !== format || record.deletedByHeader) return false;
  if (format === "marcxml" && /recordData|<\w*:?metadata/.test(latin1(bytes.subarray(0, 400)))) return false;
  return !FORMAT_WRITERS[format].frame || isUtf8(bytes);
}

function converted(read: ReadRecord, whole: MarcRecord, format: Format): Rewritten {
  const { write, finished, frame, name } = FORMAT_WRITERS[format];
  const { record, leftOut } = frame || format === "mrk" ? { record: whole, leftOut: [] } : withoutLongLocalNames(whole);
  const bytes = Buffer.from(finished(latin1(Buffer.from(write(record)))), "latin1");
  const losses = [...read.warnings];
  if (leftOut.length > 0) losses.push(`it lacks ${leftOut.join(", ")}, for which ${name} has no tag or code`);
  if (whole.deletedByHeader) losses.push("its OAI header deleted it, so Leader/05 is now d");
  if (format === "iso2709" && bytes.indexOf(0x1d) < bytes.length - 1) {
    losses.push("it is too long for one record, so its items are spread over several");
  } else verify(bytes, format, "UTF-8", record.fields);
  return { bytes, isConverted: true, losses };
}

/** A record as it was read, for a file of this format. It throws InputError if the format cannot hold the record. */
export function unchanged(read: ReadRecord, format: Format): Rewritten {
  if (!canKeepBytes(read, format)) return converted(read, read.record, format);
  if (format === "iso2709" && read.bytes.at(-1) === 0x1d) return { bytes: read.bytes };
  return { bytes: Buffer.from(FORMAT_WRITERS[format].finished(latin1(read.bytes)), "latin1") };
}

/** A record with these edits made. It throws InputError, with the cause, if they cannot be made without harm. */
export function rewritten(read: ReadRecord, edits: readonly Edit[], format: Format, encoding: Encoding): Rewritten {
  const { record } = read;
  const fields = edits.map(({ field }) => field);
  const garbled = edits.find((edit) => !isKept(edit, record) && contentOf(edit.field).includes("\ufffd"));
  if (garbled) throw new InputError(`its field ${garbled.field.tag} has characters that could not be read`);
  if (!canKeepBytes(read, format)) return converted(read, { ...record, fields }, format);
  const { splice, finished } = FORMAT_WRITERS[format];
  const bytes = Buffer.from(splice({ text: finished(latin1(read.bytes)), record, edits, encoding }), "latin1");
  const copied = edits.map((edit) => isKept(edit, record));
  verify(bytes, format, encoding, fields, copied);
  return { bytes };
}

/** The bytes of a record that could not be read, if they can stand in a file of this format without spoiling the rest. */
export function copyOfRejected({ format: own, bytes }: RejectedRecord, format: Format): Uint8Array | undefined {
  if (own !== format || FORMAT_WRITERS[format].frame) return undefined;
  const text = latin1(bytes);
  const isWhole =
    format === "iso2709"
      ? Number(text.slice(0, 5)) === text.length && text.indexOf("\x1d") === text.length - 1
      : /^(\*\*\* DOCUMENT BOUNDARY|=LDR|=000)/.test(text);
  return isWhole ? Buffer.from(FORMAT_WRITERS[format].finished(text), "latin1") : undefined;
}
