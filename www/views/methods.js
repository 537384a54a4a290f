// Fetches the Methods tab when one of its panels is first shown. methods/methods.js takes over.

import { all, byId } from "../dom.js";
import { isShown } from "../layout.js";
import { openPartWhen } from "../parts.js";

export function startMethods() {
  const panels = all("[data-panel]", byId("methods")).map(({ dataset }) => dataset.panel ?? "");
  openPartWhen("methods", () => isShown(...panels));
}
