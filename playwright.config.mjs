import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./scripts/browsers.mjs";

const port = Number(process.env.EQUIPOT_TEST_PORT ?? 8471);
// A sub-folder, since the site must work from any.
const base = "/courses/equipot/";
const baseURL = `http://localhost:${port}${base}`;

export default defineConfig({
  testDir: "tests/browser",
  workers: 1,
  reporter: "list",
  forbidOnly: Boolean(process.env.CI),
  timeout: 90_000,
  expect: { timeout: 20_000 },
  use: {
    baseURL,
    launchOptions: chromiumOptions(),
    viewport: { width: 1280, height: 720 },
    permissions: ["clipboard-read", "clipboard-write"],
    serviceWorkers: "block",
  },
  webServer: { command: `node scripts/serve.mjs --port ${port} --base ${base}`, url: baseURL },
});
