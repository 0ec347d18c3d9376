import { InputError } from "../../input-error.ts";
import { encode } from "../encodings/encode.ts";
import { ENTRY_BYTES, FIELD_END, LEADER_BYTES, readDirectory } from "../formats/iso2709/directory.ts";
import { DELIMITER, MOST_RECORD_BYTES } from "../formats/iso2709/reader.ts";
import { digits, MOST_FIELD_BYTES } from "../formats/iso2709/writer.ts";
import type { DataField } from "../record.ts";
import { type Edit, isKept, type Splice, subfieldBytes } from "./edits.ts";

const ADVICE = "that ISO 2709 allows. Export it as MARCXML or in flat format";

/** Writes one entry of a directory: the tag, then the field's length in four digits and its offset in five. */
function putEntry(directory: Buffer, at: number, tag: string, length: number, offset: number): void {
  for (let index = 0; index < 3; index++) directory[at + index] = tag.charCodeAt(index);
  let rest = length * 100_000 + offset;
  for (let index = ENTRY_BYTES - 1; index >= 3; index--, rest = (rest / 10) | 0)
    directory[at + index] = 0x30 + (rest % 10);
}

/** The bytes of a field without its terminator. `old` are those of the field that it is or replaces. */
function fieldBytes({ record, encoding }: Splice, edit: Edit, old: string): string {
  if (isKept(edit, record)) return old;
  const field = edit.field as DataField;
  const pieces = old.split(DELIMITER).slice(1);
  const subfields = subfieldBytes(field, record.fields[edit.from ?? -1], pieces, (value) => encode(value, encoding));
  return [field.ind1 + field.ind2, ...subfields].join(DELIMITER);
}

/** Changes fields of an ISO 2709 record. Besides them, only the directory and the leader's two lengths differ. */
export function spliceIso2709(splice: Splice): string {
  const { text: whole, record, edits } = splice;
  const text = whole.endsWith("\x1d") ? whole.slice(0, -1) : whole;
  const entries = readDirectory(
    Buffer.from(whole, "latin1"),
    text,
    text.indexOf(FIELD_END, LEADER_BYTES) + 1,
    (fault) => {
      if (fault.includes("left out")) throw new InputError("it has data that is in no field, and that would be lost");
    },
  );
  const directory = Buffer.allocUnsafe(edits.length * ENTRY_BYTES);
  let data = "";
  // Kept fields that lie side by side are copied in one piece. These are the bounds of the piece in hand.
  let [start, end] = [0, 0];
  edits.forEach((edit, at) => {
    const entry = entries[edit.from ?? -1];
    const offset = data.length + end - start;
    const isCopied = entry && isKept(edit, record) && text.charAt(entry.end) === FIELD_END;
    if (isCopied && entry.start === end) end = entry.end + 1;
    else {
      data += text.slice(start, end);
      [start, end] = isCopied ? [entry.start, entry.end + 1] : [0, 0];
      if (!isCopied) data += fieldBytes(splice, edit, entry ? text.slice(entry.start, entry.end) : "") + FIELD_END;
    }
    const length = data.length + end - start - offset;
    if (length > MOST_FIELD_BYTES) {
      throw new InputError(`field ${edit.field.tag} would be longer than the 9,999 bytes ${ADVICE}`);
    }
    putEntry(directory, at * ENTRY_BYTES, edit.field.tag, length, offset);
  });
  data += text.slice(start, end);
  const base = LEADER_BYTES + edits.length * ENTRY_BYTES + 1;
  const length = base + data.length + 1;
  if (length > MOST_RECORD_BYTES) throw new InputError(`it would be longer than the 99,999 bytes ${ADVICE}`);
  const leader = digits(length, 5) + text.slice(5, 12) + digits(base, 5) + text.slice(17, LEADER_BYTES);
  return `${leader}${directory.toString("latin1")}${FIELD_END}${data}\x1d`;
}
