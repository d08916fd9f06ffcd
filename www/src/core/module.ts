import init from "#pkg/equipot.js";
import wasmUrl from "#pkg/equipot_bg.wasm?url";

/** Compiles the core once. The page uses its lexer, and hands the module to every worker. */
export async function loadCore(): Promise<WebAssembly.Module> {
  const response = await fetch(wasmUrl);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  // Streaming needs the right media type, which not every static host sends.
  const module =
    response.headers.get("Content-Type") === "application/wasm"
      ? await WebAssembly.compileStreaming(response)
      : await WebAssembly.compile(await response.arrayBuffer());
  await init({ module_or_path: module });
  return module;
}
