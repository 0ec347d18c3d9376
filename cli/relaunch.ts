import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { STOP_SIGNALS } from "./scratch.ts";
import { FEWEST_BYTES_TO_TUNE, STARTING_OPTIONS } from "./tune-engine.ts";

// A large one-off report is a tenth faster with some options that Node takes only as it starts. So it runs in a second Node.

function isLargeFile(name: string): boolean {
  try {
    return statSync(name).size >= FEWEST_BYTES_TO_TUNE;
  } catch {
    return false;
  }
}

/** Whether these arguments ask for a report on a large file, in a Node whose options nobody has chosen yet. */
export function isLargeReport([command, ...rest]: readonly string[]): boolean {
  const isTuned = /semi.space/.test([...process.execArgv, process.env.NODE_OPTIONS].join(" "));
  // A second Node would not have the files that the shell has opened for this one, as `<(zcat more.gz)` does.
  const namesOpenFile = rest.some((argument) => /\/dev\/fd\/|\/proc\//.test(argument));
  return command === "report" && !isTuned && !namesOpenFile && rest.some(isLargeFile);
}

/** Runs the same command in a second Node, and ends as that one does. False if it could not be started. */
export async function relaunch(): Promise<boolean> {
  const child = spawn(process.execPath, [...STARTING_OPTIONS, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: "inherit",
  });
  const passOn = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const signal of STOP_SIGNALS) process.on(signal, passOn);
  const ended = await once(child, "exit").catch(() => undefined);
  for (const signal of STOP_SIGNALS) process.off(signal, passOn);
  if (!ended) return false;
  const [status, signal] = ended as [number | null, NodeJS.Signals | null];
  if (signal) process.kill(process.pid, signal);
  process.exitCode = status ?? 1;
  return true;
}
