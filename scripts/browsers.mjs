// Finds the browsers that tests and benchmarks drive. CHROMIUM and FIREFOX name others than those on PATH.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

function onPath(names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name)));
}

/** Options for Playwright's `launch`. With no Chromium installed, Playwright uses its own download. */
export function chromiumOptions() {
  const candidates = [
    ...onPath(["chromium", "chromium-browser", "google-chrome"]),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  ];
  return {
    executablePath: process.env.CHROMIUM ?? candidates.find(existsSync),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
  };
}

export function firefoxPath() {
  const candidates = [...onPath(["firefox-esr", "firefox"]), "/Applications/Firefox.app/Contents/MacOS/firefox"];
  const path = process.env.FIREFOX ?? candidates.find(existsSync);
  if (!path) throw new Error("Firefox is not on PATH. Install it, or set FIREFOX to its program.");
  return path;
}
