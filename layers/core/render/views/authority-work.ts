import { earlier, type IsoDate } from "../../calendar/dates.ts";
import { FINDING_IDS, FINDINGS, type Finding, TASKS } from "../../reports/authority/findings.ts";
import { type Group, groupsByUse } from "../../reports/authority/grouping.ts";
import type { AuthorityCounts, AuthorityEntry, AuthorityReport } from "../../reports/authority/types.ts";
import { headingHtml } from "../markup/heading.ts";
import { type Html, html } from "../markup/html.ts";
import type { RecordLinks } from "../markup/record-links.ts";
import { counted, numeral, phrases } from "../words.ts";
import { answers, FINDING_HTML, listedHtml, publisherLink, rowTag } from "./authority-entry.ts";
import { type FlipLink, flipLinksFrom } from "./flip-links.ts";
import { keptList, keptRow, notKept } from "./kept.ts";
import { MOST_ROWS, rowsOf, type SecondPage, type TaskCount } from "./view.ts";

// The authority report as work to be done: the count of each task, and the page with one row for each piece of work.

export function taskCounts(rows: readonly { readonly finding: Finding }[]): TaskCount[] {
  const counts = new Map<Finding, number>();
  for (const { finding } of rows) counts.set(finding, (counts.get(finding) ?? 0) + 1);
  return TASKS.flatMap((task) => {
    const kinds = FINDING_IDS.filter((id) => FINDINGS[id].task === task && counts.has(id)).map((id) => ({
      id,
      name: FINDINGS[id].name,
      count: counts.get(id) ?? 0,
    }));
    const count = kinds.reduce((sum, kind) => sum + kind.count, 0);
    return count > 0 ? { name: `to ${task}`, count, kinds } : [];
  });
}

/** The count of the work in a sentence: `Work on the unauthorized headings: 2 to relink, 14 to search.` */
export function workSentence({ tasks }: AuthorityCounts): string {
  const each = phrases(...TASKS.map((task) => !!tasks?.[task] && `${numeral(tasks[task])} to ${task}`));
  return each && `Work on the unauthorized headings: ${each}.`;
}

interface Member {
  readonly entry: AuthorityEntry;
  /** The ID of its section on the report's own page. With its heading, that names its tick on both pages. */
  readonly section: string;
}

function groupRow(
  { finding, members, titleControlNumbers }: Group<Member>,
  date: IsoDate,
  links: RecordLinks,
  flipLinksFor: (entry: AuthorityEntry) => readonly FlipLink[],
): Html {
  const [plainest, ...others] = members as [Member, ...Member[]];
  // The plainest form may lack the $0 that gave the row its finding.
  const { entry } = members.find((each) => each.entry.finding === finding) ?? plainest;
  const firstListed = members.reduce((first, each) => earlier(first, each.entry.firstListed), date);
  const forms = others.map((each) => html`<p data-tick="${each.section}">${headingHtml(each.entry.heading)}</p>`);
  return html`${rowTag(finding, firstListed === date, entry)}
    <div class="count">${numeral(titleControlNumbers.length)}<span> ${titleControlNumbers.length === 1 ? "record" : "records"}</span></div>
    <div class="lead" data-tick="${plainest.section}">${headingHtml(plainest.entry.heading)}
      ${others.length > 0 && html`<details><summary>and ${counted(others.length, "other form")}</summary>${forms}</details>`}</div>
    ${FINDING_HTML[finding]}${links.list(titleControlNumbers, FEW_RECORDS)}
    <div class="meta">${listedHtml(firstListed, date)}${publisherLink(entry)}</div>
    ${answers(entry, flipLinksFor(entry))}
  </li>`;
}

/** How many record numbers of a row are in sight. The first rows have very many, and should still be short. */
const FEW_RECORDS = 2;

/** The findings whose least used rows are left off a very long page. The others are few, and each comes with an answer. */
const LEFT_OFF: readonly Finding[] = ["record-available", "not-established", "not-looked-up"];

export const byUsePage: SecondPage<AuthorityReport> = {
  name: "authority-by-use",
  labels: ["By section", "Most used first"],
  about:
    "One row for each piece of work. Fields that differ only in tag, relator, link, series number or punctuation share a row, " +
    "and the heading that is on the most records comes first.",
  arrange({ sections, date }, links, { flips }) {
    const flipLinksFor = flipLinksFrom(flips);
    const groups = groupsByUse(
      sections.flatMap(({ id, entries }) => notKept(entries).map((entry) => ({ entry, section: id }))),
    );
    const shown = groups.filter(({ finding }, at) => at < MOST_ROWS || !LEFT_OFF.includes(finding));
    const most = groups[MOST_ROWS]?.titleControlNumbers.length ?? 0;
    const list = {
      rest: html`<p class="standing"><strong>This page has ${numeral(shown.length)} of the ${numeral(groups.length)}.</strong>
        The others are to download, search or establish, and none is on more than ${counted(most, "record")}.
        They are all in the <a href="authority.html">list by section</a>.</p>`,
      id: "by-use",
      title: "Pieces of work",
      count: groups.length,
      columns: ["Used on", "Heading", "Finding", "Records", "First listing"],
      rows: rowsOf(shown, (group) => groupRow(group, date, links, flipLinksFor)),
    };
    const kept = keptList(
      sections.flatMap(({ entries }) => entries),
      (entry) => keptRow(entry, links),
    );
    return { lists: [list, kept], tasks: taskCounts(groups) };
  },
};
