import { MOST_COUNTED } from "../../catalog/authorities/coverage.ts";
import type { Bib } from "../../catalog/bibs/bib.ts";
import { isSymphony } from "../../config/systems.ts";
import type { HeadingType } from "../../headings/heading.ts";
import { coverageKey, UNUSABLE } from "../../headings/matching/index-keys.ts";
import type { Lookup } from "../../headings/matching/lookup.ts";
import { compareKeys, distinctSorted } from "../../headings/order.ts";
import { NAMES, thesaurusName } from "../../headings/thesaurus.ts";
import { remembered } from "../../remembered.ts";
import type { Unauthorized } from "../authority/unauthorized.ts";
import { lookUpWarnings } from "../national/notes.ts";
import type { Report, Warning } from "../report.ts";
import type { AccessPoint } from "./access-points.ts";
import type { Share } from "./completeness.ts";

// Warnings about headings that the loaded authority records could not judge, so that a short list is never taken for an
// all clear.

type Coverage = Pick<Report, "checked" | "warnings">;

const TYPE_NAMES: Record<HeadingType, string> = {
  "00": "personal names",
  10: "corporate names",
  11: "conference names",
  30: "titles",
  50: "topical subjects",
  51: "places",
  55: "genre terms",
  "8X": "subdivisions",
};
const MOST_NAMED = 20;
const MOST_GAPS = 4;

const numeral = (count: number): string => count.toLocaleString("en-US");
const records = (count: number): string =>
  `${count >= MOST_COUNTED ? "at least " : ""}${numeral(count)} ${count === 1 ? "record" : "records"}`;
const unusable = (count: number): string =>
  `${records(count)} whose heading cannot be used, such as that of an event (147) or a period (148)`;

/** The words that differ by library system. Only a Symphony library needs to hear of markers. */
const WORDING = {
  symphony: {
    noMarkers: "these records carry no Symphony markers and ",
    remedy: "Export with catalogdump -z, or load the authority file.",
    headings: "On records without Symphony markers, headings",
  },
  other: { noMarkers: "", remedy: "Load the authority file.", headings: "Headings" },
};

function nothingChecked(why: string): Coverage {
  const message = `Nothing could be checked: ${why}`;
  return { checked: false, warnings: [{ id: "nothing-checked", message }] };
}

/** A standing condition of the things named, or none if nothing is named. */
function standing(id: string, names: string, message: (names: string) => string): Warning[] {
  return names ? [{ id, message: message(names), standing: true }] : [];
}

/** The report's common part, with what the loaded authority records allowed to be checked. */
export function withCoverage(base: Report, { checked, warnings }: Coverage): Report {
  return { ...base, checked, warnings: [...base.warnings, ...lookUpWarnings(base.lookUpsLeft ?? 0), ...warnings] };
}

function named(names: readonly string[]): string {
  const all = distinctSorted(names);
  return all.slice(0, MOST_NAMED).join(", ") + (all.length > MOST_NAMED ? ` and ${all.length - MOST_NAMED} more` : "");
}

/** What became of the controlled headings of some bibs. */
interface Survey {
  /** Whether any heading was judged. */
  readonly any: boolean;
  /** Whether the only headings judged are the few that a thinly loaded thesaurus happens to establish. */
  readonly onlyByChance: boolean;
  /** The thesauri of which no record is loaded, as a list for a sentence. */
  readonly absent: string;
  /** The thesauri that are only thinly loaded, each with its number of records. */
  readonly thin: string;
}

function surveyAnew(bibs: readonly Bib[], { byBib, completeness }: Unauthorized, { config }: Lookup): Survey {
  const [absent, thin] = [new Map<string, AccessPoint>(), new Map<string, AccessPoint>()];
  let any = false;
  let onlyByChance = true;
  for (const bib of bibs) {
    for (const point of byBib.get(bib)?.points ?? []) {
      if (!point?.heading) continue;
      if (!point.judged) absent.set(point.thesaurus ?? point.field.ind2, point);
      else if (completeness.cannotJudge(point)) thin.set(point.thesaurus ?? "", point);
      else {
        any = true;
        onlyByChance &&= completeness.isChanceMatch(point);
      }
    }
  }
  const withCount = ([thesaurus, { field }]: [string, AccessPoint]): string =>
    `${thesaurusName(field, config)} (${records(completeness.records(thesaurus))})`;
  return {
    any,
    onlyByChance,
    absent: named([...absent.values()].map(({ field }) => thesaurusName(field, config))),
    thin: named([...thin].map(withCount)),
  };
}

/** The surveys made so far. Two reports of each agency need the same. */
const surveysOf = remembered((_: Unauthorized) => new Map<readonly Bib[], Survey>());

function survey(bibs: readonly Bib[], unauthorized: Unauthorized, lookup: Lookup): Survey {
  const surveys = surveysOf(unauthorized);
  const found = surveys.get(bibs) ?? surveyAnew(bibs, unauthorized, lookup);
  surveys.set(bibs, found);
  return found;
}

/** Names the few kinds with the most headings that have no record: `personal names (30 of 31)`. */
function largestGaps(gaps: readonly (Share & { kind: string })[]): string {
  const texts = gaps
    .toSorted((a, b) => b.unknown - a.unknown || compareKeys(a.kind, b.kind))
    .map(({ kind, known, unknown }) => `${kind} (${numeral(unknown)} of ${numeral(known + unknown)})`);
  return (
    texts.slice(0, MOST_GAPS).join(", ") + (texts.length > MOST_GAPS ? ` and ${texts.length - MOST_GAPS} more` : "")
  );
}

