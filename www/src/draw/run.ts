// A run as a path: configurations, with the process that moves next filled in, and an action on each arrow.

import type { Part, Structure } from "#pkg/equipot.js";
import { chip, type Figure, figure, gather, note, ORIGIN } from "./figure";
import { flow } from "./rows";
import { arrow, box, element, INK, label, textWidth } from "./svg";

const RUN_WIDTH = 520;
/** More equal tokens in a row than these are drawn as one, with their number. */
const MOST_COPIES = 3;
const ROW = { gap: 3, rowGap: 0, width: Number.MAX_VALUE };

/** Each stretch of equal tokens, with its length. */
function alike(tokens: Part[]): [Part, number][] {
  const stretches: [Part, number][] = [];
  for (const token of tokens) {
    const last = stretches.at(-1);
    if (last && last[0].kind === token.kind && last[0].label === token.label) last[1] += 1;
    else stretches.push([token, 1]);
  }
  return stretches;
}

function configuration(tokens: Part[]): Figure {
  if (tokens.length === 0) {
    const circles = [12, 9.5].map((r) => element("circle", { r, fill: "none", stroke: INK }));
    return figure(element("g", { class: "configuration" }, [...circles, label("0", ORIGIN)]), 24, 24);
  }
  const chips = alike(tokens).flatMap(([{ kind, label = "" }, copies]) =>
    copies > MOST_COPIES
      ? [chip(kind, `${label} ×${copies}`, false)]
      : Array.from({ length: copies }, () => chip(kind, label, kind === "active")),
  );
  const inner = gather("configuration", flow(chips, { gap: 3, rowGap: 3, width: RUN_WIDTH - 80 }).flat());
  const [width, height] = [inner.width + 8, inner.height + 8];
  const outline = box(width, height, { rx: 7, fill: "none", stroke: INK, "stroke-opacity": 0.5 });
  return figure(element("g", {}, [outline, inner.content]), width, height);
}

function action(name: string): Figure {
  const width = Math.max(30, textWidth(name) + 14);
  const shaft = arrow({ x: -width / 2, y: 0 }, { x: width / 2 - 4, y: 0 }, 1);
  const writing = label(name, { x: -2, y: -10 }, { "font-style": "italic" });
  return figure(element("g", { class: "action" }, [shaft, writing]), width, 36);
}

export function drawRun({ parts }: Structure): Figure {
  const children = (part?: Part): Part[] => (part?.children ?? []).flatMap((child) => parts[child] ?? []);
  // An arrow stays in one row with the configuration that it leads to.
  const steps: Figure[] = [];
  let before: Figure[] = [];
  for (const part of children(parts[0])) {
    if (part.kind === "action") before = [action(part.label ?? "")];
    else steps.push(gather("step", flow([...before, configuration(children(part))], ROW).flat()));
  }
  const weight = parts[0]?.label;
  if (weight !== undefined) steps.push(note("weight", `weight ${weight}`, 14));
  return gather("run", flow(steps, { gap: 3, rowGap: 6, width: RUN_WIDTH }).flat());
}
