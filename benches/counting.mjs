// Five sequences from their specifications, natively and in Chromium, beside FLINT.
//
//   node benches/counting.mjs [--only PATTERN] [--sizes 100,300,1000,3000]
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { openChromium } from "../scripts/in-chromium.mjs";
import { best, geometricMean } from "./lib/measure.mjs";
import { duration, printHeader, printRow, printTitle, times } from "./lib/report.mjs";

/** @typedef {{ seconds: number, digest: string }} Run */

/** @type {Record<string, string>} */
const SPECIFICATIONS = {
  bell: "A = SET(SET(X, >= 1))",
  fubini: "A = SEQ(SET(X, >= 1))",
  zigzag: "A' = (1 + A^2)/2, A(0) = 1",
  cayley: "A = X * SET(A)",
  "series-parallel": "A = X + S + P\nS = SEQ(X + P, >= 2)\nP = SET(X + S, >= 2)",
};
const GROWTH = { from: 300, to: 3000 };

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "equipot-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/**
 * @param {string} name
 * @param {number} size
 * @returns {Run & { version: string }}
 */
function flint(name, size) {
  const script = [join(root, "benches/flint_terms.py"), name, String(size)];
  return JSON.parse(execFileSync(join(root, ".tools/venv/bin/python"), script, { encoding: "utf8" }));
}

/**
 * Times the whole process, from its start to the last byte of its JSON.
 * @param {string} document
 * @returns {Run & { digits: number }}
 */
function native(document) {
  const [input, output] = [join(scratch, "input.eq"), join(scratch, "output.json")];
  writeFileSync(input, document);
  // The shell holds the clock, since Node takes longer to start a process than the small cases take to run.
  const script = 'TIMEFORMAT=%3R; { time "$0" "$1" --json --time 0 --threads 1 >"$2"; } 2>&1';
  const command = ["-c", script, join(root, "target/release/equipot"), input, output];
  const seconds = Number(execFileSync("bash", command, { encoding: "utf8" }).replace(",", "."));
  /** @type {{ value: string }[]} */
  const terms = JSON.parse(readFileSync(output, "utf8")).answers[0].terms;
  const text = terms.map((term) => term.value).join("\n");
  return { seconds, digest: createHash("sha256").update(text).digest("hex"), digits: text.length };
}

/**
 * Runs in the page. A wasm memory never shrinks, so its size after the first run is that run's peak.
 * @param {string} document
 * @returns {Promise<Run & { bytes: number }>}
 */
async function inPage(document) {
  const equipot = await import(new URL("equipot.js", location.href).href);
  const { memory } = await equipot.default();
  const began = performance.now();
  /** @type {{ value: string }[]} */
  const terms = equipot.run(document, { time: 0 }).answers[0].terms;
  const seconds = (performance.now() - began) / 1e3;
  const text = new TextEncoder().encode(terms.map((term) => term.value).join("\n"));
  const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", text));
  const digest = Array.from(hash, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return { seconds, digest, bytes: memory.buffer.byteLength };
}

/**
 * @param {string} name
 * @param {number} size
 */
async function measure(name, size) {
  const document = `${SPECIFICATIONS[name]}\nterms A to ${size}\n`;
  const reference = await best(() => flint(name, size));
  /** @type {<T extends Run>(side: string, run: T) => T} */
  const compared = (side, run) => {
    if (run.digest !== reference.digest) throw new Error(`${name} to ${size}: ${side} and FLINT disagree`);
    return run;
  };
  const binary = await best(() => compared("the binary", native(document)));
  let bytes = 0;
  const tab = await browser.withPage((page) =>
    best(async () => {
      const run = compared("Chromium", await page.evaluate(inPage, document));
      bytes ||= run.bytes;
      return run;
    }),
  );
  const { digits } = binary;
  return { name, size, flint: reference.seconds, native: binary.seconds, chromium: tab.seconds, bytes, digits };
}

const { values } = parseArgs({ options: { only: { type: "string" }, sizes: { type: "string" } } });
const names = Object.keys(SPECIFICATIONS).filter((name) => new RegExp(values.only ?? "").test(name));
const sizes = (values.sizes ?? "100,300,1000,3000").split(",").map(Number);
const browser = await openChromium(join(root, "pkg"));

printTitle("Counting", [browser.version, flint("bell", 1).version]);
console.log("\nThe best of 2 to 5 runs on one thread. Every side gives all terms in decimal, and they agree.");
console.log("The binary's time includes starting the process and writing JSON; FLINT's excludes starting Python.");
printHeader(["Sequence", "Terms", "FLINT", "Binary", "Chromium", "FLINT / binary", "FLINT / Chromium", "wasm memory"]);
/** @type {Awaited<ReturnType<typeof measure>>[]} */
const rows = [];
for (const size of sizes) {
  for (const name of names) {
    const row = await measure(name, size);
    rows.push(row);
    const ratios = [row.flint / row.native, row.flint / row.chromium].map(times);
    const memory = `${Math.round(row.bytes / 1e6)} MB`;
    printRow([name, size, ...[row.flint, row.native, row.chromium].map(duration), ...ratios, memory]);
  }
}
await browser.close();

printHeader(["Geometric mean at", "FLINT / binary", "FLINT / Chromium"]);
for (const size of sizes) {
  const group = rows.filter((row) => row.size === size);
  const ratios = [group.map((row) => row.flint / row.native), group.map((row) => row.flint / row.chromium)];
  printRow([`${size} terms`, ...ratios.map(geometricMean).map(times)]);
}

if (sizes.includes(GROWTH.from) && sizes.includes(GROWTH.to)) {
  printHeader([`Growth from ${GROWTH.from} to ${GROWTH.to} terms`, "Output", "FLINT", "Binary", "Chromium"]);
  for (const small of rows.filter((row) => row.size === GROWTH.from)) {
    const [large] = rows.filter((row) => row.size === GROWTH.to && row.name === small.name);
    const measures = /** @type {const} */ (["digits", "flint", "native", "chromium"]);
    printRow([small.name, ...measures.map((key) => times(large[key] / small[key]))]);
  }
}
