import assert from "node:assert/strict";
import { test } from "node:test";
import { parseDecimal, parseWhole } from "../element/settings.ts";
import { wilson } from "../experiment/curves.ts";
import { readDegrees, readSizes } from "../experiment/plan.ts";
import { splitOptions, withOption } from "../search/options.ts";

test("numbers are read as people write them, and nothing else is", () => {
  assert.deepEqual(["3.8", " 3,8 ", "38e-1", "−.5"].map(parseDecimal), [3.8, 3.8, 3.8, -0.5]);
  assert.deepEqual(["10000", "10,000", "10 000", "10.000", "1e4"].map(parseWhole), Array(5).fill(10_000));
  for (const text of ["", "3,8,1", "0x10", "Infinity", "3.8x"]) assert.ok(Number.isNaN(parseDecimal(text)), text);
  for (const text of ["3.8", "3,8", "1e300"]) assert.ok(Number.isNaN(parseWhole(text)), text);
});

test("lists of sizes tell a separator from a group of thousands", () => {
  for (const text of ["300 1000", "300,1000", "300, 1,000", "300; 1 000"])
    assert.deepEqual(readSizes(text), [300, 1000]);
  assert.deepEqual(readSizes("100,200"), [100, 200]);
  assert.deepEqual(readSizes("1,500"), [1500]);
});

test("lists of degrees tell a separator from a decimal comma", () => {
  for (const text of ["3.8 4.1", "3.8,4.1", "3,8 4,1", "3,8, 4,1", "3,8 : 4,1 : 0,3"]) {
    assert.deepEqual(readDegrees(text), [3.8, 4.1], text);
  }
  assert.deepEqual(readDegrees("3,4,5"), [3, 4, 5]);
  assert.deepEqual(readDegrees("3.1:3.3:0.1"), [3.1, 3.2, 3.3]);
  assert.throws(() => readDegrees("4:3:0.1"), /first:last:step/);
});

test("an option keeps what was typed in it", () => {
  const text = withOption(withOption("restarts=5", "timeLimitMs", "10 000"), "damping", "0,2");
  assert.deepEqual([...splitOptions(text)].flat(), ["restarts", "5", "timeLimitMs", "10 000", "damping", "0,2"]);
  assert.equal(withOption(text, "timeLimitMs", ""), "restarts=5 damping=0,2");
});

test("each end of a confidence interval is 1.96 standard errors from the observed share", () => {
  for (const end of Object.values(wilson(7, 20))) {
    assert.ok(Math.abs(Math.abs(7 / 20 - end) / Math.sqrt((end * (1 - end)) / 20) - 1.96) < 1e-3);
  }
});
