// Runs pkg/ under Node with the arguments, JSON and exit statuses of the command line, so that
// whatever tests the binary can test the wasm build too. It always prints JSON.
//
//   node tests/wasm-driver.mjs FILE [--json] [--time SECONDS] [--strategy NAME] [--page N] [--seed N]
//   node tests/wasm-driver.mjs verify FILE
import { createReadStream } from "node:fs";
import { parseArgs } from "node:util";
import { decode, run, verify } from "../pkg/node.js";

const STATUS = { refuted: 1, error: 2, unsettled: 3, crash: 101, closedPipe: 141 };
const STRATEGIES = ["full", "no-witness-search", "plain-chain"];
// Only so that an endless input ends. The library applies the limit on documents.
const MOST_BYTES = 128 << 20;

function readArguments() {
  const text = { type: "string" };
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { json: { type: "boolean" }, time: text, threads: text, strategy: text, page: text, seed: text },
  });
  const verifies = positionals[0] === "verify";
  if (positionals.length !== (verifies ? 2 : 1)) throw new Error("give FILE, or verify FILE");
  const checks = {
    time: (value) => Number.isFinite(value) && value >= 0,
    page: (value) => value === value >>> 0 && value > 0,
    seed: (value) => value === value >>> 0,
  };
  const options = {};
  for (const [name, fits] of Object.entries(checks)) {
    if (values[name] === undefined) continue;
    options[name] = Number(values[name]);
    if (!fits(options[name])) throw new Error(`invalid value '${values[name]}' for --${name}`);
  }
  options.strategy = values.strategy ?? "full";
  if (!STRATEGIES.includes(options.strategy)) throw new Error(`--strategy is one of ${STRATEGIES.join(", ")}`);
  return { verifies, file: positionals.at(-1), options };
}

async function readBytes(file) {
  const chunks = [];
  let length = 0;
  for await (const chunk of file === "-" ? process.stdin : createReadStream(file)) {
    length += chunk.length;
    if (length > MOST_BYTES) throw new RangeError(`it is larger than ${MOST_BYTES >> 20} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function unreadable(file, error) {
  const code = error instanceof RangeError ? "FileTooLarge" : "UnreadableFile";
  const help = "give the path of a file, or - to read standard input";
  const message = `cannot read ${file}: ${error.message}`;
  return { answers: [], errors: [{ line: 1, column: 1, message, help, code, from: 0, to: 0 }] };
}

function exitStatus({ answers, errors }) {
  if (errors.length > 0) return STATUS.error;
  if (answers.some((answer) => answer.verdict === "different")) return STATUS.refuted;
  return answers.some((answer) => answer.verdict === "unknown" || answer.complete === false) ? STATUS.unsettled : 0;
}

/** The object to print, and the exit status. */
async function execute({ verifies, file, options }) {
  let bytes;
  try {
    bytes = await readBytes(file);
  } catch (error) {
    return [unreadable(file, error), STATUS.error];
  }
  if (verifies) {
    const verification = verify(decode(bytes), options);
    return [verification, verification.valid ? 0 : STATUS.refuted];
  }
  const report = run(decode(bytes), options);
  return [report, exitStatus(report)];
}

function end(status, message) {
  console.error(message);
  process.exit(status);
}

// Node's own status for an exception is 1, which would read as a verdict.
process.on("uncaughtException", (error) => end(STATUS.crash, error));
process.stdout.on("error", (error) =>
  error.code === "EPIPE" ? process.exit(STATUS.closedPipe) : end(STATUS.error, `error: ${error.message}`),
);

let request;
try {
  request = readArguments();
} catch (error) {
  end(STATUS.error, `error: ${error.message}`);
}
const [output, status] = await execute(request);
process.exitCode = status;
process.stdout.write(`${JSON.stringify(output)}\n`);
