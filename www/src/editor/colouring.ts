import { Decoration, type DecorationSet, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { highlight } from "#pkg/equipot.js";

/** Up to this size the lexer sees the whole document, and so can tell names from actions. */
const WHOLE_DOCUMENT = 30_000;

function colour(view: EditorView): DecorationSet {
  const { doc } = view.state;
  const ranges = doc.length <= WHOLE_DOCUMENT ? [{ from: 0, to: doc.length }] : view.visibleRanges;
  const marks = ranges.flatMap(({ from, to }) =>
    highlight(doc.sliceString(from, Math.min(to, from + WHOLE_DOCUMENT)))
      .filter((token) => token.to > token.from)
      .map((token) => Decoration.mark({ class: `token-${token.class}` }).range(from + token.from, from + token.to)),
  );
  return Decoration.set(marks, true);
}

export const colouring = ViewPlugin.define(
  (view) => ({
    marks: colour(view),
    update(update: ViewUpdate) {
      if (update.docChanged || update.viewportChanged) this.marks = colour(update.view);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);
