// The JavaScript API: the examples of docs/api.md, and its behaviour on misuse.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { EquipotDocument, run, verify } from "../../pkg/node.js";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const ENTRY = JSON.stringify(new URL("../../pkg/node.js", import.meta.url).href);

test("the examples of docs/api.md print what their comments say", async (context) => {
  const examples = [...read("../../docs/api.md").matchAll(/^```js\n(.*?)^```$/gms)].map((match) => match[1]);
  assert.ok(examples.length > 0);
  for (const example of examples) {
    const log = context.mock.method(console, "log", () => {});
    await import(`data:text/javascript,${encodeURIComponent(example.replace('"equipot"', ENTRY))}`);
    log.mock.restore();
    const promised = [...example.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map((match) => match[1]);
    assert.deepEqual(
      log.mock.calls.map((call) => call.arguments.join(" ")),
      promised,
    );
  }
});

test("the frozen certificates verify", () => {
  const names = readdirSync(new URL("../frozen", import.meta.url)).filter((name) => /^certificate-/.test(name));
  assert.ok(names.length >= 2);
  for (const name of names) assert.equal(verify(read(`../frozen/${name}`)).valid, true, name);
});

test("options of the wrong type throw, and the module works on", () => {
  assert.throws(() => run("terms x", { time: "soon" }));
  assert.throws(() => run("terms x", { strategy: "luck" }));
  assert.equal(run("coeff exp(2x) at 10").answers[0].value, "1024");
});

test("a listener that throws spoils no answer", () => {
  const document = new EquipotDocument("terms exp(x) to 50");
  const fail = () => assert.fail("a listener's own fault");
  assert.equal(document.answer(0, {}, fail, fail).answer.complete, true);
  document.free();
});

test("a question that is not there has no answer", () => {
  const document = new EquipotDocument("terms x");
  assert.equal(document.answer(7).answer, undefined);
  assert.equal(document.step(7, 0, []), null);
  assert.equal(document.chain(7, 1), null);
  document.free();
});
