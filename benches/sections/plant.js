// Whole processes of the command line on a plant's models, and the peer on the same.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ask, askPeer, bottlingLine, nativeBench } from "../programs.js";
import { median, ratio, row, time } from "../rows.js";

export const title = "A plant";

/** The plant's discount an item is 2·10⁻⁷, which costs both programs that many digits. */
const AGREEMENT = 1e-7;
const PEER_SECONDS = 60;
/** Ten per cent a year, with time in days. */
const DISCOUNT_RATE = 0.1 / 365;

const line = bottlingLine.model;

/** The median time of a process, in milliseconds. @param {string} command @param {object} scenario */
function timed(command, scenario) {
  const once = () => {
    const started = performance.now();
    ask(command, scenario);
    return performance.now() - started;
  };
  return median(Array.from({ length: 11 }, once));
}

function processRows() {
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
  return [
    time(
      "Bottling line: `rule` for 99% with the optimum, whole process",
      timed("rule", { model: line, rule }),
      300,
    ),
    time("The paper's model of it: `solve`, whole process", timed("solve", paper), 1000),
    time("The paper's model of it: `rule`, whole process", timed("rule", paper), 1000),
    time(
      "A million items a day in lots to 100,000: `rule`",
      timed("rule", { model: million, rule }),
      2000,
    ),
  ];
}

/** The discounted line, with ever more levels for as long as the peer takes under a minute. */
function largestForPeer() {
  const folder = mkdtempSync(join(tmpdir(), "stockswitch-"));
  const file = join(folder, "line.json");
  let largest;
  for (let levels = 2000; ;) {
    const limits = { stock_min: -0.4 * levels, stock_max: 0.6 * levels };
    const model = { ...line, criterion: "discounted", discount_rate: DISCOUNT_RATE, ...limits };
    writeFileSync(file, JSON.stringify({ model }));
    const peer = askPeer("benches/peer_plant.py", file, AGREEMENT);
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

/** @param {(text: string) => void} note */
export function measure(note) {
  const { solve, rule } = nativeBench("plant")();
  /** Of `solve` and `rule`, the one that grows more. @param {string} what @param {string} size */
  const tenfold = (what, size) =>
    Object.entries({ time: "seconds", memory: "bytes" }).map(([name, of]) => {
      const growth = Math.max(...[solve, rule].map((job) => job[size][of] / job.base[of]));
      return row(`Ten times the ${what}, ${name}`, growth, "×", { most: 15 });
    });
  const { levels, peer, seconds } = largestForPeer();
  note(
    `The peer's values differ from ours by a relative ${peer.relative_difference.toExponential(0)}.`,
  );
  const what = `Peer / \`direct\`, whole items, ${levels.toLocaleString("en")} levels`;
  return [
    ratio(what, peer.seconds, seconds, { least: 1000 }),
    ...processRows(),
    ...tenfold("volume", "volume"),
    ...tenfold("largest lot", "lots"),
  ];
}
