// Whole processes of the command line on a plant's models, and the peer on the same.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median } from "./browser.js";

const PEER_SECONDS = 60;
/** Ten per cent a year, with time in days. */
const DISCOUNT_RATE = 0.1 / 365;

/** @param {string[]} command @param {string} [input] */
export const run = ([program, ...options], input) =>
  execFileSync(program, options, { input, encoding: "utf8", maxBuffer: 1 << 28 });

const line = JSON.parse(readFileSync("tests/fixtures/plant-reference.json", "utf8")).find(
  (/** @type {{ name: string }} */ { name }) => name === "bottling-line",
).model;

/** @param {string} command @param {object} scenario @param {string[]} options */
const ask = (command, scenario, ...options) =>
  run(["target/release/stockswitch", command, "-", ...options], JSON.stringify(scenario));

/** The median time of a process, in milliseconds. @param {string} command @param {object} scenario */
function timed(command, scenario) {
  const once = () => {
    const started = performance.now();
    ask(command, scenario);
    return performance.now() - started;
  };
  return median(Array.from({ length: 11 }, once));
}

export function measureProcesses() {
  const rule = { service_target: 0.99 };
  const paper = {
    model: {
      ...line,
      criterion: "discounted",
      discount_rate: DISCOUNT_RATE,
      interruptible: true,
      setup_time: 0,
      breakdowns: undefined,
      setup_cost: { ...line.setup_cost, stop: 1 },
    },
    solver: { cells: "auto" },
  };
  const million = {
    ...line,
    demand_rate: 50,
    lot_probabilities: "1200:0.4, 9000:0.3, 35000:0.2, 100000:0.1",
    production_rate: 1.4e6,
    stock_min: "auto",
    stock_max: "auto",
    stock_cost: { holding: 2e-5, backorder: 4e-4 },
  };
  return {
    rule: timed("rule", { model: line, rule }),
    paperSolve: timed("solve", paper),
    paperRule: timed("rule", paper),
    million: timed("rule", { model: million, rule }),
  };
}

/** The discounted line, with ever more levels for as long as the peer takes under a minute. */
export function measurePlantPeer() {
  const folder = mkdtempSync(join(tmpdir(), "stockswitch-"));
  const file = join(folder, "line.json");
  let largest;
  for (let levels = 2000; ;) {
    const limits = { stock_min: -0.4 * levels, stock_max: 0.6 * levels };
    const model = { ...line, criterion: "discounted", discount_rate: DISCOUNT_RATE, ...limits };
    writeFileSync(file, JSON.stringify({ model }));
    const ours = ask("solve", { model }, "--json");
    const peer = JSON.parse(run(["python", "benches/peer_plant.py", file], ours));
    if (peer.seconds > PEER_SECONDS) break;
    const again = () => JSON.parse(ask("solve", { model }, "--json", "--no-grid")).seconds;
    largest = { levels: levels + 1, peer, seconds: median(Array.from({ length: 21 }, again)) };
    // Its time grows about as the square of the levels.
    const growth = Math.min(2, Math.sqrt((0.9 * PEER_SECONDS) / peer.seconds));
    if (growth < 1.08) break;
    levels = 100 * Math.round((levels * growth) / 100);
  }
  rmSync(folder, { recursive: true });
  if (!largest) throw new Error("the peer solves no size in a minute");
  return largest;
}
