import type { Config } from "../../config/schema.ts";
import type { DataField, MarcRecord } from "../../marc/record.ts";
import type { Authority, AuthorityFile, Cancellation } from "../authority.ts";
import { type Decisions, NO_DECISIONS } from "../decisions/decisions.ts";
import { formerHeadingReference } from "../flipping/former.ts";
import { type Tracing, type Tracings, tracingOf, tracingsOf } from "../tracings.ts";

/** A loaded authority record, ready for matching. */
export interface LoadedRecord extends Tracings {
  readonly id: string;
  /** The whole record, for its notes and control numbers. */
  readonly marc: MarcRecord;
  /** Its former headings, each as the 4XX that the heading tracker would make. */
  readonly former: readonly Tracing[];
  /** For a view of a place (see `views.ts`), the record as it was loaded. */
  readonly source?: LoadedRecord;
  /** Set for a publisher's record, which the library does not hold in this version. */
  readonly national?: true;
}

/** A retired record, ready for matching. */
export interface CancelledRecord {
  readonly cancellation: Cancellation;
  /** Its headings, each as the 4XX that the heading tracker would make, and then its own 4XX. */
  readonly forms: readonly Tracing[];
  /** Its successors. One that is not loaded is a stand-in that has only a 1XX. */
  readonly successors: readonly { readonly record: LoadedRecord; readonly isLoaded: boolean }[];
}

/** Gives the records indexed under a key that was fetched. A record's headings may since have changed. */
export interface RecordsByKey {
  (key: string): readonly LoadedRecord[];
  readonly cancelled?: (key: string) => readonly CancelledRecord[];
}

const NONE: readonly never[] = [];

/** How many records under one key make a crowd, which is read only once and is then the same array each time. */
export const CROWD = 32;

/** Fetches records from the authority file, and prepares each for matching only once. */
export class Lookup {
  readonly coverage: ReadonlySet<string>;
  readonly counts: ReadonlyMap<string, number>;
  readonly config: Config;
  readonly decisions: Decisions;
  /** How many fields the records that it has read have in all. It keeps them, so this is a measure of its memory. */
  fieldsKept = 0;
  private readonly authorities: AuthorityFile;
  private readonly records = new Map<Authority, LoadedRecord | undefined>();
  private readonly crowds = new Map<string, readonly LoadedRecord[]>();

  constructor(authorities: AuthorityFile, config: Config) {
    this.authorities = authorities;
    this.coverage = authorities.coverage;
    this.counts = authorities.counts ?? new Map();
    this.config = config;
    this.decisions = authorities.decisions ?? NO_DECISIONS;
  }

  /** Reads the records for all of these keys at once, so that matching can go on without waiting for the store. */
  async fetch(keys: readonly string[]): Promise<RecordsByKey> {
    if (this.coverage.size === 0) return () => NONE;
    const recordsUnder = new Map<string, LoadedRecord[]>();
    const { crowds } = this;
    const unread = crowds.size > 0 ? keys.filter((key) => !crowds.has(key)) : keys;
    for (const [key, found] of await this.authorities.find(unread)) {
      const records = found.map((authority) => this.prepared(authority)).filter((record) => record !== undefined);
      (records.length < CROWD ? recordsUnder : crowds).set(key, records);
    }
    const cancelled = (key: string): readonly CancelledRecord[] => {
      const found = this.authorities.cancelledUnder?.(key);
      return found?.length ? found.map((cancellation) => this.cancelledRecord(cancellation)) : NONE;
    };
    return Object.assign((key: string) => recordsUnder.get(key) ?? crowds.get(key) ?? NONE, { cancelled });
  }

  private cancelledRecord(cancellation: Cancellation): CancelledRecord {
    const withOnly = (heading: DataField): MarcRecord => ({ leader: "", fields: [heading] });
    const references = cancellation.headings.map((old) => formerHeadingReference(old, withOnly(old), this.config));
    const successors = cancellation.successors.flatMap(({ id = cancellation.id, heading, authority }) => {
      const record = authority ? this.prepared(authority) : this.loaded(id, withOnly(heading), []);
      return record ? { record, isLoaded: authority !== undefined } : [];
    });
    const forms = [...references, ...cancellation.variants].flatMap((field) => tracingOf(field) ?? []);
    return { cancellation, forms, successors };
  }

  private prepared(authority: Authority): LoadedRecord | undefined {
    if (!this.records.has(authority)) {
      const { id, record, formerHeadings, national } = authority;
      const loaded = this.loaded(id, record, formerHeadings);
      this.fieldsKept += record.fields.length;
      this.records.set(authority, loaded && national ? { ...loaded, national } : loaded);
    }
    return this.records.get(authority);
  }

  private loaded(id: string, marc: MarcRecord, formerHeadings: readonly DataField[]): LoadedRecord | undefined {
    const tracings = tracingsOf(marc);
    const former = formerHeadings.flatMap((old) => tracingOf(formerHeadingReference(old, marc, this.config)) ?? []);
    return tracings && { ...tracings, id, marc, former };
  }
}
