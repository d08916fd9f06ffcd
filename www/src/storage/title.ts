/** A document's first line, which is its title where it is a comment. */
export function titleOf(text: string): string {
  const line = /\S.{0,79}/.exec(text)?.[0] ?? "";
  return line.replace(/^#+\s*/, "").trim() || "Untitled";
}
