import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { answer, card, downloaded, expect, expectDocument, press, sequence, settled, TREES, test } from "./page";

const frozen = (name: string) => readFileSync(new URL(`../frozen/${name}`, import.meta.url));
const { document: DOCUMENT, links, examples } = JSON.parse(frozen("links.json").toString());

async function choose(page: Page, buffer: Buffer): Promise<void> {
  await page.goto("./");
  await settled(page);
  await press(page, "Open");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Choose a file…")]);
  await chooser.setFiles({ name: "notes.eq", mimeType: "application/octet-stream", buffer });
}

async function expectFrozenDocument(page: Page): Promise<void> {
  await expectDocument(page, DOCUMENT);
  await expect(sequence(card(page))).toHaveText(["0", "1", "2", "9", "64", "625"]);
}

test.describe("frozen samples open", () => {
  for (const link of links) {
    test(link.split("=")[0], async ({ page }) => {
      await page.goto(`./${link}`);
      await expectFrozenDocument(page);
    });
  }

  test("#example, under every name ever published", async ({ page }) => {
    for (const name of examples) {
      await page.goto(`./#example=${name}`);
      const [title] = readFileSync(new URL(`../../gallery/${name}.eq`, import.meta.url), "utf8").split("\n");
      await expect(page.locator(".cm-line").first()).toHaveText(title);
      await settled(page);
      await expect(page.locator('.card:not([data-state="done"]), .errors, h2 code'), name).toHaveCount(0);
      await expect(card(page), name).not.toContainText("could not be shown");
    }
  });

  test("a draft", async ({ page }) => {
    await page.addInitScript(
      (stored) => Object.assign(localStorage, stored),
      JSON.parse(frozen("draft.json").toString()),
    );
    await page.goto("./");
    await expectFrozenDocument(page);
  });

  test("a .eq file", async ({ page }) => {
    await choose(page, frozen("document.eq"));
    await expectFrozenDocument(page);
  });
});

const ENCODINGS = {
  "UTF-16 with Windows line ends": Buffer.from(`\ufeff${DOCUMENT.replaceAll("\n", "\r\n")}`, "utf16le"),
  "Windows-1252": Buffer.from(DOCUMENT.replace("’", "\x92"), "latin1"),
  "UTF-8 with a byte-order mark and old Mac line ends": Buffer.from(`\ufeff${DOCUMENT.replaceAll("\n", "\r")}`),
};
for (const [name, bytes] of Object.entries(ENCODINGS)) {
  test(`a file in ${name} opens`, async ({ page }) => {
    await choose(page, bytes);
    await expectFrozenDocument(page);
  });
}

test("a file that is no text is refused by name", async ({ page }) => {
  await choose(page, Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0, 0, 0x0d, 0x49, 0x48, 0x44]));
  await expect(page.getByRole("alert")).toContainText("notes.eq was not opened: it is not a text file");
});

test("a dropped file opens, and saves again as .eq", async ({ page }) => {
  await answer(page, TREES);
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "dropped.eq"));
    return transfer;
  }, DOCUMENT);
  await page.locator(".cm-content").dispatchEvent("drop", { dataTransfer });
  await expectFrozenDocument(page);
  expect(await downloaded(page, () => press(page, "Save"))).toEqual({
    name: "frozen-cayley-s-trees-100-more.eq",
    text: DOCUMENT,
  });
});
