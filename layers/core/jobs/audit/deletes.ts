import { inLots } from "../../lots.ts";
import { numberHash } from "../../reports/blind/scanned.ts";
import type { BlindEntry, BlindReport } from "../../reports/blind/types.ts";
import { MOST_NAMED, sharedNumberWarning } from "../../reports/blind/warnings.ts";
import { BLOCK, distinct, mapped } from "../../reports/long-list.ts";
import type { Report } from "../../reports/report.ts";
import type { ExportFile } from "../week/correction-files.ts";
import type { BlindFindings, BlindRecord } from "./collect-blind.ts";
import { HashPile, has } from "./hash-sets.ts";

interface Findings extends Omit<BlindFindings, "established"> {
  readonly base: Report;
}

/** The deletes list, with the findings from which it can be made again when more records must be withheld. */
export interface DeletesFile extends ExportFile {
  readonly findings: Findings;
}

export const isDeletesFile = (file: ExportFile): file is DeletesFile => "findings" in file;

/**
 * Makes the blind report and the deletes list together, so that a record is on the list exactly when its entry is not
 * marked. `putToUse` holds the IDs of the records that the week's reports would put to use.
 */
export function settleDeletes(
  findings: Findings,
  putToUse: ReadonlySet<string> = new Set(),
): { blind: BlindReport; deletes: DeletesFile } {
  const { base, blind, numbers, seeAlso } = findings;
  const pile = new HashPile();
  for (const { authorityId, number, withheld } of blind)
    if (withheld || putToUse.has(authorityId)) pile.add([numberHash(number)]);
  const keptNumbers = pile.set();
  const isKept = (number: string): boolean => has(keptNumbers, numberHash(number));
  const entryOf = ({ authorityId, heading, number, withheld: own }: BlindRecord): BlindEntry => {
    const withheld = putToUse.has(authorityId) ? "put-to-use" : (own ?? (isKept(number) && "shared-number"));
    return withheld ? { authorityId, heading, withheld } : { authorityId, heading };
  };

  let [withheld, shared] = [0, 0];
  const examples: string[] = [];
  for (const record of keptNumbers.length > 0 ? blind : []) {
    const reason = entryOf(record).withheld;
    if (reason) withheld++;
    if (reason === "shared-number" && shared++ < MOST_NAMED) examples.push(record.number);
  }
  const warnings = shared > 0 ? [...base.warnings, sharedNumberWarning(examples, shared)] : base.warnings;

  let [content, records] = ["", 0];
  for (const lot of inLots(distinct(numbers), BLOCK)) {
    const listed = lot.filter((number) => !isKept(number));
    if (listed.length > 0) content += `${listed.join("\n")}\n`;
    records += listed.length;
  }
  return {
    blind: { ...base, warnings, entries: mapped(blind, entryOf), withheld, seeAlso },
    deletes: { name: "authority-deletes.txt", records, content, findings },
  };
}
