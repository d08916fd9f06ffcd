import welcome from "../../../gallery/welcome.eq?raw";
import { clearNotice, showNotice } from "../shell/notices";
import { type Draft, listDrafts, newDraftId, readDraft, writeDraft } from "./drafts";
import { decodeLink, encodeLink, LINK_BYTES, type LinkFault, type Mode, splitFragment } from "./link";

const FAULTS: Record<LinkFault, string> = {
  damaged: "This link is damaged: part of it was lost or changed on the way. Ask for it again, and copy it whole.",
  oversized: `This link is too large: its document is over the limit of ${LINK_BYTES >> 20} MiB. Ask for it as a file.`,
  unknown: "This link was made by a newer Equipot. Reload the page while online, and try again.",
};

/**
 * Decides which document is open, from the address and the history, and saves it.
 * The first edit of an example or a link starts a new draft, so no earlier one is ever overwritten.
 */
export class Workspace {
  text = "";
  private example: string | undefined;
  /** The draft being edited, with the text that this tab last saw in storage. */
  private draft: { id: string; stored: string | undefined } | undefined;
  private mode: Mode = "edit";
  private visits = 0;

  constructor(private readonly show: (text: string, mode: Mode) => void) {
    addEventListener("popstate", () => this.followAddress());
  }

  get openDraft(): string | undefined {
    return this.draft?.id;
  }

  async followAddress(): Promise<void> {
    const visit = ++this.visits;
    const { body, mode } = splitFragment(location.hash);
    const link = await decodeLink(body);
    const example = link.kind === "example" ? (await import("./gallery")).exampleText(link.name) : undefined;
    if (visit !== this.visits) return;
    this.mode = mode;
    clearNotice();
    if (link.kind === "text") return this.visit(link.text);
    if (link.kind === "example" && example !== undefined) return this.visit(example, link.name);
    this.resume();
    if (link.kind === "fault") showNotice(FAULTS[link.fault], { fault: true });
    if (link.kind === "example") {
      const message = `This link is damaged, or newer than this page: there is no example “${link.name.slice(0, 60)}”.`;
      showNotice(message, { fault: true });
    }
  }

  openLink(body: string): void {
    history.pushState(null, "", `#${body}`);
    this.followAddress();
  }

  reopen({ id }: Pick<Draft, "id">): void {
    this.enterDraft(id);
    this.followAddress();
  }

  /** Starts a draft, for a new document or an opened file. */
  create(text: string): void {
    clearNotice();
    this.draft = undefined;
    this.edited(text);
    this.show(text, this.mode);
  }

  edited(text: string): void {
    // An address that is still being read must not replace what was just typed.
    this.visits++;
    this.text = text;
    this.example = undefined;
    if (this.mode === "embed") return;
    if (!this.draft) {
      this.draft = { id: newDraftId(), stored: undefined };
      this.enterDraft(this.draft.id);
      clearNotice();
    } else if (readDraft(this.draft.id)?.text !== this.draft.stored) {
      // Another tab changed this draft meanwhile: keep both.
      this.draft = { id: newDraftId(), stored: undefined };
    }
    if (history.state?.draft !== this.draft.id) this.enterDraft(this.draft.id);
    if (writeDraft(this.draft.id, text)) this.draft.stored = text.trim() ? text : undefined;
    else showNotice("The browser’s storage is full or switched off, so this draft is not kept. Save it as a file.");
  }

  /** The address of the open document; undefined if it is too large for one. */
  async link({ preferExample = false } = {}): Promise<string | undefined> {
    const body = preferExample && this.example ? `example=${this.example}` : await encodeLink(this.text);
    return body && `${location.href.split("#")[0]}#${body}`;
  }

  private enterDraft(id: string): void {
    history.pushState({ draft: id }, "", location.href.split("#")[0]);
  }

  private visit(text: string, example?: string): void {
    this.open(text, example);
    const [latest] = this.mode === "edit" ? listDrafts() : [];
    if (latest) {
      showNotice("Your own draft is kept.", { action: { label: "Back to my draft", run: () => this.reopen(latest) } });
    }
  }

  private resume(): void {
    const id: string | undefined = this.mode === "embed" ? undefined : (history.state?.draft ?? listDrafts()[0]?.id);
    if (id) {
      const stored = readDraft(id)?.text;
      this.open(stored ?? "");
      this.draft = { id, stored };
    } else {
      this.open(welcome, "welcome");
    }
  }

  private open(text: string, example?: string): void {
    this.text = text;
    this.example = example;
    this.draft = undefined;
    this.show(text, this.mode);
  }
}
