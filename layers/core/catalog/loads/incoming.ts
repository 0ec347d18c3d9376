import type { IsoDate } from "../../calendar/dates.ts";
import { libraryName } from "../../config/records.ts";
import type { Config } from "../../config/schema.ts";
import { isSymphony, SYSTEMS } from "../../config/systems.ts";
import { coverageOf, coverageOfRetired, indexKeys } from "../../headings/matching/index-keys.ts";
import { type DataField, isDataField, type MarcRecord, subfieldValues } from "../../marc/record.ts";
import { retires } from "../authorities/history.ts";
import type { IncomingAuthority } from "../authorities/stored-authorities.ts";
import type { DateCataloged } from "../bibs/date-cataloged.ts";
import { type IncomingBib, idForSource } from "../bibs/overlay.ts";
import {
  authorityIdOf,
  catkeyIn001,
  configuredValues,
  field001,
  field003,
  normalizeLccn,
  sirsiNumberOf,
  titleControlNumberOf,
} from "../control-numbers.ts";
import { digest } from "../digest.ts";
import { packRecord } from "../packing.ts";
import { modifiedOf, type Version } from "../versions.ts";

// Turns a record that was read from a file into what the catalog keeps of it.

type Settings = Config["records"];
/** Which load brought a record, and where it stood in the file. */
type Arrival = Omit<Version, "modified">;

const LONGEST_NUMBER = 100;
/** The start of the title control number that is made up for a bib without any number. */
export const UNNUMBERED = "unnumbered-";

const shortened = (number: string): string => (number.length > LONGEST_NUMBER ? digest(number) : number);

/** The holding libraries. Symphony lists several in one subfield (`1 20`); other systems have one (`Law Library`). */
function librariesOf(record: MarcRecord, settings: Settings): string[] {
  const values = configuredValues(record, settings.libraries).map((value) => value.toUpperCase());
  const names = isSymphony(settings) ? values.flatMap((value) => value.split(/\s+/)) : values.map(libraryName);
  return [...new Set(names)].filter(Boolean);
}

/**
 * Whether a bib with Leader/05 `d` may only be hidden from the public. Such a bib is kept, so that its headings still
 * count as in use. A stub without a title, or an OAI header, is a true deletion.
 */
export function maybeSuppressed(record: MarcRecord, settings: Settings): boolean {
  if (record.leader.charAt(5) !== "d" || !SYSTEMS[settings.system].sendsSuppressedAsDeleted) return false;
  return !record.deletedByHeader && record.fields.some(({ tag }) => tag === "245");
}

/** A bib's 003 and 001, unless the 001 is just the catkey. */
function sourceNumberOf(record: MarcRecord, settings: Settings): string | undefined {
  const number = field001(record);
  if (!number || (isSymphony(settings) && catkeyIn001(record))) return undefined;
  return shortened(`${field003(record)} ${number}`);
}

/** The ID under which a bib is stored. It comes from its catkey, else its 003 and 001, else a digest. */
export function bibIdOf(record: MarcRecord, settings: Settings, catkey: string | undefined): string {
  if (catkey) return `k:${shortened(catkey)}`;
  const sourceNumber = sourceNumberOf(record, settings);
  if (sourceNumber) return idForSource(sourceNumber);
  const sirsiNumber = isSymphony(settings) ? sirsiNumberOf(record) : undefined;
  // With no number at all, only the same content is the same record. The leader's lengths vary with the format.
  return `x:${digest(sirsiNumber ?? packRecord(record).slice(24).normalize())}`;
}

/** Prepares a bib for the catalog. */
export function incomingBib(
  record: MarcRecord,
  settings: Settings,
  { catkey, cataloged, stamp, place }: Arrival & { catkey?: string; cataloged?: DateCataloged },
): IncomingBib {
  const id = bibIdOf(record, settings, catkey);
  const sirsiNumber = isSymphony(settings) ? sirsiNumberOf(record) : undefined;
  const facts = {
    titleControlNumber: titleControlNumberOf(record, settings, catkey) ?? UNNUMBERED + id.slice(2, 10),
    catkey,
    cataloged,
    libraries: librariesOf(record, settings),
    sourceNumber: sourceNumberOf(record, settings),
    version: { modified: modifiedOf(record), stamp, place },
    deleted: (record.leader.charAt(5) === "d" && !maybeSuppressed(record, settings)) || undefined,
  };
  return { id, sirsiNumber, facts, marc: packRecord(record) };
}

/** Prepares an authority record for the catalog, or says why the catalog cannot take it. */
export function incomingAuthority(
  record: MarcRecord,
  settings: Settings,
  { asOf, stamp, place }: Arrival & { asOf: IsoDate },
): IncomingAuthority | { readonly cause: string } {
  const id = authorityIdOf(record, settings);
  if (!id)
    return { cause: `authority record has no ID in the sources of records.authkeyOrder (${settings.authkeyOrder})` };
  if (id.length > LONGEST_NUMBER) return { cause: `authority ID is longer than ${LONGEST_NUMBER} characters` };
  const status = record.leader.charAt(5);
  const heading = record.fields.find((field): field is DataField => field.tag.startsWith("1") && isDataField(field));
  if (!heading && !retires(status)) return { cause: `authority record ${id} has no heading (1XX)` };
  const modified = modifiedOf(record);
  // A deleted duplicate may name the surviving record in its 010 $z, and that must not cancel the survivor.
  const cancelled = retires(status) ? [] : subfieldValues(record, "010", "z").map(normalizeLccn);
  return {
    id,
    summary: { modified, status, heading, loadedOn: asOf },
    version: { modified, stamp, place },
    marc: packRecord(record),
    replaces: [...new Set(cancelled)].filter((other) => other && other !== id && other.length <= LONGEST_NUMBER),
    keys: heading ? indexKeys(record) : [],
    coverage: retires(status) ? coverageOfRetired(record) : coverageOf(record),
  };
}
