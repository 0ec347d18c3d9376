import type { IsoDate } from "../../calendar/dates.ts";
import { glossary } from "../markup/glossary.ts";
import { type Html, html } from "../markup/html.ts";

/** The form that the script moves from row to row, and the bar that saves the choices. Neither shows without it. */
export function decidingForms(date: IsoDate): Html {
  return html`<template><form class="decision">
      <div role="radiogroup" aria-label="Decision"></div>
      <p><label>Note <input type="text" name="note" maxlength="500" autocomplete="off"></label> <button>Done</button></p>
    </form></template>
    <form class="choices" aria-label="Your decisions" data-week="${date}" hidden>
      <p role="status"></p>
      <label>Your name <input type="text" name="by" maxlength="100" autocomplete="name" required></label>
      <button>Save decisions</button>
    </form>`;
}

/** The guide's part on decisions. */
export const DECIDING_GUIDE = html`<h2 id="decisions">Deciding once and for all</h2>
  <p>A tick lasts for one week's list. A decision is remembered by the catalog, for every record and every agency.
    Choose <strong>Decide</strong> on a row of the flips, checks, unauthorized headings or backlog, and add a note for your colleagues.</p>
  ${glossary([
    {
      name: "Accept",
      meaning:
        "This flip is right on every record, so it goes into the corrections like a safe one. The decision lapses if the authorized heading changes. Do not accept a flip that is right only for some items.",
    },
    {
      name: "Never",
      meaning:
        "This flip is wrong. It is no longer proposed or made, but the heading may still be listed as unauthorized.",
    },
    {
      name: "Keep",
      meaning: "The heading is right as it is. It is not flipped, and the pages fold it away at their foot.",
    },
    { name: "Withdraw", meaning: "Takes back a decision that the page shows." },
  ])}
  <p>Accept and Never are offered where there is a flip. With the cursor on a row's tick box, the keys A, N and K choose at
    once, the same key undoes the choice, and D opens the form.</p>
  <p>Your choices stay in this browser, and <strong>change nothing until they are loaded</strong>. Give your name in the bar at
    the foot of the page, choose <strong>Save decisions</strong>, and send the file to your systems librarian. It has your
    choices from all of that week's pages. If you edit it in Excel, save it as "CSV UTF-8".</p>`;
