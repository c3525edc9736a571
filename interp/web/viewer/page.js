// The page of `--html`: the viewer, the source beside it, and the address.

import { fill, html } from "./dom.js";
import { unpacked } from "./packed.js";
import { drawSource } from "./source.js";
import { themeButton } from "./theme.js";
import { Viewer } from "./viewer.js";

/** @import { Page, Story } from "./types.js" */

const KEY_HINTS = [
  ["← →", "step"],
  ["↑ ↓", "outcome"],
  ["M", "model"],
  ["C", "cycle"],
  ["T", "theme"],
];

/** @param {Page} page */
function mountPage(page) {
  const source = html("section", { id: "source", "aria-label": "Source", tabindex: 0 });
  const notice = html("p", { id: "notice", role: "alert", hidden: true });
  /** @type {{ story: Story | null, mark: (position: number) => void } | undefined} */
  let drawn;
  const viewer = new Viewer((story, position) => {
    if (drawn?.story !== story) drawn = { story, mark: drawSource(source, page, story) };
    drawn.mark(position);
    notice.hidden = true;
    history.replaceState(null, "", `#${viewer.address}`);
  });
  const hints = KEY_HINTS.map(([key, action]) => html("span", {}, html("kbd", {}, key), ` ${action}`));
  document.title = `${page.file} · heddle`;
  document.body.prepend(
    html("header", {}, viewer.verdict, themeButton()),
    notice,
    html("main", {}, html("div", { id: "left" }, viewer.outcomes, source), viewer.stage.element),
    html("footer", {}, html("span", { id: "keys" }, hints), viewer.replay),
  );

  /** @param {(address: string) => boolean} follow */
  const obeyAddress = (follow) => {
    const { hash } = location;
    if (follow(hash.slice(1))) return;
    // The address stays as it was given, so that it can be mended.
    history.replaceState(null, "", hash);
    fill(
      notice,
      "This page has nothing at ",
      html("code", {}, hash),
      ", so it shows ",
      html("code", {}, `#${viewer.address}`),
      ".",
    );
    notice.hidden = false;
  };
  obeyAddress((address) => viewer.open(page, address));
  addEventListener("hashchange", () =>
    obeyAddress((address) => (address ? viewer.follow(address) : viewer.open(page))),
  );
  addEventListener("keydown", (event) => viewer.press(event));
}

mountPage(/** @type {Page} */ (unpacked(document.getElementById("data")?.textContent ?? "")));
