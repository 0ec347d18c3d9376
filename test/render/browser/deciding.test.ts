import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { describe, expect, it } from "vitest";
import { checkCode } from "../../../layers/core/headings/decisions/check-code.ts";
import { writeIso2709 } from "../../../layers/core/marc/formats/iso2709/writer.ts";
import { bibsOf, fieldsIn, OTHER_REYES, RECIPES, REYES } from "../../jobs/decisions/catalog.ts";
import { authority } from "../../reports/week.ts";
import { cli } from "../../support/cli.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { DATE, IN_WINDOW } from "../../support/services.ts";
import { CHROMIUM } from "./chromium.ts";
import { useBrowser } from "./visit.ts";

const DVORAK = "700 1  |aDvořák, Žofie,|eeditor.";
const RECORDS = [
  RECIPES,
  REYES,
  OTHER_REYES,
  authority("sh7", "150    |aCafés"),
  authority("n5", "100 1  |aVetrova, Marii︠a︡,|d1966-", "400 1  |aВетрова, Мария,|d1966-"),
  ...bibsOf([
    "650  0 |aRecipes|zItaly.",
    "700 1  |aReyes, A.",
    DVORAK,
    "100 1  |aDvořák, Žofie.",
    "650  0 |aCafes.",
    "700 1  |aВетрова, Мария,|d1966-",
  ]),
];

/** A catalog whose week has been run, with ways to give it commands and to read what it has published. */
async function published(cataloged = IN_WINDOW) {
  const data = scratchFolder();
  const command = (...args) => cli([...args, "--data", data]);
  const run = () => command("run", "--date", DATE, "--no-email");
  writeFileSync(join(data, "all.mrc"), Buffer.concat(RECORDS.map((record) => writeIso2709(record))));
  await command("load", join(data, "all.mrc"), "--cataloged", cataloged);
  await run();
  const path = (name) => join(data, "site", DATE, "ALL", name);
  const corrected = () => fieldsIn(readFileSync(join(data, "exports", DATE, "corrections.mrc")));
  const json = (name) => JSON.parse(readFileSync(path(`${name}.json`), "utf8"));
  return { data, command, run, corrected, json, url: (name) => pathToFileURL(path(`${name}.html`)).href };
}

const rowWith = (page, hasText) => page.locator(".rows > li", { hasText });
const barText = (page) => page.locator(".choices [role=status]").textContent();

async function save(page, folder) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Save decisions" }).click(),
  ]);
  const file = join(folder, download.suggestedFilename());
  await download.saveAs(file);
  return file;
}

