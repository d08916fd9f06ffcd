import { type Asked, questionsOf } from "../cards/asked";

const NAME = /[A-Za-z]\w*(?:\[\w+\])?/g;
const CONTINUES = /^(\s|[+*|)}-])/;
const DEFINITIONS_SHOWN = 12;

export interface Slide {
  /** The comments since the question before, a blank line or a bare # between paragraphs. */
  paragraphs: string[];
  definitions: string[];
}

const code = (line: string) => line.replace(/\s*#.*/, "");

/** The statements that are no questions, each with the lines that continue it. */
function definitionsOf({ text, outline }: Asked): string[] {
  const questionLines = new Set(
    questionsOf(text, outline).flatMap(({ question }) => (question.implied ? [] : question.line)),
  );
  const statements: { text: string; isQuestion: boolean }[] = [];
  text.split("\n").forEach((line, place) => {
    if (!code(line).trim()) return;
    const isQuestion = questionLines.has(place + 1);
    const last = statements.at(-1);
    if (last && !isQuestion && CONTINUES.test(line)) last.text += `\n${line}`;
    else statements.push({ text: line, isQuestion });
  });
  return statements.filter(({ isQuestion }) => !isQuestion).map(({ text }) => text);
}

/** The definitions that a question leads to, judged by the names that they mention. */
function definitionsUsed(asked: Asked): string[] {
  const defined = new Set(asked.outline.names);
  const namesIn = (text: string) => (text.replace(/#.*/g, "").match(NAME) ?? []).filter((name) => defined.has(name));
  const definitions = definitionsOf(asked).map((text) => ({ text, names: namesIn(text) }));
  const needed = new Set(namesIn(asked.question.text));
  const used = new Set(definitions.filter(({ names }) => !names.length));
  for (const name of needed) {
    if (used.size > DEFINITIONS_SHOWN) break;
    const own = definitions.filter(({ names }) => names[0] === name);
    for (const definition of own.length ? own : definitions.filter(({ names }) => names.includes(name))) {
      used.add(definition);
      for (const other of definition.names) needed.add(other);
    }
  }
  const texts = definitions.filter((definition) => used.has(definition)).map(({ text }) => text);
  return texts.length > DEFINITIONS_SHOWN ? [...texts.slice(0, DEFINITIONS_SHOWN), "…"] : texts;
}

/** What an ordinary document says about one of its questions. */
export function slideOf(asked: Asked): Slide {
  const { text, outline, question } = asked;
  const lines = text.split("\n");
  // A comment in the first line is the title, which stands above every slide.
  const first = questionsOf(text, outline).findLast((other) => other.question.line < question.line)?.question.line ?? 1;
  const before = lines.slice(first, question.implied ? undefined : question.line - 1);
  const comments = before.map((line) => /^\s*#+(.*)/.exec(line)?.[1]?.trim() ?? "");
  const remark = question.implied ? "" : (/#+(.*)/.exec(lines[question.line - 1] ?? "")?.[1] ?? "");
  const paragraphs = [...comments.join("\n").split(/\n{2,}/), remark].map((part) => part.trim()).filter(Boolean);
  return { paragraphs, definitions: definitionsUsed(asked) };
}
