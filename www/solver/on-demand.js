// A study that runs only while it can be seen, and if it is long, only when it is asked for.

import { button, make } from "../dom.js";

/** @import { Request } from "../types.js" */
/** @import { Study } from "./study.js" */

/** Work begins this far ahead of the scroll, so that a quick chart is there on arrival. */
const LOOK_AHEAD = "120px";

// A printout shows the whole page, and cannot wait for the worker. This listener is added as the
// page loads, so even a study fetched later is finished before the charts are laid out for paper.
const printing = new EventTarget();
addEventListener("beforeprint", () => printing.dispatchEvent(new Event("near")));

export class OnDemand {
  #study;
  #cards;
  #offers;
  /** @type {Request | null} */
  #request = null;
  #isQuick = true;
  /** The request that the reader clicked for, as text. */
  #accepted = "";
  /** @type {Set<Element>} */
  #inView = new Set();

  /** @param {Study} study @param {string} action what the button says, if the study is long */
  constructor(study, action) {
    this.#study = study;
    this.#cards = [...new Set(study.outputs.map((it) => it.closest("[data-panel]") ?? it))];
    this.#offers = this.#cards.map((card) => {
      const note = make("p", { class: "help" }, "At this size it takes a while.");
      const start = button(action, () => this.#accept());
      return card.appendChild(make("div", { class: "offer", hidden: "" }, start, note));
    });
    const observer = new IntersectionObserver(
      (changes) => {
        for (const { target, isIntersecting } of changes)
          this.#inView[isIntersecting ? "add" : "delete"](target);
        this.#decide();
      },
      { rootMargin: LOOK_AHEAD },
    );
    this.#cards.forEach((card) => observer.observe(card));
    printing.addEventListener("near", () => {
      if (this.#request && this.#isQuick) study.runHere(this.#request);
      this.#decide();
    });
  }

  /** @param {Request | null} request null if it is not to be shown @param {boolean} isQuick */
  want(request, isQuick) {
    const isNew = JSON.stringify(request) !== JSON.stringify(this.#request);
    if (request && isNew && !this.#study.hasAnswered(request)) this.#study.outdate();
    [this.#request, this.#isQuick] = [request, isQuick];
    this.#decide();
  }

  #accept() {
    this.#accepted = JSON.stringify(this.#request);
    this.#decide();
  }

  #decide() {
    const [study, request] = [this.#study, this.#request];
    const isAccepted = JSON.stringify(request) === this.#accepted;
    const isDue = isAccepted || (this.#isQuick && this.#inView.size > 0);
    const isWaiting = request !== null && !isDue && !study.hasAnswered(request);
    study.want(isDue ? request : null);
    const isOffered = isWaiting && !this.#isQuick;
    for (const card of this.#cards) {
      card.classList.toggle("waiting", isWaiting);
      card.classList.toggle("offering", isOffered);
    }
    this.#offers.forEach((offer) => offer.toggleAttribute("hidden", !isOffered));
  }
}
