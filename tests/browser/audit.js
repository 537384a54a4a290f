import assert from "node:assert/strict";
import axe from "axe-core";

const WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

/** The page, as it stands, meets WCAG 2.2 AA and is no wider than its window. */
export async function auditNow(page, where) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(
    (runOnly) => window.axe.run({ runOnly, iframes: false }),
    WCAG,
  );
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${where}: ${id} at ${nodes.map((n) => n.target)}`),
    [],
  );
  assert.ok(
    await page.evaluate(
      () => document.documentElement.scrollWidth <= document.documentElement.clientWidth,
    ),
    `${where} overflows`,
  );
}
