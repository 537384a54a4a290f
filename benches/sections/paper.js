// The paper's model, natively: against QuantEcon, and as it grows.

import { ask, askPeer, nativeBench, readJson } from "../programs.js";
import { median, ratio, row } from "../rows.js";

export const title = "The paper's model";

const CASE_B = "examples/case-b.json";
const AGREEMENT = 1e-10;

/** @param {string} what @param {{ sweep: number, pass: number }} times */
const sweep = (what, times) =>
  ratio(`${what} / a plain pass`, times.sweep, times.pass, { most: 4 });

/** @param {(text: string) => void} note */
export function measure(note) {
  const bench = nativeBench("native");
  const peer = askPeer("benches/peer.py", CASE_B, AGREEMENT);
  const native = bench();
  const firstSolve = () =>
    JSON.parse(ask("solve", readJson(CASE_B), "--json", "--no-grid")).seconds;
  const fresh = median(Array.from({ length: 31 }, firstSolve));
  const { base, patient, levels, cells } = native.sizes;
  const { random } = native;
  note(`${random.converged} of ${random.models} random models converged.`);
  note(
    `The peer's values differ from ours by a relative ${peer.relative_difference.toExponential(0)}.`,
  );
  return [
    ratio("Peer / `direct`, native", peer.seconds, base.seconds, { least: 3500 }),
    ratio("Peer / `direct`, first solve of a new process", peer.seconds, fresh, { least: 1000 }),
    ratio("α = 10⁻⁵ / case B", patient.seconds, base.seconds, { most: 4 }),
    ratio("Ten times the levels, time", levels.seconds, base.seconds, { most: 15 }),
    ratio("Ten times the cells, time", cells.seconds, base.seconds, { most: 15 }),
    row("Ten times the levels, memory", levels.bytes / base.bytes, "×", { most: 10 }),
    row("Ten times the cells, memory", cells.bytes / base.bytes, "×", { most: 10 }),
    row("Peak heap a state, 8 million states", native.huge_bytes_per_state, " B", { most: 40 }),
    sweep("Sweep of Method 1", native.jacobi),
    sweep("Sweep of Method 2", native.gauss_seidel),
    sweep("Sweep of Method 1, 8 million states", native.jacobi_huge),
    ratio("Random models, slowest / median, per lot size", random.slowest, random.median, {
      most: 5,
    }),
  ];
}
