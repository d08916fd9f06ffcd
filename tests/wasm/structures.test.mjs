// Seeds and pages mean the same on wasm, where words are narrower and the stack is small.
import assert from "node:assert/strict";
import { test } from "node:test";
import { run } from "../../pkg/node.js";

const TREES = "T = X * SET(T)\n";
const ask = (text) => run(text, { time: 0 }).answers[0];

test("a seed draws what it draws natively", () => {
  assert.equal(
    ask(`${TREES}sample SET(CYC(T)) at 20 seed 7`).structures[0].text,
    "{⟨(9, {(10, {(7, {(17, {(1, {}), (11, {(13, {(6, {})})}), (14, {})}), (19, {})})})}), (8, {}), (12, {}), " +
      "(18, {})⟩, ⟨(15, {(16, {(3, {(2, {})})})}), (5, {}), (20, {(4, {})})⟩}",
  );
});

test("a page whose ranks pass 32 bits starts where it should", () => {
  assert.equal(ask("list 1000000000000 * X at 1 page 100000001").structures[0].text, "(#6000000001, 1)");
});

test("a structure as deep as the limit on size needs no stack", () => {
  const { parts } = ask("L = 1 + X * L\nsample L at 1000").structures[0];
  assert.equal(new Set(parts.filter((part) => part.kind === "atom").map((part) => part.label)).size, 1000);
});
