import type { Answers } from "../cards/answers";
import { button, byId, fill, h, setEnabled } from "../dom";
import { titleOf } from "../storage/title";
import type { Workspace } from "../storage/workspace";
import { showQrCode } from "./qr";
import { slideOf } from "./slides";

/** Page Up and Page Down are what a presenter's remote control sends. */
const KEYS: Record<string, number> = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

/** Shows the live cards one at a time, in large type, each with the comments that lead up to it. */
export class Presentation {
  private position = 0;
  private readonly open = new AbortController();
  private readonly title = h("h1", { class: "title" });
  private readonly counter = h("span", { role: "status" });
  private readonly previous = button("←", () => this.move(-1), { "aria-label": "Previous question" });
  private readonly next = button("→", () => this.move(1), { "aria-label": "Next question" });

  constructor(
    private readonly answers: Answers,
    workspace: Workspace,
    onLeave: () => void,
  ) {
    const qr = button("QR code", async () => showQrCode(await workspace.link({ preferExample: true })));
    fill(byId("present-bar"), this.title, this.previous, this.counter, this.next, qr, button("Leave", onLeave));
    const onKey = (event: KeyboardEvent) => {
      if (document.querySelector("dialog[open]") || event.altKey || event.ctrlKey || event.metaKey) return;
      if (event.key === "Escape") return onLeave();
      const step = KEYS[event.key];
      if (!step || usesArrows(event.target)) return;
      event.preventDefault();
      this.move(step);
    };
    addEventListener("keydown", onKey, { signal: this.open.signal });
    this.show();
    this.next.focus();
  }

  close(): void {
    this.open.abort();
    fill(byId("present-bar"));
    fill(byId("slide"));
  }

  /** Call when the cards have changed. */
  show(): void {
    const { cards } = this.answers;
    this.position = Math.max(Math.min(this.position, cards.length - 1), 0);
    for (const [place, card] of cards.entries()) card.element.classList.toggle("current", place === this.position);
    this.counter.textContent = cards.length ? `${this.position + 1} / ${cards.length}` : "";
    setEnabled(this.previous, this.position > 0);
    setEnabled(this.next, this.position < cards.length - 1);

    const asked = cards[this.position]?.asked;
    const { paragraphs = [], definitions = [] } = asked ? slideOf(asked) : {};
    this.title.textContent = asked?.text.startsWith("#") ? titleOf(asked.text) : "Equipot";
    fill(
      byId("slide"),
      ...paragraphs.map((paragraph) => h("p", {}, paragraph)),
      definitions.length > 0 && h("pre", {}, definitions.join("\n")),
    );
  }

  private move(step: number): void {
    this.position += step;
    this.show();
    scrollTo(0, 0);
  }
}

function usesArrows(target: EventTarget | null): boolean {
  return (
    target instanceof HTMLSelectElement ||
    (target instanceof HTMLElement && target.matches(".scroller, .virtual") && target.scrollWidth > target.clientWidth)
  );
}
