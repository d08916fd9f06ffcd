// A table that pdfTeX compiles with no package.
import type { Term } from "#pkg/equipot.js";
import type { Asked } from "../cards/asked";
import { isWord } from "../views/formula";
import { indexCells, indexNames, lines, rowsOf } from "./table";

const pairs = (signs: string, names: string) => {
  const commands = names.split(" ");
  return [...signs].map((sign, place) => [sign, commands[place] ?? ""] as const);
};

const SYMBOLS = new Map([
  ...pairs("αβγδεζηθικλμ", "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu"),
  ...pairs("νξπρςστυφχψω", "nu xi pi rho varsigma sigma tau upsilon varphi chi psi omega"),
  ...pairs("ΓΔΘΛΞΠΣΥΦΨΩ", "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"),
  ...pairs("ϑϕϖϱ\u00b5ℓ⊥∞→", "vartheta phi varpi varrho mu ell bot infty to"),
  // TeX has no commands for the Greek letters that look like Latin ones.
  ...[..."ΑΒΕΖΗΙΚΜΝΟΡΤΧο"].map((sign, place) => [sign, `mathrm{${"ABEZHIKMNOPTXo"[place]}}`] as const),
]);
const LETTERS = new Map(pairs("ßæÆœŒøØłŁı", "ss ae AE oe OE o O l L i"));
const ACCENTS = new Map(
  pairs("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "` ' ^ ~ = u . \" r H v c"),
);

/** Works both in a formula and in text. A sign that TeX's own fonts lack is given by its code. */
function signInAscii(sign: string): string {
  if (sign === "–") return "\\mbox{--}";
  if (SYMBOLS.has(sign)) return `\\ensuremath{\\${SYMBOLS.get(sign)}}`;
  if (LETTERS.has(sign)) return `\\textit{\\${LETTERS.get(sign)}}`;
  const [letter, mark = ""] = sign;
  if (ACCENTS.has(mark)) return `\\textit{\\${ACCENTS.get(mark)}{${letter}}}`;
  return `\\mbox{[U+${sign.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}]}`;
}

const ACCENTED_OR_FOREIGN = new RegExp(`[A-Za-z][${[...ACCENTS.keys()].join("")}]|\\P{ASCII}`, "gu");

/** The core writes for amsmath, and leaves names in Unicode. */
export function plain(latex: string): string {
  return latex
    .replaceAll("\\operatorname{", "\\mathrm{")
    .replaceAll("\\text{", "\\mbox{")
    .normalize("NFD")
    .replace(ACCENTED_OR_FOREIGN, signInAscii);
}

const ESCAPES: Record<string, string> = { "\\": "\\backslash ", "^": "\\hat{}", "~": "\\sim " };
/** For use in a formula. */
export const escaped = (text: string) => text.replace(/[\\^~ {}$&#%_]/g, (sign) => ESCAPES[sign] ?? `\\${sign}`);
const italic = (text: string) => `\\mathit{${escaped(text)}}`;
const number = (value: string) => value.replace(/^(-?)(\d+)\/(\d+)$/, "$1\\frac{$2}{$3}");

function row(cells: string[]): string {
  // Fractions in one column would touch.
  const space = cells.some((cell) => cell.includes("\\frac")) ? "[3pt]" : "";
  return `  ${cells.map((cell) => `$${cell}$`).join(" & ")} \\\\${space}`;
}

export function latexTable(asked: Asked, terms: Term[]): string {
  const line = (index: string[], value: string) => row([plain(index.join(", ")), value]);
  const index = ({ at }: Term) => (isWord(at) ? indexCells(asked, at).map(italic) : at.map(String));
  return lines([
    "\\begin{tabular}{rr}",
    `${line(indexNames(asked).map(italic), plain(asked.question.operands[0]?.latex ?? ""))} \\hline`,
    ...terms.map((term) => line(index(term), number(term.value))),
    "\\end{tabular}",
  ]);
}

export function latexGrid({ outline }: Asked, terms: Term[]): string {
  const rows = rowsOf(terms);
  const columns = (rows[0] ?? []).map((_, column) => String(column));
  return lines([
    `\\begin{tabular}{r|${"r".repeat(columns.length)}}`,
    `${row([plain(outline.letters.map(italic).join(" \\backslash ")), ...columns])} \\hline`,
    ...rows.map((values, index) => row([String(index), ...values.map(number)])),
    "\\end{tabular}",
  ]);
}
