import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { writeIso2709 } from "../../layers/core/marc/formats/iso2709/writer.ts";
import { CLI, CLI_FOLDER, cli, ROOT } from "../support/cli.ts";
import { bibRecord } from "../support/records.ts";
import { DATE, IN_WINDOW } from "../support/services.ts";
import { workplace } from "./week.ts";

const bib = (number) => writeIso2709(bibRecord(`001 a${number}`, `500    |a${"Note. ".repeat(1500)}`));
const REPORT = ["report", "large.mrc", "--out", "site", "--date", DATE];
/** Makes each Node that starts say so. */
const COUNTING = { ...process.env, NODE_OPTIONS: "--import=data:text/javascript,console.error(`pid`,process.pid)" };
const starts = ({ stderr }) => new Set(stderr.match(/^pid \d+$/gm)).size;

function withLargeFile() {
  const here = workplace();
  here.write("large.mrc", Buffer.concat(Array.from({ length: 1200 }, (_, at) => bib(at))));
  return here;
}

it("a large report runs in a second Node, with the same input, output and exit status", async () => {
  const { cwd } = withLargeFile();
  const input = Buffer.concat([bib(5000), bib(5001).subarray(0, 100)]);
  const ended = await cli([...REPORT, "-"], { cwd, env: COUNTING, input });
  expect(ended).toMatchObject({ status: 2, stdout: expect.stringMatching(/ALL +1201/) });
  expect(starts(ended)).toBe(2);
  expect(await cli([...REPORT, "missing.mrc"], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("missing.mrc"),
  });
});

it("a large report's files are the same as without a second thread", async () => {
  const here = withLargeFile();
  const samples = ["2026-11-28/authorities.flat", "2026-11-28/bibs.flat", "2026-12-05/bibs.flat"];
  const args = [...REPORT, ...samples.map((name) => join(ROOT, "samples", name)), "--cataloged", IN_WINDOW];
  const config = ["--config", join(ROOT, "samples/config.yaml")];
  expect((await here.cli([...args, ...config])).status).toBe(0);
  const threaded = await here.files("site");
  expect(Object.keys(threaded).filter((path) => path.endsWith(".xlsx")).length).toBeGreaterThan(2);
  // A copy of the command that lacks the thread's script does without the thread.
  const alone = here.path("cli");
  cpSync(CLI_FOLDER, alone, { recursive: true, filter: (path) => !path.endsWith("sheet-thread.js") });
  cpSync(join(ROOT, "package.json"), here.path("package.json"));
  symlinkSync(join(ROOT, "node_modules"), here.path("node_modules"));
  const again = () =>
    spawnSync(process.execPath, [join(alone, "main.js"), ...args, ...config], { cwd: here.cwd, encoding: "utf8" });
  expect(again().status).toBe(0);
  expect(await here.files("site")).toEqual(threaded);

  here.write("cli/sheet-thread.js", 'throw new Error("broken thread");');
  expect(again()).toMatchObject({ status: 1, stderr: expect.stringContaining("broken thread") });
});

it("a large report that also reads a file of the shell's stays in its own process", async () => {
  const here = withLargeFile();
  here.write("more.mrc", bib(5000));
  const wrapper = ["bash", "-c", '"$@" <(cat more.mrc)', "bash"];
  const ended = await cli(REPORT, { cwd: here.cwd, env: COUNTING, wrapper });
  expect(ended).toMatchObject({ status: 0, stdout: expect.stringMatching(/ALL +1201/) });
  expect(starts(ended)).toBe(1);
});

it.each([
  ["a signal to the command", (child) => child.kill("SIGTERM"), "SIGTERM"],
  ["Ctrl-C, which reaches both processes,", (child) => process.kill(-child.pid, "SIGINT"), "SIGINT"],
])("%s stops a large report and leaves nothing behind", async (_, stop, signal) => {
  const here = withLargeFile();
  mkdirSync(here.path("tmp"));
  const env = { ...process.env, TMPDIR: here.path("tmp") };
  const child = spawn(process.execPath, [CLI, ...REPORT, "-"], { cwd: here.cwd, env, detached: true });
  onTestFinished(() => void child.stdin.destroy());
  const left = () => readdirSync(here.path("tmp"), { recursive: true });
  await expect.poll(() => left().length, { timeout: 30_000 }).toBe(2);
  stop(child);
  expect([await once(child, "exit"), left(), existsSync(here.path("site"))]).toEqual([[null, signal], [], false]);
});
