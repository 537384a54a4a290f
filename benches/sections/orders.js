// Reading and fitting an order history, natively.

import { nativeBench } from "../programs.js";
import { ratio, row } from "../rows.js";

export const title = "Orders";

export function measure() {
  const { iso, american, quoted } = nativeBench("orders")();
  const kinds = { "ISO dates": iso, "US dates": american, "quoted cells": quoted };
  return [
    ...Object.entries(kinds).map(([kind, { all, pass }]) =>
      ratio(`A million rows read and fitted / a bare csv pass, ${kind}`, all.seconds, pass, {
        most: 3,
      }),
    ),
    ratio("Ten times the rows, time", iso.all.seconds, iso.tenth.seconds, { most: 15 }),
    row("Ten times the rows, memory", iso.all.bytes / iso.tenth.bytes, "×", { most: 10 }),
  ];
}
