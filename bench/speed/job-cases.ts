import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { keyHash } from "../../layers/core/catalog/key-hash.ts";
import { packField } from "../../layers/core/catalog/packing.ts";
import { writeIso2709 } from "../../layers/core/marc/formats/iso2709/writer.ts";
import { type Field, isDataField, type MarcRecord } from "../../layers/core/marc/record.ts";
import { AUTHORITY_FILES, BIB_FILES, realFile, realRecords, writeCopies } from "../records.ts";

// The files and configurations on which the whole job is timed.

export interface JobCase {
  readonly name: string;
  readonly files: readonly string[];
  readonly config: string;
}

const BIBS = 20_000;
const CHECKS_ON = { subjects: { subdivisionsComplete: true } };

const AGENCIES = [
  { code: "MAIN", claim: "exclusive", libraries: ["1", "2"] },
  { code: "MEDICINE", claim: "exclusive", libraries: ["7"] },
  { code: "MUSIC", claim: "sole", libraries: ["3"] },
  { code: "LAW", libraries: ["4"] },
  { code: "SCIENCE", libraries: ["5"] },
];
/** The 596s that the bibs get in turn. Every bib goes to an agency, and one in ten goes to two. */
const HOLDINGS = ["1", "2", "1 4", "1", "7", "3", "3", "4", "5", "4 5"];

const CONTROLLED_TAG = /^(100|11[01]|130|240|440|6[0135][01]|655|7[013][01]|8[013][01])$/;
/** In a real Symphony export, one controlled field in seven is unauthorized. This is a much harder case. */
const UNAUTHORIZED_ONE_IN = 2;

/** Ends a controlled field with a marker. Equal fields get equal markers. */
function marked(field: Field): Field {
  if (!isDataField(field) || !CONTROLLED_TAG.test(field.tag)) return field;
  const hash = keyHash(packField(field));
  const marker =
    hash % UNAUTHORIZED_ONE_IN === 0 ? { code: "?", value: "UNAUTHORIZED" } : { code: "=", value: `^A${hash % 1e7}` };
  return { ...field, subfields: [...field.subfields, marker] };
}

function asFromSymphony({ leader, fields }: MarcRecord, serial: number): MarcRecord {
  const subfields = [{ code: "a", value: HOLDINGS[serial % HOLDINGS.length] as string }];
  const held = { tag: "596", ind1: " ", ind2: " ", subfields };
  return { leader, fields: [...fields.filter(({ tag }) => tag !== "596").map(marked), held] };
}

/**
 * Makes a subdivision record for each topical or form subdivision that the bibs' LC subjects use more than once. The real
 * authority files have none, and without any the check for unknown subdivisions does not run.
 */
function subdivisionRecords(bibs: readonly MarcRecord[]): MarcRecord[] {
  const uses = new Map<string, number>();
  for (const field of bibs.flatMap(({ fields }) => fields)) {
    if (!isDataField(field) || !field.tag.startsWith("6") || field.ind2 !== "0") continue;
    for (const { code, value } of field.subfields) {
      const subdivision = code + value.replace(/\.$/, "");
      if (code === "x" || code === "v") uses.set(subdivision, (uses.get(subdivision) ?? 0) + 1);
    }
  }
  return [...uses]
    .filter(([, count]) => count > 1)
    .map(([subdivision], at) => {
      const [code, value] = [subdivision.charAt(0), subdivision.slice(1)];
      return {
        leader: "00000nz  a2200000n  4500",
        fields: [
          { tag: "001", value: `sh${99_900_000 + at}` },
          { tag: "008", value: "990101i| dnannbbbn          |a ana      " },
          { tag: code === "x" ? "180" : "185", ind1: " ", ind2: " ", subfields: [{ code, value }] },
        ],
      };
    });
}

/** Writes the files of each case into a folder. */
export async function writeJobCases(folder: string): Promise<JobCase[]> {
  const write = (name: string, content: string | Uint8Array): string => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  const real = await realRecords(BIB_FILES);
  const bibs = writeCopies(join(folder, "bibs.mrc"), real, BIBS);
  const markedBibs = writeCopies(join(folder, "marked.mrc"), real, BIBS, 0, asFromSymphony);
  const authorities = AUTHORITY_FILES.map(realFile);
  const subdivisions = write(
    "subdivisions.mrc",
    Buffer.concat(subdivisionRecords(real).map((one) => writeIso2709(one))),
  );
  const plain = write("plain.yaml", JSON.stringify(CHECKS_ON));
  const routed = write("agencies.yaml", JSON.stringify({ ...CHECKS_ON, agencies: AGENCIES }));
  return [
    { name: "No markers", files: [bibs, ...authorities], config: plain },
    { name: "No markers, with subdivision records", files: [bibs, ...authorities, subdivisions], config: plain },
    {
      name: "Markers and five agencies, with subdivision records",
      files: [markedBibs, ...authorities, subdivisions],
      config: routed,
    },
  ];
}
