// The worker. It gets `{ wasm }` once, then `{ job, request }`, `{ cancel }` and `{ ping }`.

import { Engine, initSync } from "#core";

/** @type {Engine} */
let engine;
let isScheduled = false;
// A message to ourselves lets the page's messages in between turns, without a timer's delay.
const turns = new MessageChannel();

function work() {
  if (engine.work() && !isScheduled) {
    isScheduled = true;
    turns.port2.postMessage(null);
  }
}

/** @param {number} job @param {string} type @param {any} body */
function post(job, type, body) {
  const transfer = type === "rows" ? body.map((/** @type {Uint8Array} */ row) => row.buffer) : [];
  self.postMessage({ job, type, body }, { transfer });
}

turns.port1.onmessage = () => {
  isScheduled = false;
  work();
};

self.onmessage = ({ data }) => {
  if (data.wasm) {
    initSync({ module: data.wasm });
    engine = new Engine(post);
  } else if (data.request) {
    engine.start(data.job, data.request);
    work();
  } else if (data.cancel) {
    engine.cancel(data.cancel);
  } else {
    post(0, "pong", null);
  }
};
