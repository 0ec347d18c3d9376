import { describe, expect, test } from "vitest";
import { runBacklog } from "../../../layers/core/jobs/backlog/backlog.ts";
import { authority, bibs, LONG_AGO } from "../../support/audit.ts";
import { bibRecord, withLeader } from "../../support/records.ts";
import {
  bytesSource,
  DATE,
  IN_WINDOW,
  load,
  readText,
  report,
  run,
  snapshot,
  testServices,
} from "../../support/services.ts";

const OLD = { cataloged: "2001-01-01" };
const NONCITIZENS = authority("sh1", ["150    |aNoncitizens", "450    |aAliens"]);
const TWAIN = authority("n1", "100 1  |aTwain, Mark,|d1835-1910");

async function library(records, { authorities = [NONCITIZENS, TWAIN], ...settings } = {}) {
  const services = testServices({ audit: { segments: 3 }, ...settings });
  if (authorities.length > 0) await load(services, authorities, LONG_AGO);
  if (records.length > 0) await load(services, records, OLD);
  return services;
}

async function backlogOf(services, date = DATE, options = {}) {
  await runBacklog(services, { date, ...options });
  return report(services, "backlog", "ALL", date);
}

const brief = ({ entries }) => entries.map(({ heading, finding, records }) => [heading, finding, records]);
const toCorrect = (services) => readText(services.exports, `${DATE}/to-correct.txt`);
const numbered = (number, ...fields) => bibRecord(`001 a${number}`, ...fields, `918    |a${number}`);
const decide = (services, rows) => load(services, bytesSource(`decision,heading\n${rows}\n`, "decisions.csv"));

