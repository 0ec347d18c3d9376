import { FINDINGS, type Finding } from "../../reports/authority/findings.ts";
import { SUGGESTION_LABELS } from "../../reports/authority/types.ts";
import { backlogBuilder, shareInOrder } from "../../reports/backlog/build.ts";
import type { BacklogEntry, BacklogFlip, BacklogReport, BacklogSummary } from "../../reports/backlog/types.ts";
import { CHECKS, PROBLEMS, type Problem } from "../../reports/checks/table.ts";
import { REVIEW_RULES } from "../../reports/flips/review.ts";
import { mapped } from "../../reports/long-list.ts";
import { decidedHtml } from "../decided.ts";
import { comparedHtml, headingHtml } from "../markup/heading.ts";
import { type Content, type Html, html } from "../markup/html.ts";
import type { RecordLinks } from "../markup/record-links.ts";
import { counted, numeral } from "../words.ts";
import { idHtml, suggestionText } from "./authority-entry.ts";
import { taskCounts } from "./authority-work.ts";
import { flipData } from "./flip-links.ts";
import { restHtml, restText, topOf } from "./parts.ts";
import { rowsOf, type TaskCount, type View } from "./view.ts";

const isFinding = (id: BacklogEntry["finding"]): id is Finding => id in FINDINGS;
const nameOf = (id: BacklogEntry["finding"]): string => (isFinding(id) ? FINDINGS[id] : CHECKS[id]).name;
const percent = (tenths: number): string => `${(tenths / 10).toFixed(1)}%`;

/** The share of headings that are in order, as in `87.5%`. Undefined where none was judged. */
export function shareText({ fields }: Pick<BacklogSummary, "fields">): string | undefined {
  const share = shareInOrder(fields);
  return share === undefined ? undefined : percent(share);
}

/** How the share moved since the last backlog, in a sentence. */
export function movement({ fields, previous }: Pick<BacklogReport, "fields" | "previous">): string {
  const [now = 0, before] = [shareInOrder(fields), previous && shareInOrder(previous.fields)];
  if (!previous || before === undefined) return "There is no earlier backlog to compare with.";
  const points = `${now > before ? "up" : "down"} ${(Math.abs(now - before) / 10).toFixed(1)} points from ${percent(before)}`;
  const needed = counted(previous.backlog ?? 0, "heading");
  return `That is ${now === before ? "the same as" : points} on ${previous.date}, when ${needed} needed work.`;
}

function openingSentences(report: BacklogReport): string[] {
  const { fields, toCorrect, kept, date } = report;
  return [
    `Of ${counted(fields.judged, "heading field")} judged, ${numeral(fields.judged - fields.inOrder)} ${fields.judged - fields.inOrder === 1 ? "needs" : "need"} work.`,
    fields.notJudged > 0 && `Another ${numeral(fields.notJudged)} could not be judged.`,
    kept > 0 &&
      `Catalogers have decided to keep ${counted(kept, "heading")}, which ${kept === 1 ? "counts" : "count"} as in order.`,
    toCorrect > 0 &&
      `The export file ${date}/to-correct.txt names ${counted(toCorrect, "older record")} that can be mended automatically.`,
  ].filter((sentence) => sentence !== false);
}

/** The count of the work in the whole report, and not only on its page. */
function tasksOf({ findings }: BacklogReport): TaskCount[] {
  const counts = (id: string): number => findings[id as Problem] ?? 0;
  const present = Object.keys(findings) as BacklogEntry["finding"][];
  const tasks = taskCounts(present.filter(isFinding).map((finding) => ({ finding })));
  const checks = PROBLEMS.filter(counts).map((id) => ({ id, name: CHECKS[id].name }));
  return [...tasks, { name: "to mend", kinds: checks }]
    .filter(({ kinds }) => kinds.length > 0)
    .map(({ name, kinds }) => ({
      name,
      count: kinds.reduce((sum, { id }) => sum + counts(id), 0),
      kinds: kinds.map((kind) => ({ ...kind, count: counts(kind.id) })),
    }));
}

const flipName = ({ verdict, decision }: BacklogFlip): string =>
  decision ? "Accepted flip" : verdict === "safe" ? "Safe flip" : "Flip to review";
const reasonsOf = ({ reasons }: BacklogFlip): string => reasons.map((reason) => REVIEW_RULES[reason].name).join("; ");

/** Says how many of the records can be mended all the same, where others put the flip under review. */
function partlySafe({ correctable, flips = [] }: BacklogEntry): string {
  const isMixed = correctable && flips.some(({ verdict, decision }) => verdict === "review" && !decision);
  return isMixed ? `${counted(correctable, "record")} can be mended without review.` : "";
}

function answersHtml(entry: BacklogEntry): Content {
  const { heading, flips = [], checks = [], suggestions = [], national } = entry;
  const changed = (proposed: string): Html => comparedHtml(heading, proposed, "tags too")[1];
  const flipLines = flips.map(
    (flip) =>
      html`<p data-flip="${flipData(flip, true)}"><span class="tag ${flip.decision ? "safe" : flip.verdict}">${flipName(flip)}</span> ${changed(flip.proposed)} ${idHtml(flip.authorityId)} <span class="id">${reasonsOf(flip)}</span></p>${decidedHtml(flip)}`,
  );
  const lines = [
    partlySafe(entry),
    ...checks.map(
      ({ problem, detail, proposed }) =>
        html`<span class="tag review">${CHECKS[problem].name}</span> ${proposed && changed(proposed)} <span class="id">${detail}</span>`,
    ),
    national &&
      html`<span class="tag">National record</span> ${national.heading && headingHtml(national.heading)} ${idHtml(national.id, national.url)}`,
    ...suggestions.map(
      (each) =>
        html`<span class="tag">${SUGGESTION_LABELS[each.reason].name}</span> ${comparedHtml(heading, each.heading, "text only")[1]} ${idHtml(each.authorityId, each.url)} <span class="id">${each.note}</span>`,
    ),
  ].filter(Boolean);
  return (
    flips.length + lines.length > 0 &&
    html`<div class="answers">${flipLines}${lines.map((line) => html`<p>${line}</p>`)}</div>`
  );
}

