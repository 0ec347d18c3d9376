import type { IsoDate } from "../../calendar/dates.ts";
import { FINDING_IDS, FINDINGS, type Finding } from "../../reports/authority/findings.ts";
import { REMARKS } from "../../reports/authority/remarks.ts";
import { type AuthorityEntry, SUGGESTION_LABELS, type Suggestion } from "../../reports/authority/types.ts";
import { SOURCE_CLASSES } from "../../reports/sources/build.ts";
import type { SourceClass } from "../../reports/sources/types.ts";
import { decidedHtml } from "../decided.ts";
import type { Row } from "../formats/table.ts";
import { comparedHtml, headingHtml } from "../markup/heading.ts";
import { type Content, escapedUrl, forReuse, Html, html } from "../markup/html.ts";
import type { RecordLinks } from "../markup/record-links.ts";
import type { FlipLink } from "./flip-links.ts";

// What is said of one unauthorized heading, on both of the report's pages and in its files.

const SOURCE_NAMES = new Map(SOURCE_CLASSES.map(({ id, name }) => [id, name]));
const SEE_FLIPS = "See the flip candidates.";
const NEW = html`<span class="tag new">New</span>`;
const BASE = html`<abbr class="base" title="Base heading: no subdivisions">*</abbr>`;

export const FINDING_HTML = Object.fromEntries(
  FINDING_IDS.map((id) => [id, forReuse(html`<div class="finding ${FINDINGS[id].task}">${FINDINGS[id].name}</div>`)]),
) as Record<Finding, Html>;

export const sourcesOf = ({ sources }: AuthorityEntry): string => {
  if (sources.length === 1) return SOURCE_NAMES.get(sources[0] as SourceClass) as string;
  return sources.map((id) => SOURCE_NAMES.get(id)).join("; ");
};

export const suggestionText = ({ reason, heading, authorityId, note }: Suggestion): string =>
  `${SUGGESTION_LABELS[reason].name}: ${heading} (${authorityId})${note ? `. ${note}` : ""}`;

export function nationalText({ national }: AuthorityEntry): string {
  return national?.heading ? `${national.heading} (${national.id})` : (national?.id ?? "");
}

export function flipTexts({ flip }: AuthorityEntry, flipLinks: readonly FlipLink[]): string[] {
  if (flip && flipLinks.length === 0) return [SEE_FLIPS];
  return flipLinks.map(({ name, proposed }) => `${name}: ${proposed}`);
}

export const isAnswered = ({ flip, suggestions }: AuthorityEntry): boolean => flip || suggestions.length > 0;

/** An authority record's id, as a link if it has an address. */
export const idHtml = (id: string, url?: string): Html =>
  url ? html`<a class="id" href="${url}">${id}</a>` : html`<span class="id">${id}</span>`;

/** What stands under a heading: its flips, its national record, its suggestions and the remarks on it. */
export function answers(entry: AuthorityEntry, flipLinks: readonly FlipLink[]): Content {
  const { heading, flip, national, suggestions } = entry;
  if (!isAnswered(entry) && !entry.decided && !national?.heading && !REMARKS.some(({ id }) => entry[id]))
    return undefined;
  const flips = flipLinks.map(
    ({ verdict, name, data, proposed, anchor }) =>
      html`<p data-flip="${data}"><a class="tag ${verdict}" href="flips.html#${anchor}">${name}</a> ${comparedHtml(heading, proposed, "tags too")[1]}</p>`,
  );
  const suggested = suggestions.map(
    (each) =>
      html`<p><span class="tag">${SUGGESTION_LABELS[each.reason].name}</span> ${comparedHtml(heading, each.heading, "text only")[1]} ${idHtml(each.authorityId, each.url)}${each.note && html`<br><span>${each.note}</span>`}</p>`,
  );
  return html`<div class="answers">
    ${flip && flips.length === 0 ? html`<p><a href="flips.html">${SEE_FLIPS}</a></p>` : flips}
    ${national?.heading && html`<p><span class="tag">National record</span> ${headingHtml(national.heading)} ${idHtml(national.id, national.url)}</p>`}${suggested}
    ${REMARKS.map(({ id, name }) => entry[id] && html`<p><span class="tag review">${name}</span> <span>${entry[id]}</span></p>`)}${decidedHtml(entry)}
  </div>`;
}

/** A link to the heading's national record or, where none is known, to a search for one. */
export function publisherLink({ national, searchUrl }: AuthorityEntry): Content {
  if (national?.url) return html` <a href="${national.url}">See record</a>`;
  if (!searchUrl) return undefined;
  const label = searchUrl.startsWith("https://id.loc.gov/") ? "Search LC" : "Search MeSH";
  return new Html(` <a href="${escapedUrl(searchUrl)}">${label}</a>`);
}

export const listedHtml = (firstListed: IsoDate, date: IsoDate): Html =>
  firstListed === date ? NEW : html`<span>Since ${firstListed}</span>`;

/** The opening tags of rows, by their findings and then by whether they are new and answered. */
const ROW_TAGS = new Map(
  FINDING_IDS.map((finding) => [
    finding,
    ["is-old", "is-new", "is-old is-answered", "is-new is-answered"].map((names) =>
      forReuse(html`<li class="${names}" data-kind="${finding}">`),
    ),
  ]),
);

export const rowTag = (finding: Finding, isNew: boolean, entry: AuthorityEntry): Content =>
  ROW_TAGS.get(finding)?.[Number(isNew) + 2 * Number(isAnswered(entry))];

export function row(entry: AuthorityEntry, date: IsoDate, links: RecordLinks, flipLinks: readonly FlipLink[]): Html {
  const { heading, firstListed, finding } = entry;
  return html`${rowTag(finding, firstListed === date, entry)}
    <div class="lead">${entry.base && BASE}${headingHtml(heading)}</div>
    ${FINDING_HTML[finding]}${links.list(entry.titleControlNumbers)}
    <div class="meta"><span>${sourcesOf(entry)}</span> ${listedHtml(firstListed, date)}${publisherLink(entry)}</div>
    ${answers(entry, flipLinks)}
  </li>`;
}

/** An entry as a row of the spreadsheet. */
export function sheetRow(section: string, entry: AuthorityEntry, date: IsoDate, flipLinks: readonly FlipLink[]): Row {
  const { titleControlNumbers: numbers, suggestions } = entry;
  const first = [
    section,
    entry.heading,
    entry.base ? "yes" : "",
    numbers.length === 1 ? (numbers[0] as string) : numbers.join(", "),
    entry.firstListed,
    entry.firstListed === date ? "yes" : "",
    sourcesOf(entry),
    entry.flip ? flipTexts(entry, flipLinks).join("; ") : "",
    suggestions.length > 0 ? suggestions.map(suggestionText).join("; ") : "",
  ];
  return first.concat(
    REMARKS.map(({ id }) => entry[id] ?? ""),
    [FINDINGS[entry.finding].name, nationalText(entry)],
  );
}
