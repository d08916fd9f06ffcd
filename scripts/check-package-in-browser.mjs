// Opens the built copy of tests/consumer in Chromium, and waits for its proof.
import { openChromium } from "./in-chromium.mjs";

const browser = await openChromium(process.argv[2]);
try {
  await browser.withPage(async (page) => {
    page.on("pageerror", (error) => console.error(error));
    const proved = page.waitForEvent("console", {
      predicate: (message) => message.text() === "proved and verified",
      timeout: 120_000,
    });
    await Promise.all([proved, page.goto(new URL("index.html", page.url()).href)]);
  });
  console.log(`proved and verified in ${browser.version}`);
} finally {
  await browser.close();
}