function row(entry: BacklogEntry, links: RecordLinks): Html {
  const { heading, finding, records, examples, correctable } = entry;
  return html`<li class="${correctable === records ? "is-correctable" : "by-hand"}" data-kind="${finding}"${!isFinding(finding) && html` data-scope="whole"`}>
    <div class="count">${numeral(records)}<span> ${records === 1 ? "record" : "records"}</span></div>
    <div class="lead">${headingHtml(heading)}</div>
    <div class="finding ${isFinding(finding) ? FINDINGS[finding].task : "decide"}">${nameOf(finding)}</div>
    ${links.list(examples)}${answersHtml(entry)}
  </li>`;
}

const flipTexts = ({ flips = [] }: BacklogEntry): string[] =>
  flips.map(
    (flip) => `${flipName(flip)}: ${flip.proposed} (${[flip.authorityId, reasonsOf(flip)].filter(Boolean).join("; ")})`,
  );
const checkTexts = ({ checks = [] }: BacklogEntry): string[] =>
  checks.map(
    ({ problem, detail, proposed }) => `${CHECKS[problem].name}: ${detail}${proposed ? ` Proposed: ${proposed}` : ""}`,
  );
const leadTexts = ({ suggestions = [], national }: BacklogEntry): string[] => [
  ...(national ? [`National record: ${national.heading ? `${national.heading} (${national.id})` : national.id}`] : []),
  ...suggestions.map(suggestionText),
];

export const backlogView: View<BacklogReport, Pick<BacklogSummary, "backlog">> = {
  builder: backlogBuilder,
  title: "Backlog",
  shortTitle: "Backlog",
  about:
    "Every heading in the whole catalog that is unauthorized, has a flip or fails a check, most used first. " +
    "Fields that differ only in tag, relator, link or punctuation share a row.",
  none: "Every heading in the catalog is in order.",
  scope: ({ records }) => `The whole catalog, ${counted(records, "record")}`,
  filters: { "by-hand": "Only those to do by hand" },
  advice: html`<p>It is among the reports for ALL, on the dates when it was made. Its findings, flips and checks are those
      of the weekly reports. Work from the top, since one decision there mends the most records. Leave the safe flips to
      your systems librarian, who can have them made in all the records at once. A flip to review is made with them once
      you have accepted it here.</p>
    <p>The national record of a heading is not delivered for the backlog, as it is for a week. Follow its link.</p>
    <p>The share that is in order counts fields, so a heading on a thousand records weighs a thousand times. To find
      every record with a heading, search for it in your library system.</p>`,
  takesDecisions: true,
  exportFiles: {
    "to-correct.txt":
      "The keys of older records with a safe or accepted flip. Export them afresh, and give that file to correct.",
  },

  mainCount: "backlog",
  tasks: tasksOf,
  opening: (report) =>
    report.checked
      ? html`<p class="in-order"><strong>${shareText(report)}</strong> of headings are in order. ${movement(report)}</p>
          <p>${openingSentences(report).join(" ")}</p>`
      : html``,

  lists: (report, links) => [
    {
      id: "by-use",
      title: "Headings that need work",
      count: report.total - report.kept,
      columns: ["Used on", "Heading", "Finding", "For example"],
      rows: rowsOf(
        topOf(report).filter(({ decision }) => !decision),
        (entry) => row(entry, links),
      ),
      rest: restHtml("backlog", report),
    },
  ],

  text(report, page) {
    if (report.total === 0) return;
    page.line("", "");
    page.line(
      "",
      [`${shareText(report)} of headings are in order.`, movement(report), ...openingSentences(report)].join(" "),
    );
    page.section("Headings, with the number of records that have each", report.total);
    for (const entry of topOf(report)) {
      page.line(`${numeral(entry.records).padStart(9)}  `, entry.heading, 18);
      const finding = `${entry.decision ? "Kept. " : ""}${nameOf(entry.finding)}. For example: ${entry.examples.join(", ")}`;
      for (const line of [finding, ...flipTexts(entry), partlySafe(entry), ...checkTexts(entry), ...leadTexts(entry)])
        if (line) page.line(" ".repeat(18), line, 22);
    }
    restText("backlog", report, page);
  },

  table: ({ entries }) => ({
    columns: {
      Records: 9,
      Heading: 60,
      Finding: 20,
      "Records to correct": 10,
      Flips: 60,
      Checks: 60,
      Suggestions: 60,
      "For example": 24,
      Decision: 10,
    },
    rows: mapped(entries, (entry) => [
      entry.records,
      entry.heading,
      nameOf(entry.finding),
      entry.correctable ?? "",
      flipTexts(entry).join("; "),
      checkTexts(entry).join("; "),
      leadTexts(entry).join("; "),
      entry.examples.join(", "),
      entry.decision ?? "",
    ]),
  }),
};
