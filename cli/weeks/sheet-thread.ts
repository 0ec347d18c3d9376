import { type MessagePort, parentPort } from "node:worker_threads";
import { RecordLinks } from "../../layers/core/render/markup/record-links.ts";
import { bytesIn } from "../../layers/core/render/output.ts";
import { agencyWeekFiles } from "../../layers/core/render/report-files.ts";
import type { Reports } from "../../layers/core/reports/types.ts";
import type { SheetTask } from "./sheet-maker.ts";

// A worker thread that makes the spreadsheets of one agency at a time, from its reports as JSON.

const port = parentPort as MessagePort;
/** Only pages link to records, and none is made here. */
const NO_LINKS = new RecordLinks(new Map(), undefined);

port.on("message", ({ json, paths, ...agencyWeek }: SheetTask) => {
  const parsed = json.map(([name, bytes]) => [name, JSON.parse(new TextDecoder().decode(bytes))]);
  const files = agencyWeekFiles({ ...agencyWeek, reports: Object.fromEntries(parsed) as Reports }, NO_LINKS);
  const wanted = files.filter(({ path }) => paths.includes(path));
  port.postMessage(new Map(wanted.map(({ path, content }) => [path, bytesIn(content())])));
});
