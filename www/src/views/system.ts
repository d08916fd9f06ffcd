import type { CompiledSystem, Generator } from "#pkg/equipot.js";
import { type Child, counted, h, note, scroller } from "../dom";
import { formula, nameView } from "./formula";
import { numberView } from "./number";

const ROWS_SHOWN = 60;
const LETTERS_SHOWN = 16;

const andMore = (total: number, noun: string) =>
  total > ROWS_SHOWN && note(`And ${counted(total - ROWS_SHOWN, `more ${noun}`)}.`);

export function polynomialList(polynomials: string[], suffix = ""): HTMLElement {
  const items = polynomials.slice(0, ROWS_SHOWN).map((polynomial) => h("li", {}, formula(polynomial), suffix));
  return h("div", {}, h("ul", { class: "polynomials" }, ...items), andMore(polynomials.length, "polynomial"));
}

/** A generator's name and what it stands for, which is a formula or a phrase. */
export function generatorView(name: string, meaning = name): Child[] {
  if (meaning === name) return [formula(name)];
  const isPhrase = /[a-z]{2} [a-z]{2}/.test(meaning);
  return isPhrase ? [formula(name), h("small", {}, `, ${meaning}`)] : [formula(`${name} = ${meaning}`)];
}

/** Each generator with its meaning, its value and its derivatives. */
export function generatorTable(allLetters: string[], generators: Generator[], isProcess: boolean): HTMLElement {
  const letters = allLetters.slice(0, LETTERS_SHOWN);
  const head = h(
    "tr",
    {},
    h("th", { scope: "col" }, "generator"),
    h("th", { scope: "col" }, isProcess ? "final weight" : "at 0"),
    ...letters.map((letter) => h("th", { scope: "col" }, isProcess ? "Δ" : "∂", h("sub", {}, nameView(letter)))),
  );
  const row = ({ name, meaning, value, derivatives }: Generator) => {
    const byLetter = new Map(Object.entries(derivatives ?? {}));
    return h(
      "tr",
      {},
      h("th", { scope: "row" }, ...generatorView(name, meaning)),
      h("td", {}, numberView(value)),
      ...letters.map((letter) => h("td", {}, formula(byLetter.get(letter) ?? "0"))),
    );
  };
  const body = h("tbody", {}, ...generators.slice(0, ROWS_SHOWN).map(row));
  return h(
    "div",
    {},
    scroller("Generators", h("table", { class: "ruled generators" }, h("thead", {}, head), body)),
    andMore(generators.length, "generator"),
    allLetters.length > letters.length &&
      note(`The first ${letters.length} of ${allLetters.length} letters are shown.`),
  );
}

export function systemView(system: CompiledSystem, isProcess: boolean): HTMLElement[] {
  const start = system.denominator ? `(${system.start}) / (${system.denominator})` : system.start;
  return [
    h("p", {}, "It is ", formula(start), " in these generators:"),
    generatorTable(system.letters, system.generators, isProcess),
    note(`Order ${system.order}, degree ${system.degree}, dimension ${system.dimension}.`),
  ];
}
