// What the tests share. HEDDLE names the binary, CHROMIUM the browser, and SCREENSHOTS a folder for a picture of each
// test's last moment.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve } from "node:path";
import { chromium } from "playwright-core";

export const root = resolve(import.meta.dirname, "../..");
export const heddle = resolve(root, process.env.HEDDLE ?? "target/release/heddle");
/** The book, with the playground in `playground`, as `interp/web/build --book` writes it. */
export const site = resolve(root, process.env.SITE ?? "target/site");

export const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true };
export const PROJECTOR = { viewport: { width: 1280, height: 720 } };

export function launch() {
  const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** The plainest static host: it compresses nothing, and serves the folder below a path of its own. */
export async function serve(folder) {
  const prefix = "/a/course/";
  const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname.replace(/\/$/, "/index.html");
    const body = path.startsWith(prefix) && (await readFile(join(folder, path.slice(prefix.length))).catch(() => null));
    response.writeHead(body ? 200 : 404, { "content-type": types[extname(path)] ?? "application/octet-stream" });
    response.end(body || "");
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const close = () => server.close().closeAllConnections();
  return { address: `http://127.0.0.1:${server.address().port}${prefix}`, close };
}

/** Runs a test in a fresh profile. It also fails if a page throws, logs, or asks for anything outside `home`. */
export async function inProfile(browser, { name, home, settings }, body) {
  const context = await browser.newContext({ ...PROJECTOR, ...settings });
  const troubles = [];
  context.on("weberror", (error) => troubles.push(error.error().stack));
  context.on("console", (message) => troubles.push(message.text()));
  context.on("request", (request) => {
    if (![home, "blob:", "data:"].some((start) => request.url().startsWith(start))) troubles.push(request.url());
  });
  const page = await context.newPage();
  try {
    await body(page, troubles);
  } finally {
    const path = join(process.env.SCREENSHOTS ?? "", `${name.replaceAll(/\W+/g, "-")}.png`);
    if (process.env.SCREENSHOTS) await page.screenshot({ path, animations: "disabled" });
    await context.close();
  }
  assert.deepEqual(troubles, []);
}

export const texts = (page, selector) => page.locator(selector).allTextContents();

/** Tries an assertion for PATIENCE seconds, since the engine answers in its own time. */
export async function soon(assertion) {
  for (const deadline = Date.now() + Number(process.env.PATIENCE ?? 60) * 1000; ;) {
    try {
      return await assertion();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((wake) => setTimeout(wake, 50));
    }
  }
}

export const shows = (page, selector, expected) =>
  soon(async () => assert.deepEqual(await texts(page, selector), expected));
export const mentions = (page, selector, pattern) =>
  soon(async () => assert.match((await texts(page, selector)).join("\n"), pattern));
export const goToStep = (page, title) => page.locator("#schedule li", { hasText: title }).first().click();

/** Fails unless there are such elements, and neither the window nor any panel cuts one off. */
export async function inView(page, selector, { mayScrollDown = false } = {}) {
  const cutOff = await page.locator(selector).evaluateAll((elements, mayScrollDown) => {
    const isWithin = (inner, { left, right, top, bottom }) =>
      inner.left >= left - 1 && inner.right <= right + 1 && inner.top >= top - 1 && inner.bottom <= bottom + 1;
    const [top, bottom] = mayScrollDown ? [-Infinity, Infinity] : [0, innerHeight];
    const isWhole = (element) => {
      const box = element.getBoundingClientRect();
      for (let outer = element.parentElement; outer !== document.body; outer = outer.parentElement) {
        if (getComputedStyle(outer).overflow !== "visible" && !isWithin(box, outer.getBoundingClientRect()))
          return false;
      }
      return box.width + box.height > 0 && isWithin(box, { left: 0, right: innerWidth, top, bottom });
    };
    return elements.length
      ? elements.filter((element) => !isWhole(element)).map((element) => `${element.tagName} ${element.textContent}`)
      : ["there is none"];
  }, mayScrollDown);
  assert.deepEqual(cutOff, [], selector);
}
