// What a host's sandbox forbids in silence, said aloud.

import { byId } from "../dom.js";
import { notify } from "../notices.js";

function detectSandbox() {
  if (origin === "null" && location.protocol !== "file:") return true;
  // A sandbox that leaves the origin shows only in why this, which never succeeds, is refused.
  try {
    document.domain = "";
  } catch (error) {
    return /sandbox/i.test(String(error));
  }
  return false;
}

export const isSandboxed = detectSandbox();

/** Where the link may open no tab, its address is shown instead. */
export function guardFullPageLink() {
  if (!isSandboxed) return;
  const link = byId("full-page", HTMLAnchorElement);
  link.addEventListener("click", (event) => {
    event.preventDefault();
    if (open(link.href)) return;
    notify(
      "full-page",
      `The site around this page forbids new tabs. Copy this address into one: ${link.href}`,
    );
  });
}
