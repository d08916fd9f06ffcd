import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import readExcelFile from "read-excel-file/node";
import { answer, card, clipboard, downloaded, expect, press, TREES, test } from "./page";

async function choose(page: Page, text: string, format: string): Promise<void> {
  await answer(page, text);
  await press(card(page), "Export");
  await page.getByLabel("Format").selectOption(format, { timeout: 20_000 });
}

async function exported(page: Page, text: string, format: string): Promise<string> {
  await choose(page, text, format);
  return (await downloaded(page, () => press(page, "Download"))).text;
}

async function sheet(page: Page, text: string): Promise<unknown[][]> {
  await choose(page, text, "Spreadsheet");
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Download")]);
  expect(download.suggestedFilename()).toBe("equipot.xlsx");
  const [{ data }] = await readExcelFile(await readFile(await download.path()));
  return data;
}

test("terms export as text, CSV, a b-file and LaTeX", async ({ page }) => {
  const text = `${TREES}terms T to 3`;
  await choose(page, text, "Text");
  await press(page, "Copy");
  expect(await clipboard(page)).toBe("0, 1, 2, 9\n");
  expect(await exported(page, text, "CSV")).toBe('"n","T"\n0,0\n1,1\n2,2\n3,9\n');
  expect(await exported(page, text, "OEIS b-file")).toBe("0 0\n1 1\n2 2\n3 9\n");
  expect(await exported(page, text, "LaTeX")).toContain("  $3$ & $9$ \\\\\n\\end{tabular}");
  expect(await exported(page, "taylor x/2 to 1", "LaTeX")).toContain("$\\frac{1}{2}$ \\\\[3pt]\n");
});

test("CSV holds each value as a program reads it", async ({ page }) => {
  expect(await exported(page, "taylor 10^20 - x/2 to 1", "CSV")).toContain("\n0,100000000000000000000\n1,-1/2\n");
});

test("two words never export alike", async ({ page }) => {
  expect(await exported(page, "S -> a.b.0 + 2 * ab.0\nterms S", "CSV")).toBe('"word","S"\n"ab",2\n"a b",1\n');
});

test("a spreadsheet gets as text whatever it would round, compute or garble", async ({ page }) => {
  expect(await sheet(page, "taylor -x/2 + 10^15 - 1 + (10^15 + 1) * x^2 to 2")).toEqual([
    ["n", "(-x/2 + 10^15 - 1 + (10^15 + 1) * x^2)"],
    [0, 999_999_999_999_999],
    [1, "-1/2"],
    [2, "1000000000000001"],
  ]);
  expect((await sheet(page, "S -> a.0\nterms S + 1 to 1")).slice(1)).toEqual([
    ["ε", 1],
    ["a", 1],
  ]);
  const [, [, ...parts]] = await sheet(page, "terms 7^50000 to 0");
  expect(parts.map((part) => String(part).length)).toEqual([32_767, 9488]);
  expect(parts.join("")).toBe(String(7n ** 50_000n));
});

test("a b-file ends before its first line of more than 1,000 characters, and says so", async ({ page }) => {
  const text = await exported(page, "taylor 1 + 10^997 * x + 10^998 * x^2 + x^3 to 3", "OEIS b-file");
  expect(text.split("\n").map((line) => line.length)).toEqual([3, 1000, 0]);
  await expect(card(page)).toContainText("It ends at n = 1");
});

for (const [question, search] of Object.entries({
  "terms SET(SET(X, >= 1)) to 6": "2,5,15,52,203",
  "terms tan(x) to 10": "2,16,272,7936",
  "terms SET(CYC(X, >= 3)) to 6": "2,6,24,160",
  "terms x * exp(x) - 2 * x^2/2 - 4 * x^4/24 to 6": "3,0,5,6",
  "taylor x/(1 - x) to 4": "1,1,1,1",
})) {
  test(`the OEIS is searched for ${question} without leading 0s and 1s or alternate zeros`, async ({ page }) => {
    await choose(page, question, "Text");
    const link = page.getByRole("link", { name: "Search the OEIS" });
    await expect(link).toHaveAttribute("href", `https://oeis.org/search?q=${search}`);
  });
}

/** Commands that LaTeX has without any package. */
const KERNEL =
  `backslash begin end hline left right frac sqrt cdot int partial parallel geq leq bmod mathit mathrm textit mbox
  ensuremath alpha beta gamma tau varphi varepsilon Omega ss`.split(/\s+/);

for (const [name, text] of Object.entries({
  species: "φ = X * SET(φ)\nΩ1 = SET(X, card >= 1 and card mod 2 = 1)\nterms φ^2 + sqrt(1 + Ω1) + integral(φ') to 3",
  variables: "vars α, β\nGröße = exp(α/2)\nЖ = β\ntaylor Größe * Ж to 2",
  process: "Α -> τ.Α + γ_1.0 + é.0\nterms Α + 1 to 2",
})) {
  test(`the LaTeX of ${name} is ASCII, and needs no package`, async ({ page }) => {
    const latex = await exported(page, text, "LaTeX");
    expect(latex).toMatch(/^\p{ASCII}*$/u);
    expect(latex.match(/(?<=\\)[A-Za-z]+/g)?.filter((command) => !KERNEL.includes(command))).toEqual([]);
    expect(latex).toMatch(/\\varphi|\\alpha|\\tau/);
  });
}
