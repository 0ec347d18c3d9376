import { setFlagsFromString } from "node:v8";

// V8, the engine that runs JavaScript, is tuned for programs that run for hours. A one-off report is over in seconds.

/** With less input than this, a second Node or a second thread would cost a report more than it saves. */
export const FEWEST_BYTES_TO_TUNE = 10_000_000;

/** V8's own flags belong to one version of it, so any other is left as it is. */
const IS_KNOWN = process.versions.v8.startsWith("11.");

/** The options for one short job that Node takes only as it starts. */
export const STARTING_OPTIONS = [
  // More room for new objects, so that their garbage is collected a quarter as often.
  "--max-semi-space-size=64",
  // No more helper threads than there are spare processors, so that they do not hold up the job itself.
  "--v8-pool-size=0",
  // No collection before it is needed.
  ...(IS_KNOWN ? ["--initial-old-space-size=512", "--no-minor-gc-task"] : []),
];

const FLAGS = [
  // The optimizing compiler works beside the program. With less inlining it is done in half the time.
  "--max-inlined-bytecode-size-cumulative=200",
  "--max-inlined-bytecode-size=120",
  // A report keeps most of what it builds until the end, so early garbage collections find little to free.
  "--semi-space-growth-factor=16",
  "--heap-growing-percent=300",
];

/** Tunes the engine for one short job. */
export function tuneForShortJob(): void {
  if (IS_KNOWN) for (const flag of FLAGS) setFlagsFromString(flag);
}

/**
 * Lets the process end without taking its large heap apart, once nothing is left to do. It is not for a process that has
 * opened a catalog's file, since SQLite removes its side files only in that last step.
 */
export function skipTeardown(): void {
  process.once("beforeExit", () => process.exit());
}

/**
 * Tunes the engine for a scan of the whole catalog. Where memory is plentiful, V8 lets its heap grow to four times what
 * is in use before it collects the garbage. A scan makes garbage all the time, so it would always reach that size.
 */
export function tuneForLongScan(): void {
  // Later versions have this flag too, but one that lacked it would print an error.
  if (Number.parseInt(process.versions.v8, 10) <= 13) setFlagsFromString("--heap-growing-percent=40");
}
