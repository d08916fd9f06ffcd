import type { Certificate, Uniqueness } from "#pkg/equipot.js";
import { isProcess } from "../cards/asked";
import { button, type Child, counted, h } from "../dom";
import { download, fileStem } from "../storage/files";
import { generatorTable, polynomialList } from "../views/system";
import { compute, Interrupted, type Panel } from "./panel";

function idealProof({ ideal }: Certificate, process: boolean): Child[] {
  const point = process ? "at the final weights" : "at the generators’ values";
  const reading = process ? "the weight of a word" : "a term";
  return [
    h("h3", {}, "The ideal"),
    ideal.length
      ? polynomialList(ideal)
      : h("p", {}, "It is the zero ideal: both sides compile to the very same polynomial."),
    h("h3", {}, "Why this is a proof"),
    h(
      "p",
      {},
      "The ideal holds left − right, and with each polynomial it holds that polynomial’s derivatives. ",
      `Every polynomial in it is 0 ${point}. `,
      `Since ${reading} of left − right is the value of one of its repeated derivatives, all of them are 0.`,
    ),
  ];
}

function uniquenessProof({ equations, kept, lemmas }: Uniqueness): Child[] {
  return [
    h("h3", {}, "The equations, each equal to 0"),
    polynomialList(equations),
    h("h3", {}, "Why this is a proof"),
    h(
      "p",
      {},
      "These equations fix the unknowns of both sides: they have only one solution. ",
      `With matching unknowns tied together, the certificate’s ${counted(lemmas.length, "ideal")} show that `,
      `the claim and all other equations follow from ${counted(kept.length, "equation")} that can be solved. `,
      "So the tied solution is the only solution, and the claim holds for it.",
    ),
  ];
}

export const render: Panel = (context) => {
  const { answer, asked } = context;
  const certificate = answer && "certificate" in answer ? answer.certificate : undefined;
  if (!certificate) throw new Interrupted("This answer has no certificate.");
  const json = () => `${JSON.stringify(certificate, null, 1)}\n`;
  const save = () => download(`${fileStem(asked.text)}-certificate.json`, "application/json", json());
  const result = h("span", { role: "status" });
  const recheck = async () => {
    result.textContent = "Checking…";
    result.textContent = await compute(context, { kind: "verify", text: json() }).then(
      ({ valid, reason }) => (valid ? "The checker accepts it." : `The checker does not accept it: ${reason}`),
      (error: Error) => error.message,
    );
  };
  return h(
    "div",
    { class: "proof" },
    h("h3", {}, "The system"),
    generatorTable(certificate.letters, certificate.generators, isProcess(asked)),
    h("h3", {}, certificate.claims.length === 1 ? "The claim" : "The claims"),
    polynomialList(certificate.claims.map(({ left, right }) => `${left} = ${right}`)),
    ...(certificate.uniqueness ? uniquenessProof(certificate.uniqueness) : idealProof(certificate, isProcess(asked))),
    h("p", { class: "row" }, button("Download the certificate", save), button("Check it again", recheck), result),
  );
};
