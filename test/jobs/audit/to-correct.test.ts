import { expect, test } from "vitest";
import { KeysToCorrect, withEarlierKeys } from "../../../layers/core/jobs/audit/to-correct.ts";
import { bytesIn } from "../../../layers/core/render/output.ts";
import { DATE, testServices } from "../../support/services.ts";

function fileOf(keys, config) {
  const list = new KeysToCorrect();
  list.add(keys);
  return list.file(config);
}

test("a long list of keys is in numeric order, has each once, and keeps them all when the week is run again", async () => {
  const services = testServices({ records: { system: "alma" } });
  const numbers = Array.from({ length: 250_000 }, (_, at) => String(at + 1));
  const backlog = fileOf([...numbers.toReversed(), "7", "bad\nkey"], services.config);
  expect(backlog.records).toBe(250_000);
  await services.exports.write(`${DATE}/to-correct.txt`, backlog.content);
  const [file] = await withEarlierKeys(services, DATE, [fileOf(["5", "999999"], services.config)]);
  expect(file.records).toBe(250_001);
  expect(bytesIn(file.content).toString()).toBe(["MMS ID", ...numbers, "999999", ""].join("\n"));
});

test("a list without keys has no header", () => {
  const { records, content } = fileOf([], testServices({ records: { system: "alma" } }).config);
  expect([records, bytesIn(content).length]).toEqual([0, 0]);
});
