#!/usr/bin/env node
import { isLargeReport, relaunch } from "./relaunch.ts";

// The program is loaded only once it is known to run in this process, since loading it takes longer than starting Node.
if (!isLargeReport(process.argv.slice(2)) || !(await relaunch())) await import("./program.ts");
