// Talking to the page that embeds this one. docs/embedding.md lists the messages.

import { solver } from "../solver/client.js";
import { state } from "../store.js";
import { solution } from "../views/solution.js";

/** @typedef {ReturnType<typeof import("./api.js").makeApi>} Api */

const PREFIX = "stockswitch:";

/** @param {unknown} message */
const tell = (message) => parent.postMessage(message, "*");

function reportHeight() {
  const height = Math.ceil(document.body.getBoundingClientRect().height);
  tell({ type: `${PREFIX}resize`, height });
  tell(JSON.stringify({ subject: "lti.frameResize", height }));
}

/** @param {Api} api */
export function listenToHost(api) {
  if (parent === window) return;
  const calls = new Map(
    /** @type {const} */ (["load", "solve", "scenario", "permalink"]).map((name) => [
      PREFIX + name,
      api[name],
    ]),
  );

  addEventListener("message", async ({ source, origin, data }) => {
    if (source !== parent || typeof data?.type !== "string" || !data.type.startsWith(PREFIX))
      return;
    const reply = (/** @type {object} */ body) =>
      parent.postMessage(
        { type: `${PREFIX}reply`, id: data.id, ...body },
        origin === "null" ? "*" : origin,
      );
    try {
      const call = calls.get(data.type);
      if (!call) throw { field: "type", cause: `must be one of ${[...calls.keys()].join(", ")}` };
      reply({ result: (await call(data.scenario)) ?? null });
    } catch (problem) {
      const { field = "page", cause = String(problem) } = /** @type {Record<string, string>} */ (
        problem
      );
      reply({ error: { field, cause } });
    }
  });

  let cancelReport = () => {};
  solution.addEventListener("asked", () => cancelReport());
  solution.addEventListener("answer", (event) => {
    const [answer, scenario] = [/** @type {CustomEvent} */ (event).detail, api.scenario()];
    const result = (/** @type {{ long_run: unknown }} */ { long_run }) =>
      tell({ type: `${PREFIX}result`, scenario, result: { ...answer, long_run } });
    cancelReport = solver.start({ kind: "long-run", entries: state.entries }, { result });
    // A frame that is off screen gets no resize observations.
    reportHeight();
  });
  const begin = () => {
    new ResizeObserver(reportHeight).observe(document.body);
    tell({ type: `${PREFIX}ready` });
  };
  api.ready.then(begin, reportHeight);
}
