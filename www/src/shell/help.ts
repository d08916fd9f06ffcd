import { button, h } from "../dom";
import sections from "./reference.json";

/** A reference of one screen. Each line opens a whole document that uses it. */
export function helpView(open: (text: string) => void): HTMLElement[] {
  const entry = ({ form, meaning, example }: (typeof sections)[number]["entries"][number]) => {
    const text = `# ${meaning}\n${example}\n`;
    return h(
      "li",
      {},
      button(h("code", {}, form), () => open(text), { class: "link" }),
      h("span", {}, meaning),
    );
  };
  return [
    h("p", { class: "note" }, "One statement a line; # starts a comment. Click a form to run it."),
    ...sections.map(({ title, entries }) => h("section", {}, h("h2", {}, title), h("ul", {}, ...entries.map(entry)))),
  ];
}
