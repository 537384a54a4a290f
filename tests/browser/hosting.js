// A course site that embeds the page. It has another port, and so another origin.

import { after } from "node:test";
import { serve } from "../../scripts/lib/browser.js";
import { settled } from "./harness.js";

const course = await serve("node_modules/reveal.js/dist");
after(course.close);

/** Opens a host page with this body, which keeps the messages that it hears. Gives its frames, once solved. */
export async function host(page, body) {
  const recorder = `window.heard = []; addEventListener("message", (event) => heard.push(event.data));`;
  course.pages.set(
    "host.html",
    `<!doctype html><link rel="icon" href="data:,"><script>${recorder}</script>${body}`,
  );
  await page.goto(`${course.url}host.html`);
  const frames = await Promise.all((await page.$$("iframe")).map((frame) => frame.contentFrame()));
  await Promise.all(frames.map(settled));
  return frames;
}

/** A reveal.js deck of three slides, open at the middle one, which holds `code`. Gives its frame. */
export async function deck(page, code) {
  const [frame] = await host(
    page,
    `<link rel="stylesheet" href="reveal.css"><link rel="stylesheet" href="theme/white.css">
    <div class="reveal"><div class="slides">
      <section>Before</section><section>${code}</section><section>After</section>
    </div></div>
    <script src="reveal.js"></script>
    <script>Reveal.initialize({ transition: "none" }).then(() => Reveal.slide(1))</script>`,
  );
  return frame;
}

export const hasScrollbar = (frame) =>
  frame.evaluate(() => {
    const { clientWidth, clientHeight } = document.documentElement;
    return clientWidth < innerWidth || clientHeight < innerHeight;
  });

/** The code that Share gives for a kind of embed. */
export async function sharedCode(page, kind) {
  await page.click("#open-share");
  await page.getByRole("radio", { name: kind }).check();
  return page.inputValue("#share-snippet");
}
