// Planning a line natively, and CMA-ES on the same simulator.

import { nativeBench, run } from "../programs.js";
import { ratio, row, time } from "../rows.js";

export const title = "A line";

/** @param {(text: string) => void} note */
export function measure(note) {
  const { bomberger, small, large, large_bytes, ...grown } = nativeBench("line")();
  const peers = { levels: "the mins and the gaps", gaps: "the gaps, with our mins" };
  const against = Object.entries(peers).map(([variables, what]) => {
    const command = [
      "python",
      "benches/peer_line.py",
      bomberger.program,
      bomberger.cost,
      variables,
    ];
    const { seconds, cost, evaluations } = JSON.parse(run(command.map(String)));
    note(
      `On ${what}, CMA-ES reached ${cost.toFixed(2)} in ${evaluations} replays, against our ${bomberger.cost.toFixed(2)}.`,
    );
    return ratio(`Bomberger's line: CMA-ES on ${what} / ours`, seconds, bomberger.seconds, {
      least: 20,
    });
  });
  return [
    ...against,
    time("12 products and 30,000 orders, read, planned and rehearsed", 1000 * small, 500),
    time("200 products and 500,000 orders, time", 1000 * large, 5000),
    row("200 products and 500,000 orders, memory", large_bytes / 1e6, " MB", { most: 200 }),
    ratio("Ten times the orders", grown.more_orders, small, { most: 15 }),
    ratio("Ten times the products", grown.more_products, small, { most: 15 }),
    ratio("10,000 times the items in an order", grown.larger_orders, small, { most: 1.5 }),
  ];
}
