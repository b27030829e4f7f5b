import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { SettingError } from "../../element/settings.ts";
import { readMoves, writeMoves } from "../moves.ts";

test("the form of moves in links is pinned", () => {
  const moves = [
    { step: 1, variable: 6, value: 0 },
    { step: 4, variable: 1, partner: 8, value: 1 },
  ];
  assert.equal(writeMoves(moves), "1:x7=0 4:x2+x9=1");
  assert.deepEqual(readMoves("1:x7=0 4:x2+x9=1"), moves);
});

test("moves out of order, at step 0 or on variable 0 are refused", () => {
  for (const text of ["2:x1=0 2:x2=0", "3:x1=0 1:x2=0", "0:x1=0", "1:x0=0", "1:x1+x0=0", "1:x1=2"]) {
    assert.throws(() => readMoves(text), SettingError, text);
  }
});

test("a damaged script is either refused with advice, or read as moves that survive a link", () => {
  const script = "1:x7=0 4:x2+x9=1 12:x30=1";
  const damage = fc.tuple(fc.nat(script.length), fc.nat(3), fc.stringMatching(/^[0-9x:+= <-]{0,3}$/));
  const property = fc.property(damage, ([at, cut, inserted]) => {
    let moves;
    try {
      moves = readMoves(script.slice(0, at) + inserted + script.slice(at + cut));
    } catch (error) {
      return error instanceof SettingError && error.message.includes("such as");
    }
    assert.deepEqual(readMoves(writeMoves(moves)), moves);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
