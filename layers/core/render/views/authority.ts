import { authorityBuilder } from "../../reports/authority/build.ts";
import { FINDINGS } from "../../reports/authority/findings.ts";
import { REMARKS } from "../../reports/authority/remarks.ts";
import { type AuthorityCounts, type AuthorityReport, SUGGESTION_LABELS } from "../../reports/authority/types.ts";
import { decidedText } from "../decided.ts";
import type { Row } from "../formats/table.ts";
import { glossary } from "../markup/glossary.ts";
import { headingHtml } from "../markup/heading.ts";
import { html } from "../markup/html.ts";
import { numeral, phrases } from "../words.ts";
import { flipTexts, nationalText, row, sheetRow, sourcesOf, suggestionText } from "./authority-entry.ts";
import { byUsePage, taskCounts, workSentence } from "./authority-work.ts";
import { flipLinksFrom } from "./flip-links.ts";
import { keptList, keptPhrase, keptRow, notKept, withDecisions } from "./kept.ts";
import { rowsOf, type View } from "./view.ts";

export const authorityView: View<AuthorityReport, AuthorityCounts> = {
  builder: authorityBuilder,
  title: "Unauthorized headings",
  shortTitle: "Unauthorized",
  about:
    "Headings on the week's records that no authority record authorizes, each listed once, exactly as it stands. " +
    "A star marks a base heading: a subject without subdivisions.",
  none: "No unauthorized headings were found on these records.",
  filters: { "is-new": "Only new", "is-answered": "Only with suggestions or flips" },
  advice: html`<p>In ${headingHtml("650  0 |aJazz|y1941-1950.")} the tag comes first, then both indicators, then the
      subfields. <code>|*t</code> marks a 240 joined to its 1XX. Capitals file before small letters. An invisible character
      that does not belong in a heading is spelled out, as in <code>{U+000A}</code>.</p>
    <p>Each heading has one <strong>finding</strong>, which says what to do about it. The page opens with a count of that
      work. Choose a count to see only its headings.</p>
    ${glossary(Object.values(FINDINGS).map(({ name, task, meaning }) => ({ name: `${name} (to ${task})`, meaning })))}
    <p><strong>Most used first</strong> shows the same headings with one row for each piece of work, so that your first
      hour mends the most records. Ticking a row there ticks all of its forms in the list by section.</p>
    <p><strong>New</strong> means that your agency's list has not had the heading before. A suggestion is only a lead:
      look at its authority record before you use it.</p>
    ${glossary(Object.values(SUGGESTION_LABELS))}`,
  alwaysContents: true,
  takesDecisions: true,
  exportFiles: {
    "authorities-new.mrc": "National authority records that the library lacks. Load these first.",
    "authorities-new.flat": "The same new records in Symphony's flat format.",
    "authorities-changed.mrc": "Newer versions of the library's authority records. Load these second.",
    "authorities-changed.flat": "The same changed records in Symphony's flat format.",
    "authorities-deleted.mrc": "Records that their publisher has deleted. Load these third, and the corrections last.",
    "authorities-deleted.flat": "The same deleted records in Symphony's flat format.",
  },

  mainCount: "unauthorized",
  detail: ({ newThisWeek, withSuggestions, keptHeadings }) =>
    phrases(
      newThisWeek > 0 && `${numeral(newThisWeek)} new`,
      withSuggestions > 0 && `${numeral(withSuggestions)} with suggestions`,
      keptPhrase(keptHeadings),
    ),

  work: workSentence,
  tasks: ({ sections }) => taskCounts(sections.flatMap(({ entries }) => notKept(entries))),
  secondPage: byUsePage,

  lists({ sections, date }, links, { flips }) {
    const flipLinksFor = flipLinksFrom(flips);
    const open = sections.map((section) => ({ ...section, entries: notKept(section.entries) }));
    const lists = open.map(({ id, title, entries }) => ({
      id,
      title,
      count: entries.length,
      columns: ["Heading", "Finding", "Records", "Source and first listing"],
      rows: rowsOf(entries, (entry) => row(entry, date, links, flipLinksFor(entry))),
    }));
    return [
      ...lists,
      keptList(
        sections.flatMap(({ entries }) => entries),
        (entry) => keptRow(entry, links),
      ),
    ];
  },

  text({ sections, date }, page, { flips }) {
    const flipLinksFor = flipLinksFrom(flips);
    for (const { title, entries } of sections) {
      page.section(title, entries.length);
      page.each(entries, (entry, page) => {
        const listed = entry.firstListed === date ? "new" : `since ${entry.firstListed}`;
        page.line(entry.base ? "* " : "  ", entry.heading, 9);
        const records = `${entry.titleControlNumbers.join(", ")} (${listed}; ${sourcesOf(entry)})`;
        page.line("           ", `${records} [${FINDINGS[entry.finding].name}]`);
        if (entry.national?.heading) page.line("           ", `National record: ${nationalText(entry)}`, 13);
        for (const flip of flipTexts(entry, flipLinksFor(entry))) page.line("           ", flip, 13);
        for (const suggestion of entry.suggestions) page.line("           ", suggestionText(suggestion), 13);
        for (const { id } of REMARKS) if (entry[id]) page.line("           ", entry[id], 13);
        if (entry.decided) page.line("           ", decidedText(entry), 13);
      });
    }
  },

  table({ sections, date }, { flips }) {
    const flipLinksFor = flipLinksFrom(flips);
    const rows: Row[] = [];
    for (const { title, entries } of sections) {
      for (const entry of entries) rows.push(sheetRow(title, entry, date, flipLinksFor(entry)));
    }
    const table = {
      columns: {
        Section: 26,
        Heading: 48,
        Base: 8,
        Records: 16,
        "First listed": 14,
        New: 8,
        Source: 18,
        Flip: 34,
        Suggestions: 34,
        ...Object.fromEntries(REMARKS.map(({ name }) => [name, 26])),
        Finding: 18,
        "National record": 34,
      },
      rows,
    };
    return withDecisions(
      table,
      sections.flatMap(({ entries }) => entries),
    );
  },
};
