// True identities on wasm: the prover, beside the plain chain of ideals alone.
//
//   node benches/proving.mjs [--only PATTERN] [--time SECONDS] [--no-chain]
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { equivalentAutomata } from "./lib/automata.mjs";
import { bestOnWasm, median } from "./lib/measure.mjs";
import { duration, printHeader, printRow, printTitle } from "./lib/report.mjs";

/** @typedef {{ id: string, document: string }} Case */

const SEED = 2024;

/** @type {(name: string) => Case[]} */
const readCases = (name) =>
  readFileSync(new URL(`cases/${name}.jsonl`, import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** @type {Record<string, Case[]>} */
const SETS = {
  prove: readCases("prove"),
  scale: readCases("scale"),
  automata: /** @type {const} */ (["integer", "rational"]).map((weights) => ({
    id: `100-states-${weights}`,
    get document() {
      return equivalentAutomata(100, weights, SEED);
    },
  })),
};

const { values } = parseArgs({
  options: { only: { type: "string" }, time: { type: "string" }, "no-chain": { type: "boolean" } },
});
const time = Number(values.time ?? 10);
/** @type {("full" | "plain-chain")[]} */
const strategies = values["no-chain"] ? ["full"] : ["full", "plain-chain"];
const columns = strategies.map((strategy) => (strategy === "full" ? "Prover" : "Plain chain"));

/**
 * Seconds to a checked proof; infinite if there was none in time.
 * @param {Case} identity
 * @param {"full" | "plain-chain"} strategy
 */
async function prove({ id, document }, strategy) {
  const { seconds, answers } = await bestOnWasm(document, { time, strategy });
  const verdicts = answers.map((answer) => (answer.kind === "check" ? answer.verdict : "unknown"));
  if (verdicts.includes("different")) throw new Error(`${id} is true, but the answer is "different"`);
  return verdicts.includes("unknown") ? Number.POSITIVE_INFINITY : seconds;
}

/** @type {(seconds: number) => string} */
const shown = (seconds) => (Number.isFinite(seconds) ? duration(seconds) : "not proved");

printTitle("Proving on wasm");
console.log(`\nFrom the text to a checked certificate: the best of 2 to 5 runs, with a limit of ${time} s.`);
for (const [name, all] of Object.entries(SETS)) {
  const cases = all.filter(({ id }) => new RegExp(values.only ?? "").test(`${name}/${id}`));
  if (cases.length === 0) continue;
  printHeader([name, ...columns]);
  /** @type {number[][]} */
  const results = strategies.map(() => []);
  for (const identity of cases) {
    for (const [column, strategy] of strategies.entries()) results[column].push(await prove(identity, strategy));
    printRow([identity.id, ...results.map((column) => shown(column[column.length - 1]))]);
  }
  printRow(["**proved**", ...results.map((column) => `${column.filter(Number.isFinite).length} of ${cases.length}`)]);
  printRow(["**median**", ...results.map((column) => shown(median(column)))]);
  printRow(["**slowest**", ...results.map((column) => shown(Math.max(...column)))]);
}
