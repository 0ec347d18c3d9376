import { readFileSync } from "node:fs";
import { Command } from "commander";
import { errorCode, explainSystemError } from "../layers/core/adapters/local/system-errors.ts";
import { InputError } from "../layers/core/input-error.ts";
import { UndeliveredError } from "../layers/core/jobs/week/notify.ts";
import { awsCommand } from "./aws/command.ts";
import { backupCommand } from "./catalog/backup.ts";
import { restoreCommand } from "./catalog/restore.ts";
import { showCommand } from "./catalog/show.ts";
import { statusCommand } from "./catalog/status.ts";
import { upgradeCommand } from "./catalog/upgrade.ts";
import { EXIT_FAILED } from "./command.ts";
import { correctCommand } from "./correct.ts";
import { demoCommand } from "./demo.ts";
import { inspectCommand } from "./inspect/command.ts";
import { decisionsCommand } from "./loads/decisions.ts";
import { dismissCommand } from "./loads/dismiss.ts";
import { loadCommand } from "./loads/load.ts";
import { rekeyCommand } from "./loads/rekey.ts";
import { undoCommand } from "./loads/undo.ts";
import { syncCommand } from "./national/sync.ts";
import { packageFile } from "./package.ts";
import { serveCommand } from "./serve.ts";
import { tell } from "./terminal.ts";
import { backlogCommand } from "./weeks/backlog.ts";
import { checkCommand } from "./weeks/check.ts";
import { pruneCommand } from "./weeks/prune.ts";
import { reportCommand } from "./weeks/report.ts";
import { runCommand } from "./weeks/run.ts";
import { withdrawCommand } from "./weeks/withdraw.ts";

/** The commands, in the order in which the help lists them. */
const COMMANDS = [
  // Trying it out
  demoCommand,
  reportCommand,
  // Loads
  loadCommand,
  undoCommand,
  dismissCommand,
  rekeyCommand,
  decisionsCommand,
  // The national files
  syncCommand,
  // Weeks
  runCommand,
  withdrawCommand,
  pruneCommand,
  checkCommand,
  serveCommand,
  // The catalog and files
  backlogCommand,
  correctCommand,
  backupCommand,
  restoreCommand,
  upgradeCommand,
  statusCommand,
  showCommand,
  inspectCommand,
  // A deployment
  awsCommand,
];

const HELP = `
Start with "authority-reports demo --serve", or try an export of your own:
  authority-reports report week.mrc --out reports

Exit status: 0 done; 2 done, but some records were rejected; 1 failed.`;

/** Words an error for the user. Only a fault of the program gets a stack trace. */
function describeError(error: unknown): string {
  if (error instanceof InputError || error instanceof UndeliveredError) return error.message;
  return explainSystemError(error) ?? (error instanceof Error && error.stack ? error.stack : String(error));
}

// A closed pipe, as with `| head`, must not stop a load or a run half way.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error) => {
    if (errorCode(error) !== "EPIPE") throw error;
  });
}

const { version } = JSON.parse(readFileSync(packageFile("package.json"), "utf8")) as { version: string };
const program = new Command("authority-reports")
  .description("Weekly authority-control reports for a library catalog")
  .version(version)
  .addHelpText("after", HELP);
for (const command of COMMANDS) program.addCommand(command());

try {
  await program.parseAsync();
} catch (error) {
  tell(`error: ${describeError(error)}`);
  process.exitCode = EXIT_FAILED;
}
