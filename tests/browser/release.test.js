// What the released page offered to scripts, to host pages and in plan links must keep working.
// The fixtures were recorded from the release, and are never edited. A result may gain fields.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { LINK_B, caseA, open, pageTest, permalink, settled, shows, site } from "./harness.js";
import { planned, ruleOf } from "./planning.js";

const fixture = (name) => readFileSync(`tests/fixtures/v1/${name}`, "utf8");
const released = JSON.parse(fixture("page-api.json"));

/** Each field of a value with its type, as in `advice.steps[].kind: string`. */
function fieldsOf(value, path = "") {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (value === null || typeof value !== "object")
    return [`${path}: ${value === null ? "null" : typeof value}`];
  return Object.entries(value).flatMap(([key, part]) =>
    fieldsOf(part, path ? `${path}.${key}` : key),
  );
}

function assertHasFields(value, fields, what) {
  const present = new Set(fieldsOf(value));
  assert.deepEqual(
    fields.filter((field) => !present.has(field)),
    [],
    `${what} lacks fields`,
  );
}

/** An unknown field's refusal lists the known ones, and that list may grow. */
const withoutList = (error) => error && { ...error, cause: error.cause.split("; the fields")[0] };

/** Calls `window.stockswitch`. An argument such as `"$orders"` names one of the recorded inputs. */
function call(page, { name, args }) {
  const values = args.map((arg) => released.inputs[arg] ?? arg);
  return page.evaluate(
    async ([name, values]) => {
      try {
        return { result: (await window.stockswitch[name](...values)) ?? null };
      } catch (error) {
        const { field, cause, choices } = error;
        return {
          isError: error instanceof Error,
          error: { field, cause, ...(choices && { choices }) },
        };
      }
    },
    [name, values],
  );
}

pageTest("each call of window.stockswitch gives the released fields", async (page) => {
  await open(page);
  for (const recorded of released.calls) {
    const { result, error } = await call(page, recorded);
    assert.equal(error, undefined);
    assertHasFields(result, recorded.fields, `${recorded.name}(${recorded.args})`);
  }
});

pageTest("each refusal is an Error with the released field and cause", async (page) => {
  await open(page);
  for (const recorded of released.refusals) {
    const { isError, error } = await call(page, recorded);
    assert.deepEqual([isError, withoutList(error)], [true, withoutList(recorded.error)]);
  }
});

pageTest(
  "scenario() and permalink() are promised before `ready`, and given after",
  async (page) => {
    let sendWasm;
    const held = new Promise((resolve) => (sendWasm = resolve));
    await page.route("**/*.wasm*", (route) => held.then(() => route.continue()));
    await page.goto(site.url + LINK_B);
    const arePromises = () =>
      page.evaluate(() => {
        const { ready, scenario, permalink } = window.stockswitch;
        return [ready, scenario(), permalink()].map((value) => value instanceof Promise);
      });
    assert.deepEqual(await arePromises(), [true, true, true]);
    sendWasm();
    await settled(page);
    assert.deepEqual(await arePromises(), [true, false, false]);
  },
);

pageTest("orders may be text, bytes or a file, and a scenario JSON text", async (page) => {
  await open(page);
  const [fits, cost] = await page.evaluate(
    async ([text, scenario]) => {
      const { fit, solve } = window.stockswitch;
      const bytes = new TextEncoder().encode(text);
      const forms = [text, bytes, bytes.buffer, new File([text], "orders.csv")];
      const fits = await Promise.all(forms.map((orders) => fit(orders, "Hinge")));
      return [fits, (await solve(JSON.stringify(scenario))).cost];
    },
    [released.inputs.$orders, caseA],
  );
  for (const fit of fits) assert.deepEqual(fit, fits[0]);
  assert.ok(Math.abs(cost - 41.5135) < 1e-4);
});

pageTest("a host page hears the released messages and replies", async (page) => {
  const recorder = `window.heard = []; addEventListener("message", (event) => heard.push(event.data));`;
  const frame = `<iframe src="index.html#v=1&embed=1"></iframe>`;
  site.pages.set(
    "host.html",
    `<link rel="icon" href="data:,"><script>${recorder}</script>${frame}`,
  );
  await page.goto(`${site.url}host.html`);
  const heard = async (wanted) => {
    const find = ([key, value]) => window.heard.find((data) => data[key] === value);
    return (await page.waitForFunction(find, wanted)).jsonValue();
  };
  for (const [type, fields] of Object.entries(released.messages))
    assertHasFields(await heard(["type", type]), fields, type);
  const text = await page.evaluate(() => window.heard.find((data) => typeof data === "string"));
  assert.match(text, /^{"subject":"lti\.frameResize","height":\d+}$/);

  for (const [id, { message, fields, error }] of released.replies.entries()) {
    await page.evaluate((message) => frames[0].postMessage(message, "*"), { ...message, id });
    const reply = await heard(["id", id]);
    assert.equal(reply.type, "stockswitch:reply");
    assert.deepEqual(withoutList(reply.error), withoutList(error));
    assertHasFields(reply, fields, message.type);
  }
});

for (const name of ["plan-typed", "plan-history", "plan-every-answer"]) {
  pageTest(
    `the link ${name} opens whole, and is written back the same`,
    async (page) => {
      const [link, expected] = [
        fixture(`${name}.link`).trim(),
        JSON.parse(fixture(`${name}.json`)),
      ];
      await page.goto(site.url + link);
      await planned(page);
      for (const [key, text] of Object.entries(expected.answers))
        assert.equal(await page.inputValue(`#plan-${key}`), text, key);
      for (const label of expected.choices)
        assert.ok(await page.getByLabel(label, { exact: true }).isChecked(), label);
      await shows(page, "#plan-subject", expected.subject);
      assert.equal(await ruleOf(page), expected.rule);
      assert.equal(await page.innerText("#plan-cost"), expected.cost);
      assert.deepEqual(await page.locator("#notices, #plan-complaint").allTextContents(), ["", ""]);

      await page.click("#plan-copy");
      assert.equal(await page.evaluate(() => navigator.clipboard.readText()), site.url + link);
      assert.equal(await permalink(page), site.url + link);
    },
    { permissions: ["clipboard-read", "clipboard-write"] },
  );
}
