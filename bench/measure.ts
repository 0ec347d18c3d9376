import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export interface Measured {
  readonly seconds: number;
  /** The processor time of all its threads, which other work on the machine affects less. */
  readonly cpuSeconds: number;
  readonly megabytes: number;
  readonly output: string;
}

export const CLI = join(import.meta.dirname, "../dist/cli/main.js");

const TELL_MEMORY =
  'data:text/javascript,process.on("exit",()=>{const u=process.resourceUsage();console.error("usage",process.pid,u.maxRSS,u.userCPUTime+u.systemCPUTime)})';

/** Returns the seconds that a program takes, with its output thrown away. */
export function timeProgram(program: string, args: readonly string[]): number {
  const start = performance.now();
  const { status, error } = spawnSync(program, args, { stdio: "ignore" });
  if (status !== 0) throw error ?? new Error(`${program} ended with status ${status}`);
  return (performance.now() - start) / 1000;
}

/** Runs a Node process, and returns its wall time, peak resident memory and output. */
export function measureNode(args: readonly string[]): Measured {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", TELL_MEMORY, ...args], {
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`${args.join(" ")} ended with status ${status}:\n${stderr}`);
  // A process's threads each tell of the whole process, and the last knows most. A relaunched report has two processes.
  const lines = [...stderr.matchAll(/^usage (\d+) (\d+) (\d+)/gm)];
  const usages = [...new Map(lines.map(([, pid, ...usage]) => [pid, usage.map(Number)])).values()];
  const total = (at: number): number => usages.reduce((sum, usage) => sum + (usage[at] ?? 0), 0);
  return {
    seconds: (performance.now() - start) / 1000,
    cpuSeconds: total(1) / 1e6,
    megabytes: Math.round((total(0) * 1024) / 1e6),
    output: stdout,
  };
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

export async function inScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "authority-reports-bench-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
