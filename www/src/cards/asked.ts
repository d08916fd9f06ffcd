import type { Diagnostic, Outline, QuestionOutline } from "#pkg/equipot.js";
import type { Pool } from "../core/pool";

/** One question, with the document that it stands in. */
export interface Asked {
  text: string;
  outline: Outline;
  index: number;
  question: QuestionOutline;
  /** Set where the question could not be read. It then has a line and a text, and no place in the outline. */
  errors?: Diagnostic[];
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

const LOOKS_LIKE_A_QUESTION = /^(terms|taylor|coeff|check|system|relations|list|sample)\b/i;

const statementsOf = (text: string) => text.split("\n").map((line) => line.replace(/#.*/, "").trim());

/** The outline's questions, and those that are misspelt or half typed, whose cards should not vanish. */
export function questionsOf(text: string, outline: Outline): Asked[] {
  const readable = outline.questions.map((question, index): Asked => ({ text, outline, index, question }));
  const statements = outline.errors.length ? statementsOf(text) : [];
  const faultyLines = new Set(outline.errors.map(({ line }) => line));
  for (const { line } of outline.questions) faultyLines.delete(line);
  const unreadable = [...faultyLines].flatMap((line): Asked[] => {
    const written = statements[line - 1] ?? "";
    if (!LOOKS_LIKE_A_QUESTION.test(written)) return [];
    const question: QuestionOutline = { line, text: written, kind: "terms", implied: false, operands: [] };
    return [{ text, outline, index: -1, question, errors: outline.errors.filter((error) => error.line === line) }];
  });
  return [...readable, ...unreadable].sort((a, b) => a.question.line - b.question.line);
}

/**
 * Everything in a document that a question's answer depends on, apart from the question itself.
 * While this stays the same, editing a comment or another question does not restart its work.
 */
export function definitionsKey(text: string, outline: Outline): string {
  const questions = questionsOf(text, outline).map(({ question }) => question);
  const questionAt = new Map(questions.map((question) => [question.line, question.text]));
  const statements = statementsOf(text).filter((line, place) => line && line !== questionAt.get(place + 1));
  return [outline.kind, outline.letters, ...statements].join("\n");
}
