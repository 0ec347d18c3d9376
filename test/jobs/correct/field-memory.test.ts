import { expect, test } from "vitest";
import { FieldMemory } from "../../../layers/core/jobs/correct/field-memory.ts";
import { field } from "../../support/records.ts";

test("a remembered field is not taken for one that differs in any part", () => {
  const memory = new FieldMemory();
  memory.add(field("650  0 |aJazz|xHistory."));
  expect(memory.has(field("650  0 |aJazz|xHistory."))).toBe(true);
  const others = [
    "651  0 |aJazz|xHistory.",
    "650 0  |aJazz|xHistory.",
    "650  2 |aJazz|xHistory.",
    "650  0 |aJazz|vHistory.",
    "650  0 |aJazz|xHistory",
    "650  0 |aJazzxHistory.",
    "650  0 |aJazz|xHistory.|0sh1",
  ];
  expect(others.filter((text) => memory.has(field(text)))).toEqual([]);
});

test("a 240 is remembered with its name", () => {
  const memory = new FieldMemory();
  const [title, ames, bly] = ["240 10 |aPoems", "100 1  |aAmes, Al.", "100 1  |aBly, Bo."].map(field);
  memory.add(title, ames);
  expect([memory.has(title, ames), memory.has(title, bly), memory.has(ames)]).toEqual([true, false, false]);
});

test("among very many similar fields, nearly all are remembered and no other is taken for one", () => {
  const memory = new FieldMemory();
  const name = field("700 1  |aWang, Wei");
  const numbered = (from) =>
    Array.from({ length: 100_000 }, (_, at) => ({
      ...name,
      subfields: [{ code: "a", value: `Wang, Wei ${from + at}` }],
    }));
  const added = numbered(0);
  for (const each of added) memory.add(each);
  expect(added.filter((each) => memory.has(each)).length).toBeGreaterThan(97_000);
  expect(numbered(100_000).filter((each) => memory.has(each))).toEqual([]);
});
