import type { Structure } from "#pkg/equipot.js";
import { button, h } from "../dom";
import { drawStructure, svgFile } from "../draw";
import { download } from "../storage/files";

/** Drawings of structures, each of which downloads as SVG. */
export function drawingsView(structures: Structure[], stem: string, firstNumber = 1): HTMLElement {
  const item = (structure: Structure, place: number) => {
    const number = firstNumber + place;
    const svg = drawStructure(structure);
    const save = () => download(`${stem}-${number}.svg`, "image/svg+xml", svgFile(svg));
    const saveButton = button("SVG", save, { class: "link", "aria-label": `Download drawing ${number} as SVG` });
    return h("li", {}, svg, saveButton);
  };
  return h("ul", { class: "drawings" }, ...structures.map(item));
}
