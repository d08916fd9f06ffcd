// The package's entry point in Node, whose fetch cannot read files. It loads the module at once,
// so `await init()` is allowed, as in a browser, but not needed.
import { readFileSync } from "node:fs";
import { initSync } from "./equipot.js";

initSync({ module: readFileSync(new URL("equipot_bg.wasm", import.meta.url)) });

export * from "./equipot.js";
export { default } from "./equipot.js";
