// Timing: the best of several runs, and the means that sum up a table.
import { run } from "../../pkg/node.js";

const MOST_RUNS = 5;
const FEWEST_RUNS = 2;
/** No further run starts, beyond the fewest, once the runs so far have taken this long. */
const ENOUGH_SECONDS = 8;

/**
 * The fastest of 2 to 5 runs. One that was stopped by its time limit is not repeated.
 * @template {{ seconds: number, stopped?: string }} T
 * @param {() => T | Promise<T>} measure
 * @returns {Promise<T>}
 */
export async function best(measure) {
  let fastest = await measure();
  let spent = fastest.seconds;
  for (let runs = 1; runs < MOST_RUNS && !fastest.stopped && (runs < FEWEST_RUNS || spent < ENOUGH_SECONDS); runs++) {
    const next = await measure();
    spent += next.seconds;
    if (next.seconds < fastest.seconds) fastest = next;
  }
  return fastest;
}

/**
 * Times a document on wasm under Node, from its text to its answers.
 * @param {string} document
 * @param {import("../../pkg/equipot.js").Options} options
 */
export function bestOnWasm(document, options) {
  return best(() => {
    const began = performance.now();
    const { answers, errors } = run(document, options);
    const seconds = (performance.now() - began) / 1e3;
    if (errors.length > 0) throw new Error(`line ${errors[0].line}: ${errors[0].message}`);
    return { seconds, answers, stopped: answers.find((answer) => answer.stopped)?.stopped };
  });
}

/** @param {number[]} values */
export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** @param {number[]} values */
export function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
