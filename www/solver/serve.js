// The engine behind a port. It gets `{ job, request }`, `{ cancel }` and `{ ping }`.

/** @import { Engine } from "#core" */

/**
 * @param {Pick<MessagePort, "onmessage" | "postMessage">} port
 * @param {(post: Function) => Pick<Engine, "start" | "cancel" | "work">} makeEngine
 * @returns {() => void} what stops it
 */
export function serveJobs(port, makeEngine) {
  /** @param {number} job @param {string} type @param {any} body */
  const post = (job, type, body) => {
    const transfer = type === "rows" ? body.map((/** @type {Uint8Array} */ row) => row.buffer) : [];
    port.postMessage({ job, type, body }, { transfer });
  };
  const engine = makeEngine(post);
  let isScheduled = false;
  // A message to ourselves lets the page's messages in between turns, without a timer's delay.
  const turns = new MessageChannel();

  const work = () => {
    if (engine.work() && !isScheduled) {
      isScheduled = true;
      turns.port2.postMessage(null);
    }
  };
  turns.port1.onmessage = () => {
    isScheduled = false;
    work();
  };
  port.onmessage = ({ data }) => {
    if (data.request) {
      engine.start(data.job, data.request);
      work();
    } else if (data.cancel) {
      engine.cancel(data.cancel);
    } else {
      post(0, "pong", null);
    }
  };
  post(0, "pong", null);
  return () => (port.onmessage = turns.port1.onmessage = null);
}
