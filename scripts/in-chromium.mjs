// Runs scripts in Chromium, on an empty page beside the files of a folder.
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { chromiumOptions } from "./browsers.mjs";

// Playwright answers these requests itself. The name makes the page a secure context.
const ORIGIN = "http://localhost";

/** @param {string} folder */
export async function openChromium(folder) {
  const browser = await chromium.launch(chromiumOptions());
  return {
    version: `Chromium ${browser.version()}`,
    close: () => browser.close(),

    /**
     * Gives a new page to `action`, and closes it afterwards.
     * @template T
     * @param {(page: import("@playwright/test").Page) => Promise<T>} action
     * @returns {Promise<T>}
     */
    async withPage(action) {
      const page = await browser.newPage();
      try {
        await page.route("**", (route) => {
          const { pathname } = new URL(route.request().url());
          return route.fulfill(pathname === "/" ? { contentType: "text/html" } : { path: join(folder, pathname) });
        });
        await page.goto(ORIGIN);
        return await action(page);
      } finally {
        await page.close();
      }
    },
  };
}
