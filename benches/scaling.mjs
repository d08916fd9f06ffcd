// How time and memory grow with the length of a document, and how late a question ends that cannot
// finish, on wasm. Each size runs in a process of its own, since wasm's memory never shrinks.
//
//   node benches/scaling.mjs [--only PATTERN]
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";
import init from "../pkg/node.js";
import { bestOnWasm } from "./lib/measure.mjs";
import { duration, printHeader, printRow, printTitle, times } from "./lib/report.mjs";

/** @type {(count: number, item: (k: number) => string, between?: string) => string} */
const many = (count, item, between = "\n") => Array.from({ length: count }, (_, k) => item(k)).join(between);

/** @type {Record<string, { size: number, document: (n: number) => string, value: (n: number) => number }>} */
const SHAPES = {
  "Definitions in a chain": {
    size: 1000,
    document: (n) => `A0 = x\n${many(n, (k) => `A${k + 1} = A${k} + SET(X, >= 1)`)}\ncoeff A${n} at 10`,
    value: (n) => n,
  },
  "Definitions in one recursion": {
    size: 1000,
    document: (n) => `${many(n, (k) => `A${k} = X * SET(A${(k + 1) % n})`)}\ncoeff A0 at 10`,
    value: () => 10 ** 9,
  },
  "Process rules in a ring": {
    size: 1000,
    document: (n) => `${many(n, (k) => `P${k} -> a.(P${(k + 1) % n} | P${k}) + b`)}\ncoeff P0 at aabbb`,
    value: () => 12,
  },
  "Terms of a sum": {
    size: 10_000,
    document: (n) => `coeff ${many(n, (k) => `${k + 1} * x^${k % 10}`, " + ")} at 0`,
    value: (n) => ((n / 10) * (n - 8)) / 2,
  },
};

const TIME = 2;
const ENDLESS = {
  "A witness of degree 10¹²": "check (x^1000000)^1000000 = 0",
  "A proof in a recursion of 1,000": `${many(1000, (k) => `A${k} = X * SET(A${(k + 1) % 1000})`)}\nT = X * SET(T)\ncheck A0 = T`,
  "The weight of a word of 10⁶ actions": "X -> a.(X | X) + b\ncoeff X at a^499999 b^500000",
  "100,000 terms of Cayley trees": "T = X * SET(T)\ncoeff T at 100000",
};

/** @type {(name: string, size: number) => Promise<{ seconds: number, bytes: number }>} */
async function measure(name, size) {
  const text = SHAPES[name].document(size);
  const { memory } = await init();
  const before = memory.buffer.byteLength;
  const { seconds, answers } = await bestOnWasm(text, { time: 0 });
  assert.equal(/** @type {any} */ (answers[0]).value, String(SHAPES[name].value(size)));
  return { seconds, bytes: memory.buffer.byteLength - before };
}

/** @type {(name: string, size: number) => { seconds: number, bytes: number }} */
function measureApart(name, size) {
  const words = [process.argv[1], "--shape", name, "--size", String(size)];
  return JSON.parse(execFileSync(process.execPath, words, { encoding: "utf8" }));
}

const { values } = parseArgs({
  options: { only: { type: "string" }, shape: { type: "string" }, size: { type: "string" } },
});
if (values.shape) {
  console.log(JSON.stringify(await measure(values.shape, Number(values.size))));
} else {
  printTitle("Scaling on wasm");
  printHeader(["Document", "Size", "Time", "Memory", "Time at 10× the size", "Memory at 10× the size"]);
  const megabytes = (/** @type {number} */ bytes) => `${(bytes / 2 ** 20).toFixed(1)} MiB`;
  for (const [name, { size }] of Object.entries(SHAPES)) {
    if (!new RegExp(values.only ?? "").test(name)) continue;
    const [small, large] = [measureApart(name, size), measureApart(name, 10 * size)];
    printRow([
      name,
      size.toLocaleString("en"),
      duration(small.seconds),
      megabytes(small.bytes),
      `${duration(large.seconds)} (${times(large.seconds / small.seconds)})`,
      `${megabytes(large.bytes)} (${times(large.bytes / small.bytes)})`,
    ]);
  }
  printHeader(["Question that cannot finish", `Ends, of ${TIME} s allowed`]);
  for (const [name, text] of Object.entries(ENDLESS)) {
    if (!new RegExp(values.only ?? "").test(name)) continue;
    const { seconds, stopped } = await bestOnWasm(text, { time: TIME });
    printRow([name, `${duration(seconds)}, ${stopped ? `out of ${stopped}` : "answered"}`]);
  }
}
