import { autocompletion, type Completion, type CompletionContext } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { vocabulary } from "#pkg/equipot.js";

const NAME = /[A-Za-z]\w*/;

/** Completes the core's vocabulary and the document's own names. */
export function completion(names: () => string[]): Extension {
  const builtIn: Completion[] = vocabulary().map((word) => ({ label: word.text, detail: word.summary }));
  const source = (context: CompletionContext) => {
    const line = context.state.doc.lineAt(context.pos);
    if (line.text.slice(0, context.pos - line.from).includes("#")) return null;
    const typed = context.matchBefore(NAME);
    // Most names are a single letter, and a menu after each would be in the way.
    if (!context.explicit && (typed?.text.length ?? 0) < 2) return null;
    const own = names().map((label): Completion => ({ label, detail: "defined here", boost: 1 }));
    return { from: typed?.from ?? context.pos, options: [...own, ...builtIn] };
  };
  // Nothing is selected at first, so Enter after a whole name still starts a new line.
  return autocompletion({ override: [source], icons: false, selectOnOpen: false, filterStrict: true });
}
