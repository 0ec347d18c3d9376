import type { Bib } from "../../catalog/bibs/bib.ts";
import { distinctSorted } from "../../headings/order.ts";
import type { WeeklyBuilder } from "../builder.ts";
import { isKept } from "../decided.ts";
import type { Report } from "../report.ts";
import { SOURCE_CLASSES, sourceClassOf } from "../sources/build.ts";
import type { SourceClass } from "../sources/types.ts";
import { authorityCoverage, withCoverage } from "../week/coverage-warnings.ts";
import { type Filed, fileListings } from "./filing.ts";
import { countTasks } from "./findings.ts";
import { type SectionRule, sectionRules } from "./sections.ts";
import { addSuggestions } from "./suggestions.ts";
import type { AuthorityCounts, AuthorityEntry, AuthorityReport } from "./types.ts";
import type { Unauthorized } from "./unauthorized.ts";

interface Uses {
  readonly titleControlNumbers: string[];
  /** A bit for each class of cataloging source, by its place in `SOURCE_CLASSES`. */
  sources: number;
  flip: boolean;
}

/** Numbers, from 1, the groups that have more than one of these listings. The numbers are by `firstAlike`. */
function numberGroups(filed: readonly Filed[], listings: number): Map<number, number> {
  const isMet = new Uint8Array(listings);
  const numbers = new Map<number, number>();
  for (const { firstAlike } of filed) {
    if (isMet[firstAlike] && !numbers.has(firstAlike)) numbers.set(firstAlike, numbers.size + 1);
    isMet[firstAlike] = 1;
  }
  return numbers;
}

const CLASS_ORDER = SOURCE_CLASSES.map(({ id }) => id);

/** The lists of source classes, by their bits. There are few, so the entries share them. */
const classLists: (readonly SourceClass[])[] = [];

function classesIn(bits: number): readonly SourceClass[] {
  classLists[bits] ??= CLASS_ORDER.filter((_, at) => bits & (1 << at));
  return classLists[bits];
}

/** Each unauthorized heading of these bibs once, by section and in filing order. */
function buildAuthorityReport(
  base: Report,
  bibs: readonly Bib[],
  unauthorized: Unauthorized,
  rules: readonly SectionRule[],
  all: readonly Filed[],
): AuthorityReport {
  const usesOf = new Array<Uses | undefined>(unauthorized.listings.length);
  let fields = 0;
  for (const bib of bibs) {
    const listed = unauthorized.byBib.get(bib)?.listed;
    if (!listed?.length) continue;
    const source = 1 << CLASS_ORDER.indexOf(sourceClassOf(bib.record));
    for (const { listing, flip, fields: count } of listed) {
      fields += count;
      const uses = usesOf[listing.number];
      if (!uses) usesOf[listing.number] = { titleControlNumbers: [bib.titleControlNumber], sources: source, flip };
      else {
        uses.titleControlNumbers.push(bib.titleControlNumber);
        uses.sources |= source;
        uses.flip ||= flip;
      }
    }
  }
  const sections = new Map(rules.map(({ id, title }) => [id, { id, title, entries: [] as AuthorityEntry[] }]));
  const filed = all.filter(({ listing }) => usesOf[listing.number]);
  const groups = numberGroups(filed, all.length);
  for (const { listing, section, base: isBase, diagnosis, firstAlike, searchUrl, remarks, decided } of filed) {
    const uses = usesOf[listing.number] as Uses;
    const finding = uses.flip ? diagnosis.findingWithFlip : diagnosis.finding;
    const entry: AuthorityEntry = {
      heading: listing.heading,
      base: isBase,
      titleControlNumbers: distinctSorted(uses.titleControlNumbers),
      firstListed: base.date,
      finding,
      national: finding === "record-available" ? diagnosis.national : undefined,
      group: groups.get(firstAlike),
      suggestions: listing.suggestions,
      sources: classesIn(uses.sources),
      flip: uses.flip,
      searchUrl,
    };
    sections.get(section.id)?.entries.push(Object.assign(entry, remarks, decided));
  }
  return { ...base, fields, sections: [...sections.values()].filter(({ entries }) => entries.length > 0) };
}

export const authorityBuilder: WeeklyBuilder<AuthorityReport, AuthorityCounts> = {
  name: "authority",
  madeBy: "week",
  async prepare(examination) {
    const { unauthorized, lookup } = examination;
    await addSuggestions(unauthorized, lookup);
    const rules = sectionRules(lookup.config);
    const filed = fileListings(examination, rules);
    return (base, bibs) =>
      buildAuthorityReport(
        withCoverage(base, authorityCoverage(bibs, unauthorized, lookup)),
        bibs,
        unauthorized,
        rules,
        filed,
      );
  },
  counts({ sections, checked, date }) {
    const all = sections.flatMap(({ entries }) => entries);
    const headings = all.filter((entry) => !isKept(entry));
    return {
      unauthorized: checked ? headings.length : null,
      newThisWeek: headings.filter(({ firstListed }) => firstListed === date).length,
      withSuggestions: headings.filter(({ suggestions }) => suggestions.length > 0).length,
      tasks: countTasks(headings),
      ...(headings.length < all.length && { keptHeadings: all.length - headings.length }),
    };
  },
};
