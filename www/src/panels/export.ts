import { button, h, scroller } from "../dom";
import { copy } from "../shell/clipboard";
import { download, fileStem } from "../storage/files";
import { formatsFor, oeisSearch } from "./formats";
import type { Panel } from "./panel";

const TERMS_PREVIEWED = 12;
const CHARACTERS_PREVIEWED = 1500;

export const render: Panel = ({ asked, terms }) => {
  const formats = formatsFor(asked, terms);
  const choice = h("select", { "aria-label": "Format" }, ...formats.map(({ label }) => h("option", {}, label)));
  const write = (some = terms) => formats[choice.selectedIndex]?.write(asked, some) ?? "";
  const preview = h("pre");
  const showPreview = () => {
    const start = write(terms.slice(0, TERMS_PREVIEWED));
    const isCut = terms.length > TERMS_PREVIEWED || start.length > CHARACTERS_PREVIEWED;
    preview.textContent = start.slice(0, CHARACTERS_PREVIEWED) + (isCut ? "…" : "");
  };
  const save = () => {
    const format = formats[choice.selectedIndex];
    if (format) download(fileStem(asked.text) + format.ending, format.type, write());
  };
  choice.addEventListener("change", showPreview);
  showPreview();

  const search = oeisSearch(asked, terms);
  const controls = h(
    "p",
    { class: "row" },
    choice,
    button("Copy", () => copy(write(), "The terms are copied.")),
    button("Download", save),
    search && h("a", { href: search, target: "_blank", rel: "noreferrer" }, "Search the OEIS"),
  );
  return h("div", { class: "export" }, controls, scroller("Preview", preview));
};
