// A host's sandbox blocks new tabs and downloads with no error, so the page must explain.

import { byId } from "../dom.js";
import { offerText } from "./copy.js";

function detectSandbox() {
  if (origin === "null" && location.protocol !== "file:") return true;
  // Setting an empty domain always throws. A sandbox that keeps the origin is named in the error.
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
    const reason = "The site around this page forbids new tabs. Copy this address into one";
    if (!open(link.href)) offerText(link, link.href, reason);
  });
}
