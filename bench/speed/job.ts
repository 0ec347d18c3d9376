import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { AuthorityReport } from "../../layers/core/reports/authority/types.ts";
import { CLI, inScratchFolder, measureNode, median, timeProgram } from "../measure.ts";
import { type JobCase, writeJobCases } from "./job-cases.ts";

const ROUNDS = 9;
const DATE = "2026-12-19";

function timeCase({ name, files, config }: JobCase, folder: string): string[] {
  const report = [CLI, "report", ...files, "--config", config, "--cataloged", "2026-12-15", "--date", DATE];
  const rounds = Array.from({ length: ROUNDS }, () => ({
    yaz: timeProgram("yaz-marcdump", files),
    ours: measureNode([...report, "--out", join(folder, "site"), "--exports", join(folder, "exports")]),
  }));
  const { records, sections } = JSON.parse(
    readFileSync(join(folder, "site", DATE, "ALL/authority.json"), "utf8"),
  ) as AuthorityReport;
  const yaz = median(rounds.map((round) => round.yaz));
  const ours = median(rounds.map((round) => round.ours.seconds));
  const cpu = median(rounds.map((round) => round.ours.cpuSeconds));
  return [
    `${name}: ${records} bibs, ${sections.flatMap(({ entries }) => entries).length} headings listed`,
    `  report ${ours.toFixed(2)} s (CPU time ${cpu.toFixed(2)} s), ${median(rounds.map((round) => round.ours.megabytes))} MB; yaz-marcdump ${yaz.toFixed(3)} s`,
    `  ratio ${(ours / yaz).toFixed(1)} (medians of ${ROUNDS} rounds)`,
  ];
}

/** Times the `report` command from start to exit, beside yaz-marcdump printing the same files. */
export function benchJob(): Promise<string[]> {
  return inScratchFolder(async (folder) =>
    (await writeJobCases(folder)).flatMap((jobCase, at) => timeCase(jobCase, join(folder, `case-${at}`))),
  );
}