describe("the backlog", () => {
  test("has one entry a heading, in its plainest form, and counts each bib once", async () => {
    const services = await library(
      bibs(
        ["100 1  |aNobody, Ann,|eauthor.", "600 10 |aNobody, Ann."],
        ["700 1  |aNobody, Ann", "700 1  |aTwain, Mark,|d1835-1910."],
        ["650  0 |aAliens.", "650  7 |aAliens.|2fast"],
      ),
    );
    const backlog = await backlogOf(services);
    expect(brief(backlog)).toEqual([
      ["700 1  |aNobody, Ann", "not-looked-up", 2],
      ["650  0 |aAliens.", "old-form", 1],
    ]);
    expect(backlog.fields).toEqual({ judged: 5, inOrder: 1, notJudged: 1 });
    expect(backlog.warnings.map(({ id }) => id)).toContain("not-judged");
    expect(await services.work.list("")).toEqual([]);
  });

  test("keeps apart the works of different authors that have one title", async () => {
    const poems = (name) => [`100 1  |a${name}|=^A1`, "240 10 |aPoems|?UNAUTHORIZED"];
    const backlog = await backlogOf(await library(bibs(poems("Ames, Al."), poems("Bly, Bo."), poems("Bly, Bo."))));
    expect(backlog.entries.map(({ heading, records }) => [/Ames|Bly/.exec(heading)[0], records])).toEqual([
      ["Bly", 2],
      ["Ames", 1],
    ]);
  });

  test("suggests a record for a work whose title alone is unauthorized", async () => {
    const authorities = [authority("n2", "100 1  |aAmes, Al.|tCollected poems")];
    const records = bibs(["100 1  |aAmes, Al.|=^A1", "240 10 |aColected poems|?UNAUTHORIZED"]);
    const { entries } = await backlogOf(await library(records, { authorities }));
    expect(entries).toMatchObject([{ finding: "has-suggestion", suggestions: [{ authorityId: "n2" }] }]);
  });

  test("shares a decision to keep a work with the week, which lists its title alone", async () => {
    const poems = (name) => [`100 1  |a${name}|=^A1`, "240 14 |aThe poems|?UNAUTHORIZED"];
    const services = await library([]);
    await load(services, bibs(poems("Ames, Al."), poems("Bly, Bo.")), { cataloged: IN_WINDOW });
    const decisions = async () => {
      await run(services);
      const week = (await report(services, "authority")).sections.flatMap(({ entries }) => entries);
      return [week, (await backlogOf(services)).entries].map((entries) => entries.map(({ decision }) => decision));
    };
    const [ames, bly] = (await backlogOf(services)).entries.map(({ heading }) => `"${heading}"`);
    await decide(services, `keep,${ames}`);
    expect(await decisions()).toEqual([[undefined], [undefined, "keep"]]);
    await decide(services, `keep,${bly}`);
    expect(await decisions()).toEqual([["keep"], ["keep", "keep"]]);
    await decide(services, `clear,${ames}\nclear,${bly}\nkeep,240 14 |aThe poems`);
    expect(await decisions()).toEqual([["keep"], ["keep", "keep"]]);
  });

  test("judges a thin thesaurus on the whole catalog, though no segment has enough of its headings", async () => {
    const authorities = [TWAIN, authority("g1", ["040    |aXx|fgmgpc", "155    |aPosters"], { codes: { 11: "z" } })];
    const genres = (count) => bibs(...Array.from({ length: count }, (_, at) => `655  7 |aGenre ${at}.|2gmgpc`));
    expect((await backlogOf(await library(genres(19), { authorities }))).entries).toHaveLength(19);
    expect(await backlogOf(await library(genres(20), { authorities }))).toMatchObject({ entries: [], checked: false });
  });

  test("is no all clear without bibs or without authority records", async () => {
    for (const services of [await library([]), await library(bibs("650  0 |aJazz."), { authorities: [] })]) {
      expect((await backlogOf(services)).checked).toBe(false);
      expect(await readText(services.site, `${DATE}/ALL/backlog.html`)).toContain("This is not an all clear");
    }
  });

  test("says how the share in order has moved since the backlog before", async () => {
    const services = await library(bibs("650  0 |aAliens.", "650  0 |aAliens.", "650  0 |aNoncitizens."));
    await backlogOf(services, "2026-11-21");
    await load(services, bibs("650  0 |aNoncitizens."), OLD);
    await backlogOf(services);
    await backlogOf(services);
    expect(await readText(services.site, `${DATE}/ALL/backlog.html`)).toContain(
      "66.6%</strong> of headings are in order. That is up 33.3 points from 33.3% on 2026-11-21",
    );
  });

  test("is the same however the scan is divided, and comes in parts where it is long", async () => {
    const names = Array.from({ length: 2500 }, (_, at) => [`700 1  |aName ${at % 1900}.`, "650  0 |aAliens."]);
    const people = Array.from({ length: 500 }, (_, at) => authority(`n${at}`, `100 1  |aPerson ${at}`));
    const made = async (segments) => {
      const services = await library(bibs(...names), { authorities: [NONCITIZENS, ...people], audit: { segments } });
      await runBacklog(services, { date: DATE, entriesInPart: 1500 });
      return services;
    };
    const [whole, divided] = [await made(1), await made(7)];
    expect(await snapshot(divided.site)).toEqual(await snapshot(whole.site));
    const parts = [await report(whole, "backlog"), await report(whole, "backlog-2")];
    expect(parts.map(({ entries, total }) => [entries.length, total])).toEqual([
      [1500, 1901],
      [401, 1901],
    ]);
    expect(parts.flatMap(({ entries }) => entries.map(({ records }) => records))).toEqual([
      2500,
      ...Array(600).fill(2),
      ...Array(1300).fill(1),
    ]);
    expect(await readText(whole.site, `${DATE}/ALL/backlog.html`)).toContain('href="backlog-2.csv"');
    await runBacklog(whole, { date: DATE });
    expect(await whole.site.read(`${DATE}/ALL/backlog-2.csv`)).toBeUndefined();
  }, 60_000);

  test("names a bib whose heading has too many subfields, as the audit does", async () => {
    const services = await library(bibs(`650  0 |aJazz${"|xHistory".repeat(150)}`), { audit: { wholeCatalog: true } });
    await run(services);
    for (const { warnings } of [await backlogOf(services), await report(services, "blind")])
      expect(warnings.find(({ id }) => id === "too-many-subfields").message).toContain("b1");
  });

  test("marks a kept heading, puts it last and counts it as in order", async () => {
    const services = await library(bibs("650  0 |aZines.", "650  0 |aZines.", "650  0 |aAliens."));
    await decide(services, "keep,650  0 |aZines.");
    const backlog = await backlogOf(services);
    expect(backlog.entries.map(({ decision }) => decision)).toEqual([undefined, "keep"]);
    expect(backlog).toMatchObject({ kept: 1, fields: { judged: 3, inOrder: 2 } });
    expect(await readText(services.site, `${DATE}/ALL/backlog.html`)).not.toContain("Zines");
  });
});

