// Finds the browsers, for the tests and for the scripts that install them.

import { spawnSync } from "node:child_process";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";

/** By the variable that overrides the search: names on PATH, and applications on macOS. */
const BROWSERS = {
  CHROMIUM: {
    names: ["chromium", "google-chrome", "google-chrome-stable", "chromium-browser"],
    applications: ["Google Chrome", "Chromium"].map((name) => `${name}.app/Contents/MacOS/${name}`),
  },
  FIREFOX: {
    names: ["firefox-esr", "firefox"],
    applications: ["Firefox.app/Contents/MacOS/firefox"],
  },
};

/** Ubuntu has stand-ins that only ask for a snap, so being there is not enough. @param {string} path */
const runs = (path) => spawnSync(path, ["--version"], { stdio: "ignore" }).status === 0;

/** @param {string[]} folders @param {string[]} names */
const within = (folders, names) => names.flatMap((name) => folders.map((at) => join(at, name)));

/** @param {keyof typeof BROWSERS} setting */
export function findBrowser(setting) {
  const { names, applications } = BROWSERS[setting];
  const given = process.env[setting];
  if (given && !runs(given)) throw new Error(`$${setting} is ${given}, which does not run`);
  const found =
    given ||
    [
      ...within(process.env.PATH?.split(delimiter) ?? [], names),
      ...within(["/Applications", join(homedir(), "Applications")], applications),
    ].find(runs);
  if (!found)
    throw new Error(`${names[0]} was not found; install it, or set $${setting} to its path`);
  return found;
}
