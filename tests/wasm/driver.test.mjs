// The wasm build, through the driver.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const DRIVER = fileURLToPath(new URL("../wasm-driver.mjs", import.meta.url));
const CAYLEY = "T = X * SET(T)\n";

function drive(args, input = "") {
  const { status, stdout } = spawnSync(process.execPath, [DRIVER, ...args], { input, maxBuffer: 1 << 28 });
  return { status, output: stdout.length > 0 ? JSON.parse(stdout) : undefined };
}

test("Cayley's formula holds to 400, far beyond one word and one pipe buffer", () => {
  const { status, output } = drive(["-", "--json", "--time", "0"], `${CAYLEY}terms T to 400`);
  const expected = Array.from({ length: 401 }, (_, n) => ({
    at: [n],
    value: n === 0 ? "0" : String(BigInt(n) ** BigInt(n - 1)),
  }));
  assert.deepEqual(output, { answers: [{ line: 2, kind: "terms", complete: true, terms: expected }], errors: [] });
  assert.equal(status, 0);
});

test("the exit statuses rank as the binary's do", () => {
  const questions = ["check sin(x)^2 + cos(x)^2 = 1", "check x^40 = 0 to 20", "check x = 0", "terms Missing"];
  const statuses = questions.map((_, last) => drive(["-"], questions.slice(0, last + 1).join("\n")).status);
  assert.deepEqual(statuses, [0, 3, 1, 2]);
});

test("the time limit ends a question", () => {
  const { status, output } = drive(["-", "--time", "0.05"], `${CAYLEY}terms T to 100000`);
  assert.deepEqual([status, output.answers[0].complete, output.answers[0].stopped], [3, false, "time"]);
});

test("a file is read in its encoding", () => {
  const { output } = drive(["-"], Buffer.from("\ufeffcoeff x² at 2\r\n", "utf16le"));
  assert.equal(output.answers[0].value, "2");
});

test("verify accepts a proof, and not its corruption", () => {
  const report = drive(["-"], `${CAYLEY}check SET(CYC(T)) = SEQ(T)`).output;
  assert.equal(drive(["verify", "-"], JSON.stringify(report)).status, 0);
  report.answers[0].certificate.claims[0].right = "2";
  assert.equal(drive(["verify", "-"], JSON.stringify(report)).status, 1);
});

test("unreadable files and senseless arguments are errors", () => {
  const { status, output } = drive(["no-such-file.eq"]);
  assert.deepEqual([status, output.errors[0].code], [2, "UnreadableFile"]);
  for (const args of [[], ["verify"], ["-", "--time=-1"], ["-", "--strategy", "luck"], ["-", "--colour"]]) {
    assert.deepEqual(drive(args, CAYLEY), { status: 2, output: undefined }, args.join(" "));
  }
});