describe.skipIf(!CHROMIUM)("deciding on the pages", { timeout: 120_000 }, () => {
  const visit = useBrowser();

  it("gives a file that is loaded, and the next run honours each kind of decision", async () => {
    const { data, command, run, corrected, json, url } = await published();
    expect(await corrected()).toEqual(["650  0 |aFormulas, recipes, etc.|zItaly."]);
    const { page, errors } = await visit(url("flips"));
    await rowWith(page, "Alba").locator(".tick").press("d");
    await page.getByRole("radio", { name: /^Accept/ }).check();
    await rowWith(page, "Reyes, Ana")
      .getByRole("button", { name: /^Decide/ })
      .click();
    await page.getByRole("radio", { name: /^Accept/ }).check();
    await page.getByLabel("Note").fill('=Ours, and/or "Ana"');
    await page.keyboard.press("Enter");
    await rowWith(page, "Recipes").locator(".tick").press("n");
    await page.reload();
    expect(await page.locator(".choose").allTextContents()).toEqual(["Never", "Decide", "Accept", "Decide"]);
    await page.goto(url("checks"));
    await rowWith(page, "Cafes").locator(".tick").press("k");
    await page.goto(url("authority-by-use"));
    await rowWith(page, "Dvořák").locator(".tick").press("k");
    await page.goto(url("authority"));
    expect((await page.locator(".chosen").allTextContents()).sort()).toEqual(["Accept", "Keep", "Keep", "Never"]);
    await page.getByLabel("Your name").fill("Jo Łęcka");
    const file = await save(page, data);
    expect(await barText(page)).toMatch(/^5 decisions saved as decisions-2026-12-19-Jo-Łęcka.csv. Send/);
    expect(readFileSync(file, "utf8")).toContain(checkCode(DVORAK));

    expect((await command("load", file, "--dry-run")).stdout).toContain("would load 5 decisions");
    expect((await command("decisions")).stdout).toBe("0 decisions.\n");
    expect(await command("load", file)).toMatchObject({ status: 0, stderr: expect.not.stringContaining("warning") });
    await run();
    expect(await corrected()).toEqual(["700 1  |aReyes, Ana,|d1950-"]);
    expect(json("flips").entries).toMatchObject([
      { authorityId: "n1", decision: "accept", decided: { by: "Jo Łęcka", note: '=Ours, and/or "Ana"' } },
      { authorityId: "n5" },
    ]);
    expect(json("checks").entries).toMatchObject([{ decision: "keep" }]);
    expect((await command("show", "650  0 |aRecipes.")).stdout).toContain("Flip ruled out by Jo Łęcka");

    expect((await command("status")).stdout).toContain("Decisions: 1 accept, 1 never, 2 keep.");
    await command("backup", join(data, "backup.gz"));
    await cli(["restore", join(data, "backup.gz"), "--data", join(data, "copy")]);
    expect((await cli(["decisions", "--data", join(data, "copy")])).stdout).toMatch(
      /by Jo Łęcka[\s\S]*\n4 decisions.\n$/,
    );

    const fresh = (await visit(url("authority"))).page;
    expect(await rowWith(fresh, DVORAK).isVisible()).toBe(false);
    await fresh.getByText("Kept as they are: 2").click();
    await rowWith(fresh, DVORAK).locator(".choose").click();
    await fresh.getByRole("radio", { name: /^Withdraw/ }).check();
    await fresh.getByLabel("Your name").fill("Al");
    await command("load", await save(fresh, data));
    const listed = JSON.parse((await command("decisions", "--json")).stdout);
    expect(listed.map(({ decision }) => decision)).toEqual(["accept", "keep", "never"]);

    // The list, as a spreadsheet, gives the same decisions again.
    writeFileSync(file, (await command("decisions", "--csv")).stdout);
    await command("load", file);
    const again = JSON.parse((await command("decisions", "--json")).stdout);
    expect(again).toEqual(listed.map((each) => ({ ...each, file: again[0].file })));
    expect(errors).toEqual([]);
  });

  it("takes decisions on the backlog, for old bibs that no week lists", async () => {
    const { data, command, json, url } = await published("2001-01-01");
    const backlog = async () => {
      await command("backlog", "--date", DATE);
      const keys = readFileSync(join(data, "exports", DATE, "to-correct.txt"), "utf8");
      return { keys: keys.trim().split("\n").length, ...json("backlog") };
    };
    expect(await backlog()).toMatchObject({ keys: 1, kept: 0 });
    const { page, errors } = await visit(url("backlog"));
    await rowWith(page, "Reyes").locator(".choose").click();
    await page.getByRole("radio", { name: /^Accept.*Reyes, Ana/ }).check();
    await page.getByLabel("Note").fill("Ours.");
    await rowWith(page, "Ветрова").locator(".tick").press("n");
    for (const text of ["Cafes", "Dvořák"]) await rowWith(page, text).locator(".tick").press("k");
    await page.getByLabel("Your name").fill("Jo");
    const file = await save(page, data);
    expect(readFileSync(file, "utf8")).toMatch(/Cafes.*"whole"/);
    expect(await command("load", file)).toMatchObject({ status: 0, stderr: expect.not.stringContaining("warning") });

    const { keys, kept, entries } = await backlog();
    expect([keys, kept]).toEqual([2, 2]);
    expect(entries.flatMap(({ flips = [] }) => flips)).toMatchObject([
      { authorized: expect.stringContaining("Formulas") },
      { authorityId: "n1", decision: "accept", decided: { by: "Jo", note: "Ours." } },
    ]);
    const fresh = (await visit(url("backlog"))).page;
    expect(await rowWith(fresh, "Reyes").locator(".decided").textContent()).toMatch(/Accepted by Jo on .*: Ours\./);
    await rowWith(fresh, "Reyes").locator(".choose").click();
    await fresh.getByRole("radio", { name: /^Withdraw/ }).check();
    await fresh.getByLabel("Your name").fill("Al");
    await command("load", await save(fresh, data));
    expect((await backlog()).keys).toBe(1);
    expect(errors).toEqual([]);
  });

  it("says where a script will go, passes axe with its form open, and shows nothing without JavaScript", async () => {
    const { url } = await published();
    for (const width of [1280, 360]) {
      const { page } = await visit(url("authority"), { viewport: { width, height: 800 } });
      await rowWith(page, "Recipes").locator(".tick").press("k");
      await rowWith(page, "Ветрова").locator(".tick").press("a");
      expect(await page.locator(".decision small").textContent()).toContain("original script will move to a new 880");
      expect(await barText(page)).toMatch(/^1 decision on/);
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }
    const { page } = await visit(url("flips"), { javaScriptEnabled: false });
    expect([
      await page.locator(".rows > li").count(),
      await page.locator("button:visible, input:visible").count(),
    ]).toEqual([4, 0]);
  });
});
