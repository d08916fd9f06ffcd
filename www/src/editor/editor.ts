import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import type { Diagnostic, QuestionOutline } from "#pkg/equipot.js";
import { colouring } from "./colouring";
import { completion } from "./completion";

const escapeRegExp = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

export class Editor {
  private names: string[] = [];
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, onEdit: (text: string) => void) {
    this.extensions = [
      lineNumbers(),
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      placeholder("Type or paste definitions, such as\nT = X * SET(T)\nor\nX -> a.(X | X) + b.0"),
      colouring,
      completion(() => this.names),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Document", tabindex: "0" }),
      EditorView.updateListener.of((update) => update.docChanged && onEdit(update.state.doc.toString())),
      // A dropped file is opened by the page, not pasted into the text.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
  }

  offerNames(names: string[]): void {
    this.names = names;
  }

  /** Shows another document, with an undo history of its own. */
  open(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
    this.view.scrollDOM.scrollTop = 0;
  }

  focus(): void {
    this.view.focus();
  }

  underline(errors: Diagnostic[]): void {
    const marks = errors.map((error) => ({
      ...this.rangeOf(error),
      severity: "error" as const,
      message: [error.message, error.help].filter(Boolean).join("\n"),
    }));
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  reveal(error: Diagnostic): void {
    const { from, to } = this.rangeOf(error);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.focus();
  }

  /** Adds a last line, and selects its last `selected` characters so that typing replaces them. */
  append(line: string, selected = 0): void {
    const { doc } = this.view.state;
    const insert = `${doc.line(doc.lines).length ? "\n" : ""}${line}\n`;
    const end = doc.length + insert.length - 1;
    this.view.dispatch({
      changes: { from: doc.length, insert },
      selection: { anchor: end - selected, head: end },
      scrollIntoView: true,
    });
  }

  /** Replaces a question by another, wherever its line breaks and comments lie. */
  rewrite(question: QuestionOutline, insert: string): void {
    const { doc } = this.view.state;
    if (question.implied) {
      this.append(insert);
    } else if (question.line <= doc.lines) {
      const start = doc.line(question.line).from;
      const written = new RegExp(question.text.split(/\s+/).map(escapeRegExp).join("(?:\\s|#.*\\n)*"));
      const match = written.exec(doc.sliceString(start));
      if (!match) return;
      const from = start + match.index;
      this.view.dispatch({ changes: { from, to: from + match[0].length, insert } });
    }
  }

  private rangeOf({ from, to }: Diagnostic): { from: number; to: number } {
    const { length } = this.view.state.doc;
    return { from: Math.min(from, length), to: Math.min(to, length) };
  }
}
