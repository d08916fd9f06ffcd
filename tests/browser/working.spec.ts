// The page keeps up with someone who is editing, waiting or taking results away.
import { answer, COUNTER, card, downloaded, editor, expect, paste, press, settled, TREES, test, visit } from "./page";

const MANY = `${TREES}${Array.from({ length: 12 }, (_, place) => `terms T to ${place + 3}`).join("\n")}`;

test("the card of the cursor's line is kept in view", async ({ page }) => {
  await answer(page, MANY);
  await expect(card(page, 11)).not.toBeInViewport();
  await editor(page).press("ControlOrMeta+End");
  await expect(card(page, 11)).toBeInViewport({ ratio: 1 });
  await page.keyboard.type("0");
  await expect(card(page, 11)).toContainText("Scroll for all 141 rows");
  await expect(card(page, 11)).toBeInViewport({ ratio: 1 });
  await expect(page.locator(".cm-line").last()).toBeInViewport();
  await page.locator(".cm-line").nth(1).click();
  await expect(card(page)).toBeInViewport({ ratio: 1 });
});

test("a button on another card does not scroll back to the cursor's", async ({ page }) => {
  await answer(page, MANY);
  await page.locator(".cm-line").nth(1).click();
  await press(card(page, 9), "More");
  await expect(card(page, 9)).toContainText("up to 24");
  await settled(page);
  await expect(card(page, 9)).toBeInViewport();
});

for (const width of [1280, 360]) {
  test(`at ${width} px, a new card comes into view`, async ({ page }) => {
    await page.setViewportSize({ width, height: 720 });
    await answer(page, MANY);
    await press(page.locator("#ask"), "System");
    await expect(card(page, 12)).toContainText("Order");
    await expect(card(page, 12)).toBeInViewport({ ratio: 1 });
  });
}

test("a pasted question's card comes into view, though the cursor is below it", async ({ page }) => {
  await answer(page, MANY);
  await paste(page, `${MANY}\ncoeff T at 5\n\n`);
  await expect(card(page, 12).locator(".single")).toHaveText("625");
  await expect(card(page, 12)).toBeInViewport({ ratio: 1 });
});

test("on a phone, typing never scrolls the editor away", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 720 });
  await answer(page, MANY);
  await editor(page).press("ControlOrMeta+End");
  await page.keyboard.type("\ncoeff T at 5");
  await expect(card(page, 12).locator(".single")).toHaveText("625");
  await expect(page.locator(".cm-line").last()).toBeInViewport();
});

test("a long job shows progress between its batches of terms, the time spent and an estimate", async ({ page }) => {
  await visit(page, `${TREES}terms T to 12000`);
  const status = card(page).locator(".status");
  await expect(status).toContainText(/Counting, \d+% · [\d,]+ terms so far · \d+ s spent · about \d+ (s|min) to go/);
  const percentsByTerms = new Map<string, Set<string>>();
  const mostWithinBatch = async () => {
    const [, percent, terms] = /(\d+)% · ([\d,]+) terms/.exec(await status.textContent());
    percentsByTerms.set(terms, (percentsByTerms.get(terms) ?? new Set()).add(percent));
    return percentsByTerms.get(terms).size;
  };
  await expect.poll(mostWithinBatch, { intervals: [100], timeout: 60_000 }).toBeGreaterThan(2);
});

test("Structures in the ask bar picks a size that has some", async ({ page }) => {
  for (const [text, question, count] of [
    ["P -> a.b.c.0", "list P at 3", "1 accepting run."],
    ["P -> a.a.a.(b.0 | c.0) + a.a.a.a.P", "list P at 5", "2 accepting runs."],
    ["M = SET(SET(X, card = 2))", "list M at 4", "3 labelled structures."],
    ["L = SET(X, card = 20)", "list L at 20", "1 labelled structure."],
  ]) {
    await answer(page, text);
    await press(page.locator("#ask"), "Structures");
    await expect(editor(page)).toContainText(question);
    await expect(card(page)).toContainText(count);
  }
});

test("the stepper and the system of a process show only its own actions", async ({ page }) => {
  await answer(page, `${COUNTER}Other -> c.d.0\nterms S\nsystem S\ncheck X = c.0`);
  for (const place of [0, 2]) await press(card(page, place), "Step through");
  await expect(card(page).locator("button.action")).toHaveText(["a", "b"]);
  await expect(card(page, 1).locator("thead th")).toHaveText(["generator", "final weight", "Δa", "Δb"]);
  await expect(card(page, 2).locator("button.action")).toHaveText(["a", "b", "c"]);
});

test("the proof about a process shows only its own actions", async ({ page }) => {
  await answer(page, "Other -> zap.0\nR -> a.R + b\nU -> a.U + b\ncheck R = U");
  await press(page, "Proof");
  await expect(page.locator(".proof")).toContainText("b");
  await expect(page.locator(".proof")).not.toContainText("zap");
});

test("a grid exports as a grid in text and LaTeX, and CSV offers both forms", async ({ page }) => {
  await answer(page, "marks u\ntaylor SET(u * CYC(X)) to 2");
  await press(page, "Export");
  const exported = async (label: string) => {
    await page.getByLabel("Format").selectOption({ label });
    return (await downloaded(page, () => press(page, "Download"))).text.split("\n").slice(0, -1);
  };
  expect(await exported("Text")).toEqual([
    "x \\ u  0    1    2",
    "    0  1    0    0",
    "    1  0    1    0",
    "    2  0  1/2  1/2",
  ]);
  expect(await exported("CSV, as a grid")).toEqual(['"x \\ u",0,1,2', "0,1,0,0", "1,0,1,0", "2,0,1/2,1/2"]);
  expect((await exported("CSV")).slice(-2)).toEqual(["2,1,1/2", "2,2,1/2"]);
  expect(await exported("LaTeX")).toEqual([
    String.raw`\begin{tabular}{r|rrr}`,
    String.raw`  $\mathit{x} \backslash \mathit{u}$ & $0$ & $1$ & $2$ \\ \hline`,
    String.raw`  $0$ & $1$ & $0$ & $0$ \\`,
    String.raw`  $1$ & $0$ & $1$ & $0$ \\`,
    String.raw`  $2$ & $0$ & $\frac{1}{2}$ & $\frac{1}{2}$ \\[3pt]`,
    String.raw`\end{tabular}`,
  ]);
});

test("Keep going computes only the terms that are missing", async ({ page }) => {
  // The page's messages to and from its workers show what was computed.
  await page.addInitScript(() => {
    window.firstIndices = [];
    window.Worker = class extends Worker {
      constructor(...parts: ConstructorParameters<typeof Worker>) {
        super(...parts);
        this.addEventListener("message", ({ data }) => data.terms?.length && firstIndices.push(data.terms[0].at[0]));
      }
    };
  });
  await visit(page, `${TREES}terms T to 7000`);
  await expect(card(page).locator(".status")).toContainText("1,751 terms so far");
  await press(card(page), "Stop");
  await expect(card(page)).toContainText("Stopped after 1,751 terms.");
  await page.evaluate(() => firstIndices.splice(0));
  await press(card(page), "Keep going");
  await expect(card(page).locator(".status")).toContainText("3,501 terms so far", { timeout: 60_000 });
  await press(card(page), "Stop");
  expect(await page.evaluate(() => firstIndices[0])).toBe(1751);
  await press(card(page), "Export");
  const terms = (await downloaded(page, () => press(page, "Download"))).text.trim().split(", ");
  expect(terms).toHaveLength(3501);
  for (const n of [1750n, 1751n, 3500n]) expect(terms[Number(n)]).toBe(String(n ** (n - 1n)));
});
