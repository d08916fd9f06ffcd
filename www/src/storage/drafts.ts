// One key for each draft, so that tabs never overwrite one another's. A new layout gets a new prefix.
const PREFIX = "equipot.draft.v1.";

export interface Draft {
  id: string;
  text: string;
  /** Milliseconds since 1970. */
  saved: number;
}

export const newDraftId = () => `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;

export function readDraft(id: string): Draft | undefined {
  try {
    const { text, saved } = JSON.parse(localStorage.getItem(PREFIX + id) ?? "");
    return typeof text === "string" ? { id, text, saved: Number(saved) || 0 } : undefined;
  } catch {
    return undefined;
  }
}

/** The newest first. Empty where the browser forbids storage. */
export function listDrafts(): Draft[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX))
      .flatMap((key) => readDraft(key.slice(PREFIX.length)) ?? [])
      .sort((a, b) => b.saved - a.saved);
  } catch {
    return [];
  }
}

/** A blank text removes the draft. False where storage is full or forbidden. */
export function writeDraft(id: string, text: string): boolean {
  try {
    if (text.trim()) localStorage.setItem(PREFIX + id, JSON.stringify({ text, saved: Date.now() }));
    else localStorage.removeItem(PREFIX + id);
    return true;
  } catch {
    return false;
  }
}