describe("to-correct.txt", () => {
  test("names the bibs outside the week whose own flip is safe", async () => {
    const services = await library([
      numbered(10, "650  0 |aAliens."),
      numbered(9, "650  0 |aAliens."),
      numbered(3, "650  0 |aAliens.|0n1", "650  0 |aAliens."),
      numbered(4, "650  0 |aNoncitizens."),
    ]);
    await load(services, [numbered(5, "650  0 |aAliens.")], { cataloged: IN_WINDOW });
    const { entries } = await backlogOf(services);
    expect(await toCorrect(services)).toBe("9\n10\n");
    expect(entries[0]).toMatchObject({ records: 4, correctable: 3, flips: [{ verdict: "review" }] });
  });

  test("follows the decisions", async () => {
    const authorities = [NONCITIZENS, authority("n2", ["100 1  |aBly, Nellie", "400 1  |aCochran, Eliza"])];
    const records = [numbered(1, "650  0 |aAliens."), numbered(2, "700 1  |aCochran, Eliza.")];
    const services = await library(records, { authorities });
    await decide(services, 'never,650  0 |aAliens.\naccept,"700 1  |aCochran, Eliza."');
    await backlogOf(services);
    expect(await toCorrect(services)).toBe("2\n");
  });

  test("has the week's changed headings, gains the backlog's, and keeps them when the week is run again", async () => {
    const records = [numbered(1, "650  0 |aAliens."), numbered(2, "650  0 |aCookery.")];
    const services = await library(records, { authorities: [NONCITIZENS, authority("sh2", "150    |aCookery")] });
    await load(services, [authority("sh2", "150    |aCooking", { year: 2026, status: "c" })]);
    await run(services);
    expect(await toCorrect(services)).toBe("2\n");
    await backlogOf(services);
    expect(await toCorrect(services)).toBe("1\n2\n");
    await run(services);
    expect(await toCorrect(services)).toBe("1\n2\n");
  });

  test("begins with the header that Alma needs, and leaves out a suppressed bib", async () => {
    const [shown, hidden] = ["991", "992"].map((id) => bibRecord(`001 ${id}`, "245 00 |aT", "650  0 |aAliens."));
    const services = await library([shown, withLeader(hidden, 5, "d")], { records: { system: "alma" } });
    await backlogOf(services);
    await run(services);
    expect(await toCorrect(services)).toBe("MMS ID\n991\n");
  });
});

test("duplicates are records of one thesaurus that share a heading, or refer from another's", async () => {
  const authorities = [
    authority("n1", "100 1  |aBrontë, Anne"),
    authority("n2", "100 1  |aBronte, Anne."),
    authority("n3", "100 1  |aBronte, Anne", { status: "d" }),
    authority("sh1", ["150    |aNoncitizens", "450    |aAliens", "450    |aNoncitizens."]),
    authority("sh2", "150    |aAliens"),
    authority("D1", "150    |aAliens", { codes: { 11: "c" } }),
    authority("sh3", ["150    |aMartians", "450    |aLittle green men"]),
    authority("sh4", ["150    |aElves", "450    |aLittle green men"]),
  ];
  const services = await library([], { authorities });
  await runBacklog(services, { date: DATE });
  const { entries } = await report(services, "duplicates");
  expect(entries.map(({ kind, heading, authorityIds }) => [kind, heading, authorityIds])).toEqual([
    ["same-heading", "100 1  |aBrontë, Anne", ["n1", "n2"]],
    ["reference-is-heading", "150    |aAliens", ["sh1", "sh2"]],
  ]);
});
