import { joined, type LongList } from "../../reports/long-list.ts";
import type { Caution } from "../cautions.ts";
import { visible } from "../markup/visible.ts";

export type Cell = string | number;
export type Row = readonly Cell[];

/** A report as a spreadsheet shows it. */
export interface Table {
  /** Each column's heading, and its width in characters. The second must be wide, as cautions are put there. */
  readonly columns: Readonly<Record<string, number>>;
  readonly rows: LongList<Row>;
}

/** The most characters that Excel holds in a cell, less one for the apostrophe that a CSV may need. */
const LONGEST_CELL = 32_766;

/** Cuts a text into parts that each fit a cell: after a space if one is near, and never inside a character. */
function cutToFit(text: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  while (text.length - start > LONGEST_CELL) {
    const limit = start + LONGEST_CELL;
    const space = text.lastIndexOf(" ", limit - 1);
    const end = space > limit - 200 ? space + 1 : limit - Number((text.codePointAt(limit - 1) ?? 0) > 0xffff);
    pieces.push(text.slice(start, end));
    start = end;
  }
  return [...pieces, text.slice(start)];
}

/** Spells out a row's invisible characters, and continues an overlong cell in further rows that repeat the other cells. */
function fitted(row: Row): Row[] {
  const cells = row.map((cell) => (typeof cell === "string" ? cutToFit(visible(cell)) : [cell]));
  return Array.from({ length: Math.max(...cells.map(({ length }) => length)) }, (_, at) =>
    cells.map((pieces) => pieces[pieces.length > 1 ? at : 0] ?? ""),
  );
}

const fits = (cell: Cell): boolean =>
  typeof cell === "number" || cell === "" || (cell.length <= LONGEST_CELL && visible(cell) === cell);

function* allFitted(rows: Iterable<Row>): Iterable<Row> {
  // Most cells repeat the one above, and need no second look.
  let above: Row = [];
  const fitsHere = (cell: Cell, column: number): boolean => cell === above[column] || fits(cell);
  for (const row of rows) {
    if (row.every(fitsHere)) {
      above = row;
      yield row;
    } else yield* fitted(row);
  }
}

/** Fits the rows of a packed list only as they are read. Counting them takes one more reading, so it waits until asked for. */
function fittedList(rows: LongList<Row>): LongList<Row> {
  if (Array.isArray(rows)) return [...allFitted(rows)];
  let length: number | undefined;
  return {
    get length() {
      if (length !== undefined) return length;
      length = 0;
      for (const _ of allFitted(rows)) length++;
      return length;
    },
    [Symbol.iterator]: () => allFitted(rows)[Symbol.iterator](),
  };
}

/** The rows of a sheet or CSV file: the cautions, then the entries. No cell is too long or has invisible characters. */
export function spreadsheetRows({ columns, rows }: Table, cautions: readonly Caution[]): LongList<Row> {
  const blanks = Object.keys(columns).slice(2).fill("");
  const first = cautions.flatMap(({ label, message }) => fitted([label.toUpperCase(), message, ...blanks]));
  return joined(first, fittedList(rows));
}
