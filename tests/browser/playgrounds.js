// Tests of the playground, on the site that `interp/web/build --book` has written.

import { after, test } from "node:test";
import { linkTo } from "../../interp/web/playground/share.js";
import { inProfile, launch, mentions, serve, site } from "./harness.js";

const [browser, host] = await Promise.all([launch(), serve(site)]);
after(() => browser.close().then(host.close));

export const BOOK = host.address;
export const PLAYGROUND = `${host.address}playground/`;

/** `start` is what the playground is opened on: a `Work`, the end of an address, or nothing. */
export function playgroundTest(name, start, body, settings = {}) {
  test(name, () =>
    inProfile(browser, { name, home: BOOK, settings }, async (page, troubles) => {
      await page.goto(PLAYGROUND + (typeof start === "string" ? start : await linkTo(start)));
      if (start === "") await mentions(page, "#schedule li", /read x = 0/);
      await body(page, troubles);
    }),
  );
}

export async function write(page, source) {
  await page.click(".cm-content");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(source);
}

export async function openProgram(page, name) {
  await page.click("#open");
  await page
    .locator("#programs li", { has: page.getByText(name, { exact: true }) })
    .first()
    .locator("button")
    .first()
    .click();
}

export async function shareLink(page) {
  await page.click("#share");
  const link = await page.locator("#link").textContent();
  await page.keyboard.press("Escape");
  return link;
}
