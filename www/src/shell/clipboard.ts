import { copyField, openDialog } from "./dialog";
import { toast } from "./notices";

/** False where the browser refuses, as it does over plain HTTP and in some frames. */
export async function tryToCopy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

export async function copy(text: string, confirmation: string): Promise<void> {
  if (await tryToCopy(text)) toast(confirmation);
  else openDialog("Copy", copyField("The browser keeps this page from the clipboard, so copy it from here", text));
}
