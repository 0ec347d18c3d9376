import { join } from "node:path";
import { build } from "esbuild";

/** Bundles the command line: loading some 400 separate modules would take longer than a usual week's report. */
export async function buildCli(outdir: string): Promise<void> {
  await build({
    entryPoints: {
      main: join(import.meta.dirname, "../cli/main.ts"),
      "backlog-thread": join(import.meta.dirname, "../cli/weeks/backlog-thread.ts"),
      "sheet-thread": join(import.meta.dirname, "../cli/weeks/sheet-thread.ts"),
    },
    outdir,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    // Native, or large and loaded only when needed.
    external: ["libsql", "nodemailer", "@aws-sdk/*"],
    // CommonJS libraries in the bundle call require.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
    logLevel: "warning",
  });
}
