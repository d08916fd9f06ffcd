export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

const present = (children: Child[]) => children.filter((child): child is Node | string => Boolean(child));

/** Builds an element. Strings become text nodes, so a user's text is never read as markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...present(children));
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...present(children));
}

export function button(label: Child, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = h("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", onClick);
  return element;
}

/** Unlike `disabled`, this leaves the keyboard's focus on a button that has just run out of work. */
export function setEnabled(control: HTMLElement, enabled: boolean): void {
  control.setAttribute("aria-disabled", String(!enabled));
}

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const element = document.getElementById(id);
  if (!element) throw new Error(`index.html has no #${id}`);
  return element as Kind;
}

export const note = (...children: Child[]) => h("p", { class: "note" }, ...children);

/** A box that scrolls by itself, so that wide content never widens the page. */
export function scroller(label: string, ...children: Child[]): HTMLElement {
  return h("div", { class: "scroller", role: "group", "aria-label": label, tabindex: 0 }, ...children);
}

export function separated(items: Child[], separator: string): Child[] {
  return items.flatMap((item, place) => (place ? [separator, item] : [item]));
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
