import { codeForBlank } from "../marc/marker-codes.ts";
import { type Field, isDataField, type MarcRecord, type Subfield } from "../marc/record.ts";
import { NUMERIC_TAGS, tagNumberAt } from "../marc/tags.ts";

// Stored format. A packed record is its leader and then each field after U+001E: the tag, and either U+001D and a
// control field's value, or two indicators and each subfield after U+001F. Unlike ISO 2709 it has no length limits.

const CONTROL = "\x1d";
const FIELD = "\x1e";
const SUBFIELD = "\x1f";

/** Which fields to unpack. `test` is asked once for each numeric tag, not once for each field. */
export class TagFilter {
  readonly test: (tag: string) => boolean;
  readonly byNumber: readonly boolean[];
  /** Whether a field with a marker is kept whatever its tag, since a library may put any field under authority control. */
  readonly keepsMarked: boolean;

  constructor(test: (tag: string) => boolean, { keepsMarked = true } = {}) {
    this.test = test;
    this.keepsMarked = keepsMarked;
    this.byNumber = NUMERIC_TAGS.map(test);
  }
}

const EVERY_TAG = new TagFilter(() => true, { keepsMarked: false });

/** The delimiter with each ASCII code. Joining the two anew for every subfield would take a fifth of the time of packing. */
const OPENINGS = Array.from({ length: 128 }, (_, unit) => SUBFIELD + String.fromCharCode(unit));

/** Writes a record as the text that the store keeps. */
export function packRecord(record: MarcRecord): string {
  let packed = record.leader;
  for (const field of record.fields) packed += FIELD + packField(field);
  return packed;
}

export function packField(field: Field): string {
  if (!isDataField(field)) return field.tag + CONTROL + field.value;
  let line = field.tag + field.ind1 + field.ind2;
  for (const { code, value } of field.subfields) {
    line += (code.length === 1 && OPENINGS[code.charCodeAt(0)]) || SUBFIELD + code;
    line += value;
  }
  return line;
}

/** Whether packed text has a subfield with this code. It searches for the code, which is rarer than the delimiter. */
function hasCode(packed: string, code: string): boolean {
  for (let at = packed.indexOf(code); at >= 0; at = packed.indexOf(code, at + 1)) {
    if (packed.charAt(at - 1) === SUBFIELD) return true;
  }
  return false;
}

/** Whether packed text has a marker with a blank code. Readers now mend those, but format 1 stored them as they came. */
function hasBlankMarker(packed: string): boolean {
  // Each search begins with a rare character, which makes it quick.
  if (!packed.includes("ZED") && !packed.includes("^A")) return false;
  const afterBlanks = packed.split(`${SUBFIELD} `).slice(1);
  return afterBlanks.some((rest) => codeForBlank(rest.split(SUBFIELD, 1)[0]?.split(FIELD, 1)[0] ?? "") !== " ");
}

/** Whether packed text has a subfield that may be one of Symphony's markers. */
export function mayBeMarked(packed: string): boolean {
  return hasCode(packed, "?") || hasCode(packed, "=") || hasBlankMarker(packed);
}

const MARKER_CODE = new RegExp(`${SUBFIELD}[?= ]`, "g");

/** Where the next subfield that could be a marker begins, or the length of the text if there is none. */
function nextPossibleMarker(packed: string, from: number): number {
  MARKER_CODE.lastIndex = from;
  return MARKER_CODE.test(packed) ? MARKER_CODE.lastIndex - 2 : packed.length;
}

/**
 * Reads a packed record, keeping the fields that `tags` asks for. To save memory, records that are unpacked with the
 * same `shared` map use one object for equal data fields.
 */
export function unpackRecord(packed: string, tags = EVERY_TAG, shared?: Map<string, Field>): MarcRecord {
  const fields: Field[] = [];
  let markerAt = tags.keepsMarked && mayBeMarked(packed) ? -1 : packed.length;
  let start = packed.indexOf(FIELD) + 1;
  const leader = start === 0 ? packed : packed.slice(0, start - 1);
  while (start > 0) {
    const next = packed.indexOf(FIELD, start);
    const end = next < 0 ? packed.length : next;
    const number = tagNumberAt(packed, start);
    const tag = number >= 0 ? (NUMERIC_TAGS[number] as string) : packed.slice(start, start + 3);
    const wanted = number >= 0 ? tags.byNumber[number] : tags.test(tag);
    if (!wanted && markerAt < start) markerAt = nextPossibleMarker(packed, start);
    if (wanted || (markerAt < end && mayBeMarked(packed.slice(start, end)))) {
      const line = packed.slice(start, end);
      // Control fields and titles seldom repeat, so they are not worth looking up.
      fields.push(shared && !(number < 10 || number === 245) ? sharedField(tag, line, shared) : unpackField(tag, line));
    }
    start = next + 1;
  }
  return { leader, fields: fields.slice() };
}

function sharedField(tag: string, line: string, shared: Map<string, Field>): Field {
  let field = shared.get(line);
  if (!field) {
    field = unpackField(tag, line);
    shared.set(line, field);
  }
  return field;
}

/**
 * A scratch list for one field's subfields. Each field gets an exact copy, because an array that has grown keeps room
 * for 16 more items, and that adds up over a week's records.
 */
const gathered: Subfield[] = [];

function unpackField(tag: string, content: string): Field {
  if (content.charAt(3) === CONTROL) return { tag, value: content.slice(4) };
  let count = 0;
  for (let start = 6; start < content.length; ) {
    const next = content.indexOf(SUBFIELD, start);
    const end = next < 0 ? content.length : next;
    const code = content.charAt(start);
    const value = content.slice(start + 1, end);
    gathered[count++] = { code: code === " " ? codeForBlank(value) : code, value };
    start = end + 1;
  }
  return { tag, ind1: content.charAt(3), ind2: content.charAt(4), subfields: gathered.slice(0, count) };
}

/** Makes the body of a stored record: a line of JSON, then the packed record. */
export function joinBody(facts: object, marc: string): string {
  // `join` copies now. A template would keep both halves alive until the first reader copied them.
  return [JSON.stringify(facts), marc].join("\n");
}

export function splitBody<Facts>(body: string): { facts: Facts; marc: string } {
  const lineEnd = body.indexOf("\n");
  return { facts: JSON.parse(body.slice(0, lineEnd)) as Facts, marc: body.slice(lineEnd + 1) };
}

/** The packed record in a body. */
export const marcIn = (body: string): string => body.slice(body.indexOf("\n") + 1);