/** Warns of the kinds of listed heading for which no records, or too few, are loaded. */
function gapsInFile(bibs: readonly Bib[], { byBib, completeness, national }: Unauthorized, lookup: Lookup): Warning[] {
  const missing: string[] = [];
  const incomplete: (Share & { kind: string })[] = [];
  const seen = new Map<string, Set<HeadingType>>();
  for (const bib of bibs) {
    for (const { listing } of byBib.get(bib)?.listed ?? []) {
      const point = listing.points[0];
      const { heading, thesaurus = "" } = point ?? {};
      // A linked or cancelled heading is listed on the word of its own record, whatever else is loaded.
      if (!point || !heading || point.linked || (point.judged && !lookup.coverage.has(thesaurus))) continue;
      if (seen.get(thesaurus)?.has(heading.type) || national.covers(point)) continue;
      seen.set(thesaurus, (seen.get(thesaurus) ?? new Set<HeadingType>()).add(heading.type));
      const within = thesaurus === NAMES ? "" : ` in ${thesaurusName(heading.field, lookup.config)}`;
      const kind = TYPE_NAMES[heading.type] + within;
      const share = completeness.incomplete(point);
      if (!lookup.coverage.has(coverageKey(thesaurus, heading.type))) missing.push(kind);
      else if (share) incomplete.push({ ...share, kind });
    }
  }
  return [
    ...standing(
      "type-not-loaded",
      named(missing),
      (kinds) => `No authority records are loaded for ${kinds}, so such headings are listed even if they are right.`,
    ),
    ...standing(
      "authorities-incomplete",
      largestGaps(incomplete),
      (kinds) =>
        `The authority file looks incomplete, so many of the headings listed may be right. Across all agencies, most of this week's headings of these kinds have no record: ${kinds}. Load the whole authority file.`,
    ),
  ];
}

/** Says why there are no authority records to judge by. Undefined if there are some. */
function noneUsable({ coverage, counts }: Lookup): string | undefined {
  if (coverage.size > 0) return undefined;
  const count = counts.get(UNUSABLE);
  return count ? `the authority file has only ${unusable(count)}` : "no authority records are loaded";
}

/** A sentence to follow "no authority records are loaded", where some are loaded that cannot be used. */
function unusableNote({ counts }: Lookup): string {
  const count = counts.get(UNUSABLE);
  return count ? ` The authority file also has ${unusable(count)}.` : "";
}

export function authorityCoverage(bibs: readonly Bib[], unauthorized: Unauthorized, lookup: Lookup): Coverage {
  const unmarked = bibs.filter((bib) => !unauthorized.byBib.get(bib)?.hasMarkers);
  if (unmarked.length === 0) return { checked: bibs.length > 0, warnings: [] };
  const noneMarked = unmarked.length === bibs.length;
  const words = WORDING[isSymphony(lookup.config.records) ? "symphony" : "other"];
  const lack = noneUsable(lookup);
  if (lack) {
    if (noneMarked) return nothingChecked(`${words.noMarkers}${lack}. ${words.remedy}`);
    // A record without any controlled field has nothing to mark.
    const count = unmarked.filter((bib) => unauthorized.byBib.get(bib)?.points.some(Boolean)).length;
    const message = `${count} of ${bibs.length} records could not be checked: ${count === 1 ? "it has" : "they have"} headings without Symphony markers, and ${lack}.`;
    return { checked: true, warnings: count > 0 ? [{ id: "some-not-checked", message }] : [] };
  }
  const { onlyByChance, absent, thin } = survey(noneMarked ? bibs : unmarked, unauthorized, lookup);
  if (noneMarked && onlyByChance && (absent || thin)) {
    const few = thin
      ? absent
        ? "no authority records, or too few,"
        : "too few authority records"
      : "no authority records";
    const thesauri = [absent, thin].filter(Boolean).join(", ");
    return nothingChecked(
      `${words.noMarkers}${few} are loaded for their headings: ${thesauri}.${unusableNote(lookup)}`,
    );
  }
  const warnings = [
    ...standing(
      "not-judged",
      absent,
      (thesauri) =>
        `${words.headings} were not judged where no authority records are loaded: ${thesauri}.${unusableNote(lookup)}`,
    ),
    ...standing(
      "thinly-loaded",
      thin,
      (thesauri) =>
        `The authority file is too incomplete to judge these headings: ${thesauri}. They are not listed merely for lacking a record. Load the rest to have them judged.`,
    ),
  ];
  return { checked: true, warnings: [...warnings, ...gapsInFile(unmarked, unauthorized, lookup)] };
}

export function flipsCoverage(bibs: readonly Bib[], unauthorized: Unauthorized, lookup: Lookup): Coverage {
  if (bibs.length === 0) return { checked: false, warnings: [] };
  const lack = noneUsable(lookup);
  if (lack) {
    const message = `${lack.charAt(0).toUpperCase()}${lack.slice(1)}, so no heading could be checked for flips.`;
    return { checked: false, warnings: [{ id: "no-authorities", message, standing: true }] };
  }
  const { any, absent, thin } = survey(bibs, unauthorized, lookup);
  const warnings = [
    ...standing(
      "flips-not-judged",
      absent,
      (thesauri) => `Headings were not checked for flips where no authority records are loaded: ${thesauri}.`,
    ),
    ...standing(
      "flips-thinly-loaded",
      thin,
      (thesauri) => `Most flips cannot be found where so few authority records are loaded: ${thesauri}.`,
    ),
  ];
  return { checked: any || warnings.length === 0, warnings };
}
