import type { Outline } from "#pkg/equipot.js";
import { button, fill, h } from "../dom";
import type { Editor } from "./editor";

const NAMES_OFFERED = 200;

/** Buttons that write questions, so that nobody has to know the keywords. */
export class AskBar {
  private readonly subject = h("select", { id: "subject" });
  private names: string[] = [];
  private isProcess = false;

  constructor(
    private readonly element: HTMLElement,
    editor: Editor,
  ) {
    const name = () => this.subject.value;
    const compare = () => {
      const other = this.names.find((other) => other !== name()) ?? name();
      editor.append(`check ${name()} = ${other}`, other.length);
      editor.focus();
    };
    fill(
      element,
      h("label", { for: "subject" }, "Ask", h("span", {}, " about")),
      this.subject,
      button("Terms", () => editor.append(`terms ${name()} to ${this.isProcess ? 6 : 10}`)),
      button("Compare", compare),
      button("Structures", () => editor.append(`list ${name()} at ${this.isProcess ? 4 : 3}`)),
      button("System", () => editor.append(`system ${name()}`)),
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
