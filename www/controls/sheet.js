// On a phone, the parameters rise as a sheet, to share the screen with whichever chart is above.

import { byId } from "../dom.js";

export function startSheet() {
  const [sheet, opener, closer] = ["parameters", "dock", "close-sheet"].map((id) => byId(id));
  /** @param {boolean} isOpen */
  const setOpen = (isOpen) => {
    sheet.classList.toggle("docked", isOpen);
    opener.ariaExpanded = String(isOpen);
    (isOpen ? closer : opener).focus({ preventScroll: true });
  };
  opener.addEventListener("click", () => setOpen(true));
  closer.addEventListener("click", () => setOpen(false));
  sheet.addEventListener("keydown", ({ key }) => {
    if (key === "Escape" && sheet.matches(".docked:not(:has(.menu[open]))")) setOpen(false);
  });
}
