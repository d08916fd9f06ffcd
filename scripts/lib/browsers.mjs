// Finds the installed browsers, in the same places as scripts/setup.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/**
 * @param {string} variable The environment variable that may hold the program's path.
 * @param {string[]} names
 * @returns {string}
 */
function find(variable, names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[variable] || candidates.find((path) => existsSync(path));
  if (!found) throw new Error(`${names[0]} is not on the PATH: run scripts/setup, or set ${variable} to its path`);
  return found;
}

/** Playwright's launch options for the system's Chromium, which then calls no host by itself. */
export function chromiumOptions() {
  return {
    executablePath: find("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
    args: ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
  };
}

export function firefoxPath() {
  return find("FIREFOX", ["firefox-esr", "firefox"]);
}
