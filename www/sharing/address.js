// Keeps the address and the page in step.

import { openLink, writeLink } from "#core";
import { all, byId, debounced } from "../dom.js";
import { describe, notify } from "../notices.js";
import { adoptLink, state, subscribe } from "../store.js";

/** @import { Link, View } from "../types.js" */

export const SAVED_LINK = "meta[name=stockswitch-link]";
const MOST_NOTICES = 5;

/** @param {Partial<View>} view what differs from the present view */
export function fragment(view = {}) {
  return writeLink(state.entries, state.pinned, { ...state.view, ...view });
}

/** Built from the state, since a frame may be unable to change its address. @param {Partial<View>} view */
export function permalink(view = {}) {
  return `${location.href.split(/[?#]/)[0]}#${fragment(view)}`;
}

export function startAddress() {
  /** A link that did not open whole stays in the address until the reader changes something. */
  let damagedAs = "";

  const write = debounced(() => {
    try {
      const text = fragment();
      if (text !== damagedAs) history.replaceState(null, "", `#${text}`);
    } catch {
      // Some frames forbid it. Nothing depends on the address.
    }
  }, 150);

  /** @param {string} text */
  const open = (text) => {
    /** @type {Link} */
    const link = openLink(text);
    adoptLink(link);
    const problems = link.notices.slice(0, MOST_NOTICES).map(describe).join(" ");
    notify(
      "link",
      problems && `Part of this link could not be used; the rest is loaded. ${problems}`,
    );
    damagedAs = problems && fragment();
  };

  subscribe(() => {
    write();
    if (state.view.embed) {
      byId("full-page", HTMLAnchorElement).href = permalink({
        embed: false,
        show: null,
        controls: null,
      });
    }
  });
  addEventListener("hashchange", () => open(location.hash));
  open(location.hash || (all(SAVED_LINK)[0].getAttribute("content") ?? ""));
}
