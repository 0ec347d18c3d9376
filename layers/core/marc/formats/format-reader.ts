import type { EncodingDetector } from "../encodings/encoding.ts";
import type { Format, OaiDeletion } from "../read-result.ts";
import type { Field, MarcRecord } from "../record.ts";

/** Thrown when one record cannot be read. Reading goes on with the next. */
export class RecordError extends Error {
  override name = "RecordError";
}

/** Thrown for an OAI header that deletes a record and comes without it. */
export class BareDeletion extends RecordError {
  readonly deletion: OaiDeletion;

  constructor(deletion: OaiDeletion) {
    const identifier = JSON.stringify(deletion.identifier.slice(0, 120));
    super(`the OAI server says that ${identifier} was deleted, but sends no MARC record to delete by`);
    this.deletion = deletion;
  }
}

/** Thrown when nothing further in the file can be read. The message leaves out the file's name. */
export class FileError extends Error {
  override name = "FileError";
}

export type Warn = (warning: string) => void;

/** The part of a file that is in memory. */
export interface FileBuffer {
  readonly bytes: Buffer;
  /** The same bytes as a string, one character for each. Empty for a format that is not text. */
  readonly text: string;
  readonly endsFile: boolean;
}

/**
 * Where a record lies in the buffer. If there is no `end`, more of the file must be read first, and the bytes before
 * `start` can be dropped.
 */
export interface RecordBounds {
  readonly start: number;
  readonly end?: number;
}

/** Reads one file in one format. Records are found first and parsed singly, so a bad one cannot spoil its neighbors. */
export interface FormatReader {
  readonly format: Format;
  readonly encodings: EncodingDetector;
  readonly isText: boolean;
  /** Whether the format can spell MARC-8 characters in plain ASCII, as in `{acute}`. */
  readonly hasMnemonics?: boolean;
  /** Finds the next record at or after `from`. */
  find(buffer: FileBuffer, from: number): RecordBounds;
  /** Parses the record that `find` has just found, or throws RecordError. */
  parse(bytes: Buffer, warn: Warn): MarcRecord;
  /** Like `parse`, but leaves undefined the fields that are not wanted. Only a format with a directory can. */
  parseSome?(bytes: Buffer, isWanted: (place: number) => boolean): (Field | undefined)[];
  /** Names what is missing from the end of a file that was cut off, such as a closing tag. */
  unclosed?(): string | undefined;
}

/** The first match of a global or sticky pattern from a position on. */
export function matchFrom(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}

/** Quotes a piece of a record, cut short enough for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}
