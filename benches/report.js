// Runs the peer, the native build and the browser one after another, and prints a table.

import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { measureBrowser, median } from "./browser.js";
import { measurePlantPeer, measureProcesses, run } from "./command_line.js";
import { measurePlan } from "./plan.js";

const CASE_B = "examples/case-b.json";
const AGREEMENT = 1e-10;
/** The plant's discount an item is 2·10⁻⁷, which costs both programs that many digits. */
const PLANT_AGREEMENT = 1e-7;

const solve = (/** @type {string[]} */ ...options) =>
  run(["target/release/stockswitch", "solve", CASE_B, "--json", ...options]);
const figure = (/** @type {number} */ value) => Number(value.toPrecision(3)).toLocaleString("en");
const ms = (/** @type {number} */ seconds) => `${figure(1000 * seconds)} ms`;

const peer = JSON.parse(run(["python", "benches/peer.py", CASE_B], solve()));
if (!(peer.relative_difference < AGREEMENT))
  throw new Error(`the peer disagrees: ${JSON.stringify(peer)}`);
const plantPeer = measurePlantPeer();
if (!(plantPeer.peer.relative_difference < PLANT_AGREEMENT))
  throw new Error(`the peer disagrees: ${JSON.stringify(plantPeer)}`);
const processes = measureProcesses();
const plant = JSON.parse(run(["cargo", "bench", "--quiet", "--bench", "plant"]));
const native = JSON.parse(run(["cargo", "bench", "--quiet", "--bench", "native"]));
const orders = JSON.parse(run(["cargo", "bench", "--quiet", "--bench", "orders"]));
const fresh = median(Array.from({ length: 31 }, () => JSON.parse(solve("--no-grid")).seconds));
const [caseA, caseB] = ["examples/case-a.json", CASE_B].map((file) =>
  JSON.parse(readFileSync(file, "utf8")),
);
const browser = await measureBrowser(caseA, caseB);
const plan = await measurePlan();

const { base, patient, levels, cells } = native.sizes;
/** @param {string} what @param {number} value @param {string} unit @param {number} target negative for "at least" */
function row(what, value, unit, target, detail = "") {
  const isMet = target < 0 ? value >= -target : value <= target;
  const goal = `${target < 0 ? "≥" : "≤"} ${figure(Math.abs(target))}${unit}`;
  return `| ${what} | ${figure(value)}${unit}${isMet ? "" : " **missed**"} | ${goal} | ${detail} |`;
}
/** @param {string} what @param {number} over @param {number} under @param {number} target */
const ratio = (what, over, under, target) =>
  row(what, over / under, "×", target, `${ms(over)} / ${ms(under)}`);
/** @param {string} what @param {{ sweep: number, pass: number }} times */
const sweep = (what, times) => ratio(`${what} / a plain pass`, times.sweep, times.pass, 4);
/** Of `solve` and `rule`, the one that grows more. @param {string} what @param {string} size */
function tenfold(what, size) {
  const growth = (/** @type {string} */ of) =>
    Math.max(...[plant.solve, plant.rule].map((it) => it[size][of] / it.base[of]));
  return [
    row(`Ten times the ${what}, time`, growth("seconds"), "×", 15),
    row(`Ten times the ${what}, memory`, growth("bytes"), "×", 15),
  ];
}

console.log(`${cpus().length} cores of ${cpus()[0].model}; Chromium ${browser.version}.`);
console.log(
  `The peer's values differ from ours by a relative ${peer.relative_difference.toExponential(0)}, ` +
    `and by ${plantPeer.peer.relative_difference.toExponential(0)} on the bottling line.`,
);
console.log(`${native.random.converged} of ${native.random.models} random models converged.\n`);
for (const line of [
  "| What | Measured | Target | From |",
  "| --- | --- | --- | --- |",
  ratio("Peer / `direct`, native", peer.seconds, base.seconds, -1000),
  ratio("Peer / `direct`, first solve of a new process", peer.seconds, fresh, -1000),
  ratio("`direct` in Chromium / native", browser.solve / 1000, base.seconds, 2),
  ratio("α = 10⁻⁵ / case B", patient.seconds, base.seconds, 4),
  ratio("Ten times the levels, time", levels.seconds, base.seconds, 15),
  ratio("Ten times the cells, time", cells.seconds, base.seconds, 15),
  row("Ten times the levels, memory", levels.bytes / base.bytes, "×", 10),
  row("Ten times the cells, memory", cells.bytes / base.bytes, "×", 10),
  row("Peak heap a state, 8 million states", native.huge_bytes_per_state, " B", 40),
  sweep("Sweep of Method 1", native.jacobi),
  sweep("Sweep of Method 2", native.gauss_seidel),
  sweep("Sweep of Method 1, 8 million states", native.jacobi_huge),
  ratio(
    "Random models, slowest / median, per lot size",
    native.random.slowest,
    native.random.median,
    5,
  ),
  row("Slider to redrawn charts, case A", browser.sliderA, " ms", 16),
  row("Slider to redrawn charts, case B", browser.sliderB, " ms", 16),
  row("Tasks over 50 ms on the page, 8 million states", browser.longTasks, "", 0),
  row("Longest wait of a timer on the page, 8 million states", browser.longestStall, " ms", 50),
  row("Slowest cancel, 8 million states", browser.cancel, " ms", 100),
  row("10,000 runs and the long run", browser.simulate, " ms", 1000),
  row("The best rule", browser.rule, " ms", 1000),
  row("A 50-point cost curve", browser.curve, " ms", 1000),
  ratio(
    `Peer / \`direct\`, whole items, ${plantPeer.levels.toLocaleString("en")} levels`,
    plantPeer.peer.seconds,
    plantPeer.seconds,
    -1000,
  ),
  row("Bottling line: `rule` for 99% with the optimum, whole process", processes.rule, " ms", 300),
  row("The paper's model of it: `solve`, whole process", processes.paperSolve, " ms", 1000),
  row("The paper's model of it: `rule`, whole process", processes.paperRule, " ms", 1000),
  row("A million items a day in lots to 100,000: `rule`", processes.million, " ms", 2000),
  ...tenfold("volume", "volume"),
  ...tenfold("largest lot", "lots"),
  row("Slider to redrawn answer, workshop", browser.plant.workshop, " ms", 16),
  row("Bottling line: an edit to the rule for 99%, drawn", browser.plant.rule, " ms", 250),
  row("The same to the optimum, with bound and warnings", browser.plant.optimum, " ms", 1000),
  row("Bottling line: Simulate's figures", browser.plant.simulate, " ms", 2000),
  row("Bottling line: a 50-point Vary", browser.plant.curve, " ms", 10_000),
  ...[
    ["ISO dates", orders.iso],
    ["US dates", orders.american],
    ["quoted cells", orders.quoted],
  ].map(([kind, { all, pass }]) =>
    ratio(`A million rows read and fitted / a bare csv pass, ${kind}`, all.seconds, pass, 3),
  ),
  ratio("Ten times the rows, time", orders.iso.all.seconds, orders.iso.tenth.seconds, 15),
  row("Ten times the rows, memory", orders.iso.all.bytes / orders.iso.tenth.bytes, "×", 10),
  row("A plan from 50,000 rows of 20 items, drawn", plan.manyItems, " ms", 2000),
  row("A plan from 50,000 rows of one item, drawn", plan.oneItem, " ms", 2000),
  row("First load, gzipped", browser.firstLoad / 1000, " KB", 400),
]) {
  console.log(line);
}
