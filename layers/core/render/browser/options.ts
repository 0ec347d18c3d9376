import { exactText } from "./copy.ts";
import type { Choice } from "./decisions-file.ts";

/** What a page says of a flip in `data-flip`. It is written by `flipData` in `views/flip-links.ts`. */
interface FlipData {
  readonly headings: readonly string[];
  readonly authorityId: string;
  readonly authorized: string;
  /** What to know before accepting it. */
  readonly caution?: string;
  readonly isGuess?: boolean;
  /** Whether its heading has other flips, of which only one can be accepted. */
  readonly hasRivals?: boolean;
}

/** One thing that a cataloger can choose on a row, with the rows of the spreadsheet that say it. */
export interface Option {
  readonly decision: Choice["decision"];
  readonly meaning: string;
  readonly caution?: string;
  readonly hasRivals?: boolean;
  readonly choices: readonly Choice[];
}

const KEEP = "The heading is right as it is. Fold it away.";
const CLEAR = "Take back the earlier decision.";

/** A heading without its coding: `150    |aArt|zItaly` gives `“Art--Italy”`. */
function inWords(heading: string): string {
  const parts = heading
    .split("|")
    .slice(1)
    .filter((part) => /^[a-z]/.test(part));
  return `“${parts.map((part, at) => (at === 0 ? "" : /^[vxyz]/.test(part) ? "--" : " ") + part.slice(1)).join("")}”`;
}

/** Where a row has the headings that it lists, as opposed to those that it proposes. */
const LISTED = ".lead .h, .was > .h";

/** The options of a row. They are read from its markup, so that a page need not repeat any heading for them. */
export function optionsOf(row: HTMLElement): Option[] {
  const holders = row.dataset.flip ? [row] : [...row.querySelectorAll<HTMLElement>("[data-flip]")];
  const flips = holders.map(({ dataset }): FlipData => JSON.parse(dataset.flip ?? ""));
  const ofFlip = (decision: Choice["decision"], { headings, authorityId, authorized }: FlipData): Choice[] =>
    headings.map((heading) => ({ decision, heading, authorityId, authorized }));
  // A check is often about a subdivision, so keeping its field must not stop the flip of the main heading elsewhere.
  const scope = row.closest(".checks, [data-scope=whole]") ? "whole" : undefined;
  const ofRow = (decision: Choice["decision"]): Choice[] =>
    row.dataset.flip
      ? flips.flatMap((flip) => ofFlip(decision, flip))
      : [...row.querySelectorAll<HTMLElement>(LISTED)].map((heading) => ({
          decision,
          heading: exactText(heading),
          scope,
        }));
  const clear: Option[] = row.querySelector(".decided")
    ? [{ decision: "clear", meaning: CLEAR, choices: ofRow("clear") }]
    : [];
  if (row.closest(".kept")) return clear;
  const onFlips = flips.flatMap((flip): Option[] => {
    const { authorized, caution, hasRivals } = flip;
    const never: Option = {
      decision: "never",
      meaning: `Stop proposing ${inWords(authorized)}`,
      choices: ofFlip("never", flip),
    };
    const meaning = `Always flip to ${inWords(authorized)}`;
    return flip.isGuess
      ? [never]
      : [{ decision: "accept", meaning, caution, hasRivals, choices: ofFlip("accept", flip) }, never];
  });
  return [...onFlips, { decision: "keep", meaning: KEEP, choices: ofRow("keep") }, ...clear];
}
