import { h, note } from "../dom";
import { fileStem } from "../storage/files";
import { drawingsView } from "../views/drawings";
import { prose } from "../views/errors";
import { indexText } from "../views/formula";
import { numberView } from "../views/number";
import { sideHeading } from "../views/question";
import { askAside, Interrupted, type Panel } from "./panel";

/** Both sides' structures at the size where they first differ. */
export const render: Panel = async (context) => {
  const { answer, asked } = context;
  if (answer?.kind !== "check" || answer.verdict !== "different") throw new Interrupted("There is no witness.");
  const size = indexText(answer.witness.at);
  const { operands } = asked.question;
  const replies = await Promise.all(operands.map(({ text }) => askAside(context, `list ${text} at ${size}`)));
  if (replies.every((reply) => !reply.answer)) {
    throw new Interrupted(replies[0]?.errors[0]?.message);
  }
  const sides = operands.map((operand, side) => {
    const { answer: listing, errors = [] } = replies[side] ?? {};
    const heading = sideHeading(operand);
    if (listing?.kind !== "list" || listing.count === undefined) {
      return h("div", {}, heading, note(...prose(errors[0]?.message ?? "The time limit was reached.")));
    }
    const { count, structures } = listing;
    const part = String(structures.length) !== count && `, of which these are the first ${structures.length}`;
    const summary = note(numberView(count), ` of size ${size}`, part);
    return h(
      "div",
      {},
      heading,
      summary,
      drawingsView(structures, `${fileStem(asked.text)}-${side ? "right" : "left"}`),
    );
  });
  return h("div", { class: "sides" }, ...sides);
};
