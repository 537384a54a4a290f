// Keeps the address and the page in step.

import { openLink, writeLink } from "#core";
import { all, byId, debounced } from "../dom.js";
import { describe, notify, sentence } from "../notices.js";
import { adoptLink, state, subscribe, visits } from "../store.js";

/** @import { Link, View } from "../types.js" */

export const SAVED_LINK = "meta[name=stockswitch-link]";
const MOST_NOTICES = 5;
/** Marks the history entries that the page wrote, as against addresses that the reader gave. */
const OWN_ENTRY = "stockswitch";

/** This page’s address, with another fragment. @param {string} text */
export const linkTo = (text) => `${location.href.split(/[?#]/)[0]}#${text}`;

/** The part of a link after its `#`. @param {Partial<View>} view what differs from the present view */
export function fragment(view = {}) {
  return writeLink(state.entries, state.pinned, { ...state.view, ...view });
}

/** Built from the state, since a frame may be unable to change its address. @param {Partial<View>} view */
export const permalink = (view = {}) => linkTo(fragment(view));

/** What a reader shares. The address holds both doors' work, but a plan is shared by itself. */
export function sharedFragment() {
  if (!state.view.door) return fragment();
  const paper = { chart: null, lesson: null, iteration: null, zoom: null, title: "", caption: "" };
  return writeLink(null, null, { ...state.view, ...paper });
}

export const sharedLink = () => linkTo(sharedFragment());

/** @param {Link["notices"]} notices */
function damageInWords(notices) {
  const cut = notices.find(({ shown }) => shown?.code === "link-cut-short");
  const others = notices.filter((notice) => notice !== cut).slice(0, MOST_NOTICES);
  if (!cut && others.length === 0) return "";
  const opening = cut
    ? sentence(`This link ${cut.cause}`)
    : "Part of this link could not be used; the rest is loaded.";
  return [opening, ...others.map(describe)].join(" ");
}

export function startAddress() {
  /** A link that did not open whole stays in the address until the reader changes something. */
  let damagedAs = "";

  /** Whether the next change adds an entry to the history, so that Back returns from it. */
  let isLeaving = false;
  /** Back and Forward change the address a moment before the page hears of it. */
  let known = location.hash;

  /** @param {"replaceState" | "pushState"} method */
  const write = (method) => {
    // An embed keeps its author's link, so that a reload is a Reset.
    if (location.hash !== known || state.view.embed) return;
    try {
      const text = fragment();
      if (text !== damagedAs && `#${text}` !== location.hash)
        history[method](OWN_ENTRY, "", `#${text}`);
      known = location.hash;
    } catch {
      // Some frames forbid it. Nothing depends on the address.
    }
  };
  const writeSoon = debounced(() => write("replaceState"), 150);
  visits.addEventListener("leaving", () => {
    write("replaceState");
    notify("link", "");
    // A frame shares its host's history, which is not ours to add to.
    isLeaving = parent === window && !state.view.embed;
  });

  /** @param {string} text */
  const open = (text) => {
    /** @type {Link} */
    const link = openLink(text);
    // Back and Forward keep the theme that the reader has chosen.
    if (state.view.theme && history.state === OWN_ENTRY) link.view.theme = state.view.theme;
    state.opened = link;
    adoptLink(link);
    const problems = damageInWords(link.notices);
    notify("link", problems);
    damagedAs = problems && fragment();
  };

  subscribe(() => {
    if (isLeaving) write("pushState");
    isLeaving = false;
    writeSoon();
    if (state.view.embed) {
      byId("full-page", HTMLAnchorElement).href = permalink({
        embed: false,
        mode: null,
        theme: null,
        show: null,
        controls: null,
      });
    }
  });
  const openAddress = () => {
    known = location.hash;
    open(known || (all(SAVED_LINK)[0].getAttribute("content") ?? ""));
  };
  addEventListener("hashchange", openAddress);
  openAddress();
}
