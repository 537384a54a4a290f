// The programs that the benchmark runs. Each is built or installed when it is first needed.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

/** @param {string} path */
export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** @type {{ model: any, service_target: number }} */
export const bottlingLine = readJson("tests/fixtures/plant-reference.json").find(
  (/** @type {{ name: string }} */ { name }) => name === "bottling-line",
);

/** Runs a program, and returns its output. @param {string[]} command @param {string} [input] */
export const run = ([program, ...options], input) =>
  execFileSync(program, options, { input, encoding: "utf8", maxBuffer: 1 << 28 });

/** @type {Set<string>} */
const done = new Set();

/** Runs a command that prepares something, once, and keeps its output out of the report. @param {string[]} command */
export function prepare(...command) {
  if (!done.has(command.join())) execFileSync(command[0], command.slice(1), { stdio: [0, 2, 2] });
  done.add(command.join());
}

/** The command line's output. @param {string} command @param {object} scenario @param {string[]} options */
export function ask(command, scenario, ...options) {
  prepare("cargo", "build", "--quiet", "--release", "--locked");
  return run(["target/release/stockswitch", command, "-", ...options], JSON.stringify(scenario));
}

/** Builds `benches/NAME.rs`. @param {string} name @returns what runs it, and reads the JSON that it prints */
export function nativeBench(name) {
  const build = ["cargo", "bench", "--quiet", "--locked", "--no-run", "--bench", name];
  const messages = run([...build, "--message-format=json-render-diagnostics"])
    .trim()
    .split("\n");
  const { executable } = messages
    .map((line) => JSON.parse(line))
    .find(({ target }) => target?.name === name && target.kind.includes("bench"));
  return (/** @type {string[]} */ ...options) => JSON.parse(run([executable, ...options]));
}

/**
 * Runs a Python script that solves a scenario with QuantEcon, and stops if its values differ from ours.
 * @param {string} script @param {string} file the scenario @param {number} agreement the largest relative difference allowed
 * @returns {{ seconds: number, relative_difference: number }}
 */
export function askPeer(script, file, agreement) {
  const peer = JSON.parse(run(["python", script, file], ask("solve", readJson(file), "--json")));
  if (!(peer.relative_difference < agreement))
    throw new Error(`the peer disagrees: ${JSON.stringify(peer)}`);
  return peer;
}
