import type { Outline } from "#pkg/equipot.js";
import { button, fill, h } from "../dom";
import type { DeferredEditor } from "./deferred";

const NAMES_OFFERED = 200;

/** Buttons that write questions, so that nobody has to know the keywords. */
export class AskBar {
  private readonly subject = h("select", { id: "subject" });
  private names: string[] = [];
  private isProcess = false;

  constructor(
    private readonly element: HTMLElement,
    editor: DeferredEditor,
  ) {
    const name = () => this.subject.value;
    const write = (line: string, selected = 0) => editor.use((loaded) => loaded.append(line, selected));
    const compare = () => {
      const other = this.names.find((other) => other !== name()) ?? name();
      write(`check ${name()} = ${other}`, other.length);
      editor.use((loaded) => loaded.focus());
    };
    fill(
      element,
      h("label", { for: "subject" }, "Ask", h("span", {}, " about")),
      this.subject,
      button("Terms", () => write(`terms ${name()} to ${this.isProcess ? 6 : 10}`)),
      button("Compare", compare),
      button("Structures", () => write(`list ${name()} at ${this.isProcess ? 4 : 3}`)),
      button("System", () => write(`system ${name()}`)),
    );
  }

  update(outline: Outline): void {
    const names = outline.names.slice(0, NAMES_OFFERED);
    this.isProcess = outline.kind === "process";
    for (const control of this.element.querySelectorAll("button, select")) {
      control.toggleAttribute("disabled", !names.length);
    }
    if (names.join() === this.names.join()) return;
    const chosen = this.subject.value;
    this.names = names;
    fill(this.subject, ...names.map((name) => h("option", { selected: name === chosen }, name)));
  }
}
