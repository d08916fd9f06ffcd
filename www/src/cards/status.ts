import type { Phase, Progress } from "#pkg/equipot.js";
import { button, counted, h } from "../dom";
import { measure } from "../views/verdict";
import type { Asked } from "./asked";

const PHASES: Record<Phase, string> = {
  definitions: "Checking the definitions",
  counting: "Counting",
  comparing: "Comparing terms",
  compiling: "Building the system",
  guessing: "Guessing relations",
  proving: "Closing the ideal",
  verifying: "Checking the certificate",
};

/** The line that tells what a running question is busy with. */
export class Status {
  readonly element: HTMLElement;
  private readonly bar = h("progress", { "aria-label": "Progress" });
  private readonly words = h("span");

  constructor(stop: () => void) {
    this.element = h("div", { class: "status" }, button("Stop", stop), this.bar, this.words);
  }

  say(words: string): void {
    this.bar.removeAttribute("value");
    this.words.textContent = words;
  }

  show(asked: Asked, progress: Progress | undefined, terms: number): void {
    const { phase = "counting", agree_to = -1, ideal_size = 0, fraction = 0 } = progress ?? {};
    const parts = [
      PHASES[phase],
      terms > 0 && `${counted(terms, "term")} so far`,
      agree_to >= 0 && `agree up to ${measure(asked)}${agree_to.toLocaleString("en")}`,
      ideal_size > 0 && `${counted(ideal_size, "polynomial")} in the ideal`,
    ];
    this.say(parts.filter(Boolean).join(" · "));
    if (fraction > 0) this.bar.value = fraction;
  }
}
