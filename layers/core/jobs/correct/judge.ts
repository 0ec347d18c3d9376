import type { IsoDate } from "../../calendar/dates.ts";
import type { Bib } from "../../catalog/bibs/bib.ts";
import { readBibs } from "../../catalog/bibs/stored-bibs.ts";
import { catkeyOf } from "../../catalog/control-numbers.ts";
import { bibIdOf } from "../../catalog/loads/incoming.ts";
import { TagFilter } from "../../catalog/packing.ts";
import { isSymphony } from "../../config/systems.ts";
import { nameAndUniformTitle } from "../../headings/heading.ts";
import type { Lookup } from "../../headings/matching/lookup.ts";
import { markerOf } from "../../headings/text.ts";
import { isDataField, type MarcRecord } from "../../marc/record.ts";
import { plainText } from "../../reports/flips/apply.ts";
import { type FlipCandidates, findFlips } from "../../reports/flips/find.ts";
import type { MatchedBib } from "../../reports/week/access-points.ts";
import type { Services } from "../services.ts";
import { Lookups } from "../week/lookups.ts";
import { asBib, KnownFields } from "./known-fields.ts";
import type { NationalLink } from "./linking.ts";

const MARKED_FIELDS = new TagFilter(() => false);

export const hasMarkers = ({ fields }: MarcRecord): boolean =>
  fields.some((field) => isDataField(field) && markerOf(field));

/** Finds the flips and links of records that come from a file, a batch at a time and in steady memory. */
export class Judge {
  private readonly services: Pick<Services, "config" | "store">;
  private readonly fields: KnownFields;
  readonly lookups: Lookups;

  constructor(services: Pick<Services, "config" | "store">, today: IsoDate, { link = false }: { link?: boolean }) {
    this.services = services;
    this.fields = new KnownFields(link);
    this.lookups = new Lookups(services, today);
  }

  /** Matches bibs for their flips, and leaves out the access points that have no bearing on any. */
  async match(bibs: readonly Bib[], lookup: Lookup): Promise<MatchedBib[]> {
    const known = await this.fields.of(
      bibs.map(({ record }) => record),
      lookup,
    );
    return bibs.map((bib, at) => {
      const own = known[at] ?? [];
      if (!own.some((each) => each?.point)) return { bib, points: [], nameAt: -1 };
      const name = nameAndUniformTitle(bib.record)?.[0];
      return { bib, points: own.map((each) => each?.point), nameAt: name ? bib.record.fields.indexOf(name) : -1 };
    });
  }

  /** For each record, the links that its fields can get, by their places. */
  async linksOf(records: readonly MarcRecord[], lookup: Lookup): Promise<(NationalLink | undefined)[][]> {
    return (await this.fields.of(records, lookup)).map((own) => own.map((each) => each?.link));
  }

  /** The flips of these records. Each bib in the result has one of them as its `record`. */
  async flipsOf(records: readonly MarcRecord[], lookup: Lookup): Promise<FlipCandidates> {
    const matched = await this.match(records.map(asBib), lookup);
    const found = findFlips(matched, lookup.decisions);
    const linked = await this.rememberedLinks([...found.byBib.keys()]);
    if (linked.size === 0) return found;
    const remembering = matched.map((each) => ({ ...each, bib: { ...each.bib, linked: linked.get(each.bib) } }));
    return findFlips(remembering, lookup.decisions);
  }

  /**
   * The headings that Symphony had linked in the catalog's copy of each bib. A flip that is under review for its link
   * must not turn safe because the export was made without markers.
   */
  private async rememberedLinks(bibs: readonly Bib[]): Promise<Map<Bib, readonly string[]>> {
    const { config, store } = this.services;
    const unmarked = isSymphony(config.records) ? bibs.filter(({ record }) => !hasMarkers(record)) : [];
    if (unmarked.length === 0) return new Map();
    const ids = unmarked.map(({ record }) => bibIdOf(record, config.records, catkeyOf(record, config.records)));
    const stored = new Map((await readBibs(store, [...new Set(ids)], MARKED_FIELDS)).map((bib) => [bib.id, bib]));
    return new Map(
      unmarked.flatMap((bib, at) => {
        const copy = stored.get(ids[at] as string);
        const fields = copy?.record.fields.filter(isDataField).filter((field) => markerOf(field) === "linked");
        const linked = copy?.linked ?? fields?.map(plainText);
        return linked?.length ? [[bib, linked]] : [];
      }),
    );
  }
}
