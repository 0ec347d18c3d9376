import { escaped } from "../markup/html.ts";
import { SPREADSHEET, STYLE } from "./cell-styles.ts";
import { filled, type Pieces, piecesFrom, piecesOf, SLOT } from "./pieces.ts";
import type { Cell, Row, Table } from "./table.ts";

export interface Sheet {
  readonly name: string;
  readonly columns: Table["columns"];
  readonly rows: Table["rows"];
  /** How many of the first rows are cautions. */
  readonly cautions: number;
  /** The text printed at the top of every page. */
  readonly header: string;
}

/** One XML file of a workbook: the XML declaration, then the frame with the list in its SLOT. */
export function xmlPart(frame: string, list: Pieces = []): Pieces {
  return filled(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${frame}`, list);
}

/** The letter of a column, counting from 0 for A. It is right only up to Z. */
export const columnLetter = (index: number): string => String.fromCharCode(65 + index);

/** Texts up to this length are stored only once. Longer ones seldom repeat, so looking them up would waste time. */
const LONGEST_REUSED = 32;

/** How many texts a workbook shares. They are held in memory, so any more are written in their cells instead. */
const MOST_SHARED = 200_000;

function textXml(text: string): string {
  // Excel reads _x0041_ as the letter A unless its first underscore is escaped. It also drops spaces at either end of a
  // text unless xml:space is set.
  const literal = escaped(text.includes("_x") ? text.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_") : text);
  return `<t${text[0] === " " || text.endsWith(" ") ? ' xml:space="preserve"' : ""}>${literal}</t>`;
}

/** The texts of a workbook, to which cells refer by number. */
export class SharedStrings {
  readonly #texts: string[] = [];
  readonly #indexes = new Map<string, number>();

  /** The number of a text, or undefined if there is no room for it. */
  indexOf(text: string): number | undefined {
    const isShort = text.length <= LONGEST_REUSED;
    let index = isShort ? this.#indexes.get(text) : undefined;
    if (index === undefined && this.#texts.length < MOST_SHARED) {
      index = this.#texts.push(text) - 1;
      if (isShort) this.#indexes.set(text, index);
    }
    return index;
  }

  /** The XML list of the texts. Read it after the sheets' XML, because making a sheet is what adds its texts. */
  *xml(): Pieces {
    const texts = this.#texts;
    const items = piecesOf(texts.length, (at) => `<si>${textXml(texts[at] as string)}</si>`);
    yield* xmlPart(`<sst xmlns="${SPREADSHEET}">${SLOT}</sst>`, items);
  }
}

const LINE_POINTS = 15;
/** The most lines that a row shows. A cell with hundreds of record numbers would otherwise fill the screen. */
const MOST_LINES = 12;

/**
 * The attributes that make a row tall enough for its wrapped text, since not every spreadsheet program works that out.
 * A line is taken to hold 85% of the column's width, because wrapping at words leaves gaps at the ends of lines.
 */
function heightOf(row: Row, widths: readonly number[]): string {
  let lines = 1;
  for (let column = 0; column < row.length; column++) {
    const cell = row[column];
    if (typeof cell === "string") lines = Math.max(lines, cell.length / (0.85 * (widths[column] as number)));
  }
  if (lines > MOST_LINES) return ` ht="${LINE_POINTS * MOST_LINES}" customHeight="1"`;
  return lines > 1 ? ` ht="${LINE_POINTS * Math.ceil(lines)}"` : "";
}

/** A cell, from the quote that closes its address. */
function cellXml(cell: Cell, style: string, strings: SharedStrings): string {
  if (typeof cell === "number") return `"${STYLE.number}><v>${cell}</v></c>`;
  const index = strings.indexOf(cell);
  return index === undefined
    ? `"${style} t="inlineStr"><is>${textXml(cell)}</is></c>`
    : `"${style} t="s"><v>${index}</v></c>`;
}

type RowWriter = (row: Row, number: number, height: string) => string;

/** Returns the function that writes rows of one style. Most cells repeat the one above, whose XML is then used again. */
function rowWriter(columns: number, style: string, strings: SharedStrings): RowWriter {
  const openings = Array.from({ length: columns }, (_, column) => `<c r="${columnLetter(column)}`);
  const above = openings.map((): Cell => "");
  const written = openings.map(() => "");
  return (row, number, height) => {
    const line = String(number);
    let xml = `<row r="${line}"${height}>`;
    for (let column = 0; column < row.length; column++) {
      const cell = row[column] as Cell;
      if (cell === "") continue;
      if (cell !== above[column]) {
        above[column] = cell;
        written[column] = cellXml(cell, style, strings);
      }
      xml += openings[column] + line + written[column];
    }
    return `${xml}</row>`;
  };
}

/** The XML of one sheet, with frozen column headings, filters, and a page setup for landscape printing. */
export function worksheetXml({ columns, rows, cautions, header }: Sheet, strings: SharedStrings): Pieces {
  const widths = Object.values(columns);
  const range = `A1:${columnLetter(widths.length - 1)}${rows.length + 1}`;
  const cols = widths.map((width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`);
  const writer = (style: string): RowWriter => rowWriter(widths.length, style, strings);
  const head = writer(STYLE.heading)(Object.keys(columns), 1, "");
  const [caution, text] = [writer(STYLE.caution), writer(STYLE.text)];
  const body = piecesFrom(rows, (row, at) => (at < cautions ? caution : text)(row, at + 2, heightOf(row, widths)));
  const frame = `<worksheet xmlns="${SPREADSHEET}">
<sheetPr>${cautions > 0 ? '<tabColor rgb="FFD9730D"/>' : ""}<pageSetUpPr fitToPage="1"/></sheetPr>
<dimension ref="${range}"/>
<sheetViews><sheetView workbookViewId="0">
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<cols>${cols.join("")}</cols>
<sheetData>${head}${SLOT}</sheetData>
<autoFilter ref="${range}"/>
<printOptions gridLines="1"/>
<pageMargins left="0.3" right="0.3" top="0.6" bottom="0.4" header="0.3" footer="0.2"/>
<pageSetup orientation="landscape" fitToHeight="0"/>
<headerFooter><oddHeader>${escaped(`&L${header}&R&A, page &P`)}</oddHeader></headerFooter>
</worksheet>`;
  return xmlPart(frame, body);
}
