// The code that a host page pastes.

/** Fits every Stockswitch frame on the page to its content, so a second copy does no harm. */
const RESIZE =
  `addEventListener("message",e=>{if(e.data?.type==="stockswitch:resize")` +
  `for(const f of document.querySelectorAll("iframe"))` +
  `if(f.contentWindow===e.source)f.style.height=Number(e.data.height)+"px"})`;
/** On a screen narrower than this, the frame has its full height for a phone. */
const PHONE_WIDTH = 640;

export const SLIDE = { width: "960", height: "600" };
/** The first lets the frame copy a link, and the second keeps Quarto from inlining it. */
const SHARED = `allow="clipboard-write" data-external="1"`;

/** @param {string} text */
const escaped = (text) =>
  text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`).replaceAll("&#38;", "&amp;");

/**
 * Many hosts strip the script, and some the style too. So the style gives a height for the
 * screen's width, and the attribute gives the taller of the two.
 * @param {string} link @param {string} title
 * @param {number} wide the embed's height in a wide frame @param {number} narrow its height on a phone
 */
export function pageCode(link, title, wide, narrow) {
  const tallest = Math.max(wide, narrow);
  const height = `clamp(${wide}px,${tallest + PHONE_WIDTH}px - 100vw,${tallest}px)`;
  return (
    `<iframe src="${escaped(link)}" title="${escaped(title)}" width="100%" height="${tallest}" ` +
    `style="border:0;height:${height}" loading="lazy" ${SHARED}></iframe>\n` +
    `<script>${RESIZE}</script>`
  );
}

/** The style undoes a deck's own margins and limits on a frame. @param {string} link @param {string} title */
export const slideCode = (link, title) =>
  `<iframe src="${escaped(link)}" title="${escaped(title)}" width="${SLIDE.width}" height="${SLIDE.height}" ` +
  `style="border:0;margin:0;max-width:none;max-height:none" ${SHARED}></iframe>`;
