import type { Term } from "#pkg/equipot.js";
import { type Asked, isProcess, isSequence } from "../cards/asked";
import { indexText, isWord } from "../views/formula";

const TERMS_SEARCHED = 12;
const LONGEST_SEARCHED = 30;

export interface Format {
  label: string;
  ending: string;
  type: string;
  write(asked: Asked, terms: Term[]): string;
}

const lines = (rows: string[]) => `${rows.join("\n")}\n`;
const indexNames = (asked: Asked) => (isProcess(asked) ? ["word"] : isSequence(asked) ? ["n"] : asked.outline.letters);

/** A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. */
function csvText(text: string): string {
  return `"${text.replace(/^(?=\s*[=+\-@])/, "'").replaceAll('"', '""')}"`;
}

/** A whole number stays one. A fraction is text, or a spreadsheet would compute `-1/2`. */
const csvNumber = (value: string) => (value.includes("/") ? csvText(value) : value);

const LATEX_ESCAPES: Record<string, string> = {
  "\\": "\\backslash ",
  "^": "\\hat{}",
  "~": "\\sim ",
  ε: "\\varepsilon",
  " ": "\\ ",
};
const latexText = (text: string) => text.replace(/[\\^~ε {}$&#%_]/g, (sign) => LATEX_ESCAPES[sign] ?? `\\${sign}`);
const latexNumber = (value: string) => value.replace(/(\d+)\/(\d+)/, "\\frac{$1}{$2}");

const TEXT: Format = {
  label: "Text",
  ending: ".txt",
  type: "text/plain",
  write: (asked, terms) =>
    isSequence(asked)
      ? lines([terms.map(({ value }) => value).join(", ")])
      : lines(terms.map(({ at, value }) => `${indexText(at)}\t${value}`)),
};

const CSV: Format = {
  label: "CSV",
  ending: ".csv",
  type: "text/csv",
  write(asked, terms) {
    const head = [...indexNames(asked), asked.question.operands[0]?.text ?? ""].map(csvText);
    const rows = terms.map(({ at, value }) => [...(isWord(at) ? [csvText(indexText(at))] : at), csvNumber(value)]);
    return lines([head, ...rows].map((row) => row.join(",")));
  },
};

const B_FILE: Format = {
  label: "OEIS b-file",
  ending: "-b.txt",
  type: "text/plain",
  write: (_, terms) => lines(terms.map(({ at, value }) => `${at[0]} ${value}`)),
};

const LATEX: Format = {
  label: "LaTeX",
  ending: ".tex",
  type: "application/x-tex",
  write(asked, terms) {
    const row = (index: string, value: string) => `  $${index}$ & $${value}$ \\\\`;
    const italic = (text: string) => `\\mathit{${latexText(text)}}`;
    return lines([
      "\\begin{tabular}{rr}",
      `${row(indexNames(asked).map(italic).join(", "), asked.question.operands[0]?.latex ?? "")} \\hline`,
      ...terms.map(({ at, value }) => row(isWord(at) ? italic(indexText(at)) : at.join(", "), latexNumber(value))),
      "\\end{tabular}",
    ]);
  },
};

const isIntegerSequence = (asked: Asked, terms: Term[]) =>
  isSequence(asked) && terms.every(({ value }) => !value.includes("/"));

export function formatsFor(asked: Asked, terms: Term[]): Format[] {
  return isIntegerSequence(asked, terms) ? [TEXT, CSV, B_FILE, LATEX] : [TEXT, CSV, LATEX];
}

/** The OEIS starts sequences at various places, so the search leaves out leading zeros. */
export function oeisSearch(asked: Asked, terms: Term[]): string | undefined {
  const first = terms.findIndex(({ value }) => value !== "0");
  if (first < 0 || !isIntegerSequence(asked, terms)) return undefined;
  const values = terms.slice(first, first + TERMS_SEARCHED).map(({ value }) => value);
  const tooLong = values.findIndex((value) => value.length > LONGEST_SEARCHED);
  return `https://oeis.org/search?q=${(tooLong > 0 ? values.slice(0, tooLong) : values).join(",")}`;
}
