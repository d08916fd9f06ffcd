import type { Diagnostic, Outline, QuestionOutline } from "#pkg/equipot.js";
import type { Pool } from "../core/pool";

/** One question, with the document that it stands in. */
export interface Asked {
  text: string;
  outline: Outline;
  index: number;
  question: QuestionOutline;
}

/** What cards need from the rest of the page. */
export interface Services {
  pool: Pool;
  rewrite(question: QuestionOutline, text: string): void;
  reveal(error: Diagnostic): void;
  openDocument(text: string): void;
}

export const isProcess = ({ outline }: Asked) => outline.kind === "process";
export const isSequence = ({ outline }: Asked) => outline.kind === "series" && outline.letters.length <= 1;

/**
 * Everything in a document that a question's answer depends on, apart from the question itself.
 * While this stays the same, editing a comment or another question does not restart its work.
 */
export function definitionsKey(text: string, outline: Outline): string {
  const questionAt = new Map(outline.questions.map((question) => [question.line, question.text]));
  const statements = text
    .split("\n")
    .map((line) => line.replace(/#.*/, "").trim())
    .filter((line, place) => line && line !== questionAt.get(place + 1));
  return [outline.kind, outline.letters, outline.errors.map((error) => error.message), ...statements].join("\n");
}
