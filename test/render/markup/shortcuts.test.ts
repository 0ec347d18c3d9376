import fc from "fast-check";
import { expect, test } from "vitest";
import { comparedHtml, headingHtml } from "../../../layers/core/render/markup/heading.ts";
import { escaped, escapedUrl } from "../../../layers/core/render/markup/html.ts";

// The quick ways of writing usual text must give exactly what the general ways do.

const textOf = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((some) => some.join(""));
const RUNS = { seed: 1519, numRuns: 2000 };

test("a heading alone is written as it is beside an equal one", () => {
  const tag = fc.constantFrom("650  0 ", "100 1  ", "650 <> ", "");
  const subfields = textOf("|a", "|x", "|0", "Jazz", "Ohio, ", "1900-.", "|", "|?", "|*t", "&", "<b>", '"', "é", "\n");
  const isAlike = (start, rest) => {
    const heading = `${start}|a${rest}`;
    expect(headingHtml(heading)).toEqual(comparedHtml(heading, heading, "tags too")[0]);
  };
  fc.assert(fc.property(tag, subfields, isAlike), RUNS);
});

test("an address is escaped like any other text", () => {
  const url = textOf("https://id.loc.gov/?q=", "a%20b", "&", "&q=", '"', "<", ">", "'", "é", "\u202e");
  fc.assert(
    fc.property(url, (text) => void expect(escapedUrl(text)).toBe(escaped(text))),
    RUNS,
  );
});
