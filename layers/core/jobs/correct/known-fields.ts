import type { Bib } from "../../catalog/bibs/bib.ts";
import { packField } from "../../catalog/packing.ts";
import { isControlledTag, nameAndUniformTitle } from "../../headings/heading.ts";
import type { Lookup } from "../../headings/matching/lookup.ts";
import { type DataField, isDataField, type MarcRecord } from "../../marc/record.ts";
import { isReferred } from "../../reports/flips/find.ts";
import { type AccessPoint, matchBibs } from "../../reports/week/access-points.ts";
import { FieldMemory } from "./field-memory.ts";
import { type NationalLink, nationalLinkFor } from "./linking.ts";

/** What matching tells of a field that may need a change. */
export interface Known {
  /** Its access point, if that bears on flips. A name/title that matches does, since its name is then not flipped alone. */
  point?: AccessPoint;
  link?: NationalLink;
}

/** How many fields are remembered before all are forgotten, which keeps the memory steady. */
const MOST_FIELDS = 100_000;
/** An access point keeps its authority records in memory, so far fewer of those are remembered. */
const MOST_POINTS = 5000;

/** A record of a file, as the matching takes it. It need not be in the catalog. */
export const asBib = (record: MarcRecord): Bib => ({ id: "", titleControlNumber: "", libraries: [], stamp: 0, record });

/** A field that is met for the first time. For a 1XX + 240, `field` is the 240. */
interface Fresh {
  readonly key: string;
  readonly field: DataField;
  readonly name: DataField | undefined;
  readonly known: Known;
}

/** Matches the headings of a file. A field that comes again is not matched again. */
export class KnownFields {
  /** The fields that can get neither a flip nor a link, as most cannot. */
  private readonly settled = new FieldMemory();
  private readonly others = new Map<string, Known>();
  private readonly withLinks: boolean;
  private points = 0;

  constructor(withLinks: boolean) {
    this.withLinks = withLinks;
  }

  /**
   * For each record, what is known of its fields, by their places. A 1XX + 240 is at the place of the 240. The lists have
   * holes, and that of a record which is known to need nothing is empty.
   */
  async of(records: readonly MarcRecord[], lookup: Lookup): Promise<(Known | undefined)[][]> {
    if (this.others.size > MOST_FIELDS || this.points > MOST_POINTS) {
      this.others.clear();
      this.points = 0;
    }
    const fresh: Fresh[] = [];
    const all = records.map((record) => {
      const pair = nameAndUniformTitle(record);
      const own: (Known | undefined)[] = [];
      record.fields.forEach((field, at) => {
        const name = field === pair?.[1] ? pair[0] : undefined;
        if ((name || isControlledTag(field.tag)) && isDataField(field) && !this.settled.has(field, name))
          own[at] = this.recall(field, name, fresh);
      });
      return own;
    });
    if (fresh.length > 0) await this.learn(fresh, lookup);
    return all;
  }

  /** What is known of a field. For a new one, it is filled in by `learn`. */
  private recall(field: DataField, name: DataField | undefined, fresh: Fresh[]): Known {
    const key = name ? `${packField(name)}\x1e${packField(field)}` : packField(field);
    let known = this.others.get(key);
    if (!known) {
      known = { point: undefined, link: undefined };
      this.others.set(key, known);
      fresh.push({ key, field, name, known });
    }
    return known;
  }

  private async learn(fresh: readonly Fresh[], lookup: Lookup): Promise<void> {
    const bibs = fresh.map(({ field, name }) => asBib({ leader: "", fields: name ? [name, field] : [field] }));
    const matched = await matchBibs(bibs, lookup);
    fresh.forEach(({ key, field, name, known }, at) => {
      const point = matched[at]?.points.at(-1) as AccessPoint;
      if (isReferred(point) || (point.match && name)) {
        known.point = point;
        this.points++;
      }
      if (this.withLinks) known.link = nationalLinkFor(point, lookup);
      if (known.point || known.link) return;
      this.others.delete(key);
      this.settled.add(field, name);
    });
  }
}
