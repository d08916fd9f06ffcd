// The same module runs in Node and, through index.html, in a browser.
import init, { type Report, run, verify } from "equipot";

await init();
const report: Report = run("T = X * SET(T)\ncheck SET(CYC(T)) = SEQ(T)", { time: 60 });
const [answer] = report.answers;
if (answer.kind !== "check" || answer.verdict !== "equal") throw new Error(`no proof: ${JSON.stringify(report)}`);

// @ts-expect-error An answer that is `equal` has no witness; this fails if the types decay to `any`.
answer.witness;

const { valid, reason } = verify(JSON.stringify(answer.certificate));
if (!valid) throw new Error(reason);
console.log("proved and verified");
