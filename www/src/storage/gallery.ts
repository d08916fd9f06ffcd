import topics from "../../../gallery/index.json";

const files = import.meta.glob<string>("../../../gallery/*.eq", { query: "?raw", import: "default", eager: true });

export const WELCOME = "welcome";
export const TOPICS: { title: string; examples: string[] }[] = topics;

export const exampleText = (name: string): string | undefined => files[`../../../gallery/${name}.eq`];

/** A document's first line, which is its title where it is a comment. */
export function titleOf(text: string): string {
  const line = /\S.{0,79}/.exec(text)?.[0] ?? "";
  return line.replace(/^#+\s*/, "").trim() || "Untitled";
}
