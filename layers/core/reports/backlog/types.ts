import type { IsoDate } from "../../calendar/dates.ts";
import type { Finding } from "../authority/findings.ts";
import type { NationalReference, Suggestion } from "../authority/types.ts";
import type { Problem } from "../checks/table.ts";
import type { Decided } from "../decided.ts";
import type { ReviewReason } from "../flips/review.ts";
import type { LongList } from "../long-list.ts";
import type { Report } from "../report.ts";

export interface BacklogFlip extends Decided {
  readonly authorityId: string;
  /** The record's 1XX. */
  readonly authorized: string;
  /** Set where the record is not loaded, so that its 1XX is a guess from a note. */
  readonly notLoaded?: true;
  /** The headings to put in the decisions spreadsheet, so that a decision covers every field of the entry. */
  readonly headings: readonly string[];
  /** The final form of one of the heading's fields. */
  readonly proposed: string;
  /** It is `review` if any use of the flip under this heading is doubtful. */
  readonly verdict: "safe" | "review";
  readonly reasons: readonly ReviewReason[];
  /** A flip that is kept or ruled out is not listed, so this is the only decision that one can have. */
  readonly decision?: "accept";
}

export interface BacklogCheck {
  readonly problem: Problem;
  readonly detail: string;
  readonly proposed?: string;
}

/** A heading that is unauthorized, has a flip or fails a check, with all the fields that have its `groupKey`. */
export interface BacklogEntry extends Decided {
  /** The plainest of those fields. */
  readonly heading: string;
  /** Its finding if it is unauthorized. Otherwise `old-form` if it has a flip, and else the first check that it fails. */
  readonly finding: Finding | Problem;
  /** How many bibs have it in a field that needs work. */
  readonly records: number;
  /** Whether a weekly report would list it among the unauthorized headings. */
  readonly unauthorized: boolean;
  /** The title control numbers of a few of those bibs. */
  readonly examples: readonly string[];
  /** How many of those bibs have a safe or accepted flip for it. */
  readonly correctable?: number;
  readonly flips?: readonly BacklogFlip[];
  readonly checks?: readonly BacklogCheck[];
  readonly suggestions?: readonly Suggestion[];
  readonly national?: NationalReference;
}

/** The state of the catalog's heading fields. Each field counts, however many others have the same heading. */
export interface FieldCounts {
  readonly judged: number;
  /** Those of the judged that need no work. */
  readonly inOrder: number;
  readonly notJudged: number;
}

/** A report on the whole catalog that may be too long for one file. Each file is such a report, with its own entries. */
export interface ReportInParts<Entry> extends Report {
  /** How many entries all the parts have. */
  readonly total: number;
  /** The number of this part, from 1, and how many there are. */
  readonly part: number;
  readonly parts: number;
  readonly entries: LongList<Entry>;
}

export interface BacklogReport extends ReportInParts<BacklogEntry> {
  readonly fields: FieldCounts;
  /** How many entries have each finding. Those that are to be kept as they are do not count. */
  readonly findings: Readonly<Partial<Record<BacklogEntry["finding"], number>>>;
  /** How many entries are to be kept as they are. They come last. */
  readonly kept: number;
  /** How many bibs `to-correct.txt` names. */
  readonly toCorrect: number;
  readonly previous?: Pick<BacklogSummary, "date" | "backlog" | "fields">;
}

/** Stored format: a backlog that has been published. */
export interface BacklogSummary {
  readonly date: IsoDate;
  readonly records: number;
  /** How many headings need work, or null where nothing could be checked. */
  readonly backlog: number | null;
  /** How many entries the duplicates report has, or null where no authority records are loaded. */
  readonly duplicates: number | null;
  readonly fields: FieldCounts;
  readonly toCorrect: number;
  /** Set once its files have been pruned. The next backlog is still compared with it. */
  readonly pruned?: true;
}
