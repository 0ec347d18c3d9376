import { rmSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs `work` with a temporary folder. It may hold a whole catalog, so it is removed even after Ctrl-C. */
export async function withScratchFolder<Result>(work: (scratch: string) => Promise<Result>): Promise<Result> {
  const scratch = await mkdtemp(join(tmpdir(), "authority-reports-"));
  const stop = (signal: NodeJS.Signals): void => {
    rmSync(scratch, { recursive: true, force: true });
    // The listener stays until now, because a relaunched report gets Ctrl-C twice. Without it, the signal ends the process.
    process.off(signal, stop);
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    return await work(scratch);
  } finally {
    await rm(scratch, { recursive: true, force: true });
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}
