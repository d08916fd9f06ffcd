import type { Locator, Page } from "@playwright/test";
import { answer, COUNTER, card, downloaded, expect, press, TREES, test } from "./page";

async function drawings(page: Page, text: string): Promise<Locator> {
  await answer(page, text);
  await expect(card(page).locator(".drawings svg").first()).toBeVisible();
  return card(page).locator(".drawings svg");
}

const named = (all: Locator, text: string) => all.and(all.page().getByRole("img", { name: text, exact: true }));

/** Each atom's label, middle and width on the screen. */
const atoms = (within: Locator) =>
  within.locator(".atom").evaluateAll((all) =>
    all.map((atom) => {
      const { x, y, width, height } = atom.firstElementChild.getBoundingClientRect();
      return { label: atom.textContent, x: x + width / 2, y: y + height / 2, width };
    }),
  );

const byLabel = async (within: Locator) => Object.fromEntries((await atoms(within)).map((atom) => [atom.label, atom]));

test("a tree hangs from its root, with an edge to each child", async ({ page }) => {
  const tree = named(await drawings(page, `${TREES}list T at 3`), "(2, {(1, {}), (3, {})})");
  const at = await byLabel(tree);
  expect(at[1].y).toBeGreaterThan(at[2].y + 20);
  expect(at[3].y).toBeCloseTo(at[1].y, 0);
  expect((at[1].x + at[3].x) / 2).toBeCloseTo(at[2].x, 0);
  await expect(tree.locator(".edge")).toHaveCount(2);
});

test("a cycle is a ring that reads clockwise", async ({ page }) => {
  const ring = named(await drawings(page, "list CYC(X) at 4"), "⟨1, 3, 2, 4⟩");
  const at = await byLabel(ring);
  const [top, right, bottom, left] = [at[1], at[3], at[2], at[4]];
  expect(right.x - left.x).toBeGreaterThan(40);
  expect(bottom.y - top.y).toBeCloseTo(right.x - left.x, 0);
  expect(top.x).toBeCloseTo(bottom.x, 0);
  await expect(ring.locator(".arrow")).toHaveCount(4);
});

test("a set partition is its blocks", async ({ page }) => {
  const partition = named(await drawings(page, "list SET(SET(X, >= 1)) at 4"), "{{1, 3}, {2}, {4}}");
  await expect(partition.locator(".set .set")).toHaveText(["13", "2", "4"]);
});

test("a functional graph is trees that grow outwards from a ring", async ({ page }) => {
  const graph = named(await drawings(page, `${TREES}list SET(CYC(T)) at 3`), "{⟨(1, {}), (2, {(3, {})})⟩}");
  await expect(graph.locator(".cycle .arrow")).toHaveCount(2);
  await expect(graph.locator(".cycle .edge")).toHaveCount(1);
  const at = await byLabel(graph);
  expect(at[1].y).toBeLessThan(at[2].y);
  expect(at[2].y).toBeLessThan(at[3].y);
});

test("a run is a path that shows which process moves", async ({ page }) => {
  const runs = await drawings(page, `${COUNTER}list S at aabb`);
  await expect(runs).toHaveCount(2);
  await expect(runs.first().locator(".action")).toHaveText(["a", "a", "b", "b"]);
  await expect(runs.first().locator(".configuration")).toHaveText(["S", "X", "XX", "X", "0"]);
  const x = async (run: number) => {
    const pair = runs.nth(run).locator(".configuration").nth(2);
    return (await pair.locator(".active").boundingBox()).x - (await pair.locator(".idle").boundingBox()).x;
  };
  expect(await x(0)).toBeLessThan(0);
  expect(await x(1)).toBeGreaterThan(0);
});

test("different structures have different drawings", async ({ page }) => {
  for (const text of [
    "B = 1 + X * B^2\nlist B at 3",
    "B = X + B * B\nlist B at 3",
    "list SEQ(X + X) + 2 * CYC(X) at 3",
  ]) {
    const pictures = await (await drawings(page, text)).evaluateAll((all) => all.map((svg) => svg.innerHTML));
    expect(pictures.length).toBeGreaterThan(10);
    expect(new Set(pictures).size).toBe(pictures.length);
  }
});

for (const species of ["T", "SET(CYC(T))", "SET(SET(X, >= 1))", "SET(CYC(X))", "SEQ(X)", "CYC(SET(T, >= 1))", "H"]) {
  test(`${species} at size 50 has every label, large enough and clear of the others`, async ({ page }) => {
    const all = await atoms(await drawings(page, `${TREES}H = X + SET(H, >= 2)\nsample ${species} at 50`));
    expect(all.map((atom) => Number(atom.label)).sort((a, b) => a - b)).toEqual(all.map((_, place) => place + 1));
    expect(all).toHaveLength(50);
    for (const [place, atom] of all.entries()) {
      expect(atom.width).toBeGreaterThan(14);
      const distances = all.slice(0, place).map((other) => Math.hypot(other.x - atom.x, other.y - atom.y));
      expect(Math.min(...distances)).toBeGreaterThan(atom.width);
    }
  });
}

test("a saved drawing stands alone, and its names are text", async ({ page }) => {
  await drawings(page, "script = X + SEQ(img, >= 2)\nimg = X + SET(script, >= 2)\nsample script at 9");
  const { text } = await downloaded(page, () => press(page, "Download drawing 1 as SVG"));
  expect(text).not.toContain("var(");
  const saved = await page.evaluate((text) => {
    const file = new DOMParser().parseFromString(text, "image/svg+xml");
    const forks = [...file.querySelectorAll(".fork")].map((fork) => fork.textContent);
    return {
      forks,
      atoms: file.querySelectorAll(".atom").length,
      foreign: file.querySelectorAll("script, img, parsererror").length,
    };
  }, text);
  expect(saved).toEqual({ forks: expect.arrayContaining(["[script]", "{img}"]), atoms: 9, foreign: 0 });
});
