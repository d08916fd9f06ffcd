import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import type { Operand, Term } from "#pkg/equipot.js";
import { h } from "../dom";
import { THEME_CHANGE } from "../shell/theme";
import { operandView } from "../views/question";
import { askAside, Interrupted, type Panel, type PanelContext } from "./panel";

const TERMS_OF_A_CHECK = 30;
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

type Points = (number | null)[];

/** log₁₀ |value|, from the leading digits, since terms are far beyond floating point. Null for 0. */
function magnitude({ value }: Term): number | null {
  if (value === "0") return null;
  const [numerator = "1", denominator = "1"] = value.replace("-", "").split("/");
  const log = (digits: string) => Math.log10(Number(`0.${digits.slice(0, 17)}`)) + digits.length;
  return log(numerator) - log(denominator);
}

/** Each term over the last one before it that is not 0. */
function ratios(magnitudes: Points): Points {
  let previous: number | null = null;
  return magnitudes.map((current) => {
    if (current === null) return null;
    const ratio = previous === null ? Number.NaN : 10 ** (current - previous);
    previous = current;
    return Number.isFinite(ratio) ? ratio : null;
  });
}

function powerOfTen(exponent: number): string {
  if (!Number.isInteger(exponent)) return "";
  return `10${String(exponent).replace(/./g, (digit) => SUPERSCRIPTS[Number(digit)] ?? "⁻")}`;
}

function chart(caption: string, sides: Points[], isLogarithmic: boolean, signal: AbortSignal): HTMLElement {
  const length = Math.max(...sides.map((points) => points.length));
  const indices = Array.from({ length }, (_, index) => index);
  const lastOf = (points: Points) => {
    const index = points.findLastIndex((point) => point !== null);
    const point = points[index] ?? 0;
    const size = isLogarithmic
      ? `${(10 ** (point - Math.floor(point))).toFixed(2)} × ${powerOfTen(Math.floor(point))}`
      : Number(point.toPrecision(4));
    return index < 0 ? "none" : `${size} at n = ${index}`;
  };
  const summary = `${caption}. Last: ${[...new Set(sides.map(lastOf))].join(" and ")}.`;
  const canvas = h("div", { class: "canvas", "aria-hidden": "true" });
  const figure = h("figure", {}, canvas, h("figcaption", {}, summary));

  // A canvas knows no style sheet, so its colours are read off elements that have them.
  const ink = () => getComputedStyle(figure).color;
  const accent = () => getComputedStyle(canvas).color;
  const rule = () => getComputedStyle(canvas).borderTopColor;
  const axis = {
    stroke: ink,
    font: '14px "STIX Two Text", serif',
    grid: { stroke: rule, width: 1 },
    ticks: { show: false },
  };
  const whole = [1, 2, 5]
    .flatMap((step) => [0, 1, 2, 3, 4, 5, 6].map((power) => step * 10 ** power))
    .sort((a, b) => a - b);
  const options: uPlot.Options = {
    width: 300,
    height: 210,
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false } },
    axes: [
      { ...axis, incrs: whole, size: 28 },
      { ...axis, size: 58, ...(isLogarithmic && { incrs: whole, values: (_, ticks) => ticks.map(powerOfTen) }) },
    ],
    series: [
      {},
      { stroke: accent, width: 2, spanGaps: true, points: { fill: accent, size: 5 } },
      { stroke: ink, width: 1.5, dash: [5, 5], spanGaps: true, points: { fill: "transparent", size: 9, space: 6 } },
    ].slice(0, sides.length + 1),
  };
  const plot = new uPlot(options, [indices, ...sides.map((points) => indices.map((n) => points[n] ?? null))], canvas);
  const resizing = new ResizeObserver(() => plot.setSize({ width: canvas.clientWidth, height: options.height }));
  resizing.observe(canvas);
  addEventListener(THEME_CHANGE, () => plot.redraw(), { signal });
  signal.addEventListener("abort", () => {
    resizing.disconnect();
    // The picture stays, dimmed, until the next answer replaces it.
    const picture = plot.root;
    plot.destroy();
    canvas.append(picture);
  });
  return figure;
}

async function sidesOf(context: PanelContext): Promise<Term[][]> {
  const { answer, asked, terms } = context;
  if (answer?.kind !== "check") return [terms];
  const witness = answer.verdict === "different" ? Number(answer.witness.at[0]) : 0;
  const last = Math.max(TERMS_OF_A_CHECK, witness + 10);
  const termsOf = async ({ text }: Operand) => (await askAside(context, `terms ${text} to ${last}`)).terms;
  return Promise.all(asked.question.operands.map(termsOf));
}

export const render: Panel = async (context) => {
  const sides = (await sidesOf(context)).map((terms) => terms.map(magnitude));
  if (sides.every((points) => points.every((point) => point === null))) {
    throw new Interrupted("These terms are all 0, which a log scale cannot show.");
  }
  const key = context.asked.question.operands.map((operand, side) =>
    h("span", { class: side ? "key dashed" : "key" }, operandView(operand)),
  );
  return h(
    "div",
    { class: "plots" },
    sides.length > 1 && h("p", { class: "row" }, ...key),
    h(
      "div",
      { class: "sides" },
      chart("Size of the terms, on a log scale", sides, true, context.signal),
      chart("Ratio of successive non-zero terms", sides.map(ratios), false, context.signal),
    ),
  );
};
