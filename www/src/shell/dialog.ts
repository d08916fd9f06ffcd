import { button, type Child, h } from "../dom";

/** Opens a modal dialog, which Escape, its button and a click outside all close. */
export function openDialog(title: string, ...content: Child[]): HTMLDialogElement {
  const head = h(
    "div",
    { class: "head" },
    h("h2", {}, title),
    button("Close", () => dialog.close()),
  );
  const dialog = h("dialog", { "aria-label": title }, h("div", {}, head, ...content));
  dialog.addEventListener("mousedown", (event) => event.target === dialog && dialog.close());
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** A text to copy by hand, which selects itself. */
export function copyField(label: string, text: string): HTMLElement {
  const field = h("textarea", { readonly: true, rows: 3 }, text);
  field.addEventListener("focus", () => field.select());
  return h("label", { class: "field" }, label, field);
}
