// Drives the pages of `heddle check --html` in headless Chromium.
// HEDDLE names the binary, CHROMIUM the browser, and SCREENSHOTS a folder for a picture of each test's last moment.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const root = resolve(import.meta.dirname, "../..");
const heddle = resolve(root, process.env.HEDDLE ?? "target/release/heddle");
const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
const folder = mkdtempSync(join(tmpdir(), "heddle-pages-"));
after(() => browser.close().then(() => rmSync(folder, { recursive: true })));

const STORE_BUFFERING = "--model tso examples/litmus/store-buffering.hs";

/** A test of the page for these arguments. It also fails if the page throws, logs or fetches anything. */
function pageTest(name, words, body, settings = {}) {
  test(name, async () => {
    const stem = name.replaceAll(/\W+/g, "-");
    const path = join(folder, `${stem}.html`);
    const { status, stderr } = spawnSync(heddle, ["check", "--html", path, ...words.split(" ")], { cwd: root });
    assert.ok([0, 1, 3].includes(status), `heddle ended with ${status}: ${stderr}`);
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, offline: true, ...settings });
    const [address, troubles] = [pathToFileURL(path).href, []];
    page.on("pageerror", (error) => troubles.push(error.stack));
    page.on("console", (message) => troubles.push(message.text()));
    page.on("request", (request) => request.url().startsWith(address) || troubles.push(request.url()));
    await page.goto(address);
    await body(page);
    if (process.env.SCREENSHOTS) {
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${stem}.png`), animations: "disabled" });
    }
    await page.close();
    assert.deepEqual(troubles, []);
  });
}

const texts = (page, selector) => page.locator(selector).allTextContents();
const shows = async (page, selector, expected) => assert.deepEqual(await texts(page, selector), expected);
const mentions = async (page, selector, pattern) => assert.match((await texts(page, selector)).join("\n"), pattern);
const goToStep = (page, title) => page.locator("#schedule li", { hasText: title }).first().click();

/** Shows every frame of every story, and gives how many there were. */
const visitEverything = (page) =>
  page.evaluate(() => {
    let frames = 0;
    for (const cell of document.querySelectorAll("[data-cell]")) {
      cell.click();
      for (const next = document.getElementById("next"); !next.disabled; frames++) next.click();
    }
    return frames;
  });

pageTest("keys step forwards and back", STORE_BUFFERING, async (page) => {
  await shows(page, ".memory .chip", ["x = 0", "y = 0", "answer empty"]);
  await page.keyboard.press("End");
  await shows(page, ".output pre", ["(0,0)"]);
  await shows(page, ".memory .chip", ["x = 1", "y = 1", "answer empty"]);
  for (const key of ["Home", "ArrowLeft", "ArrowRight", "PageDown", "ArrowRight", "PageUp"]) await page.keyboard.press(key);
  await mentions(page, "#position", /^2 \//);
  await shows(page, ".output pre", [""]);
  await page.keyboard.press("m");
  await mentions(page, "#verdict", /not sequentially consistent on pso/);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("End");
  await shows(page, ".output pre", ["(0,1)"]);
});

pageTest("the mouse chooses an outcome and steps", STORE_BUFFERING, async (page) => {
  await shows(page, "tbody tr:first-child td", ["–", "–", "yes ✗", "yes ✗", "yes ✗"]);
  await page.click('[data-cell="3,0"]');
  assert.equal(await page.locator("#cycle").isVisible(), false);
  await shows(page, ".buffer", []);
  for (const button of ["#next", "#next", "#back"]) await page.click(button);
  await mentions(page, "#position", /^1 \//);
  await page.click("#last");
  await page.reload();
  await shows(page, ".output pre", ["(1,1)"]);
});

pageTest("a write moves to its buffer and then to memory", STORE_BUFFERING, async (page) => {
  await goToStep(page, "x := 1");
  await shows(page, '[data-thread="0"] .buffer .chip', ["x := 1"]);
  await shows(page, '.memory [data-location="x"]', ["x = 0"]);
  await mentions(page, ".line.running", /writeIORef x 1main/);
  await goToStep(page, "x := 1 reaches memory");
  await shows(page, '[data-thread="0"] .buffer .chip', []);
  await shows(page, '.memory [data-location="x"]', ["x = 1"]);
  const [flown, start, end] = await page.evaluate(() => {
    ["back", "next"].forEach((id) => document.getElementById(id).click());
    const flier = document.querySelector(".flier");
    const [flight] = flier.getAnimations();
    const heightAt = (part) => {
      flight.currentTime = part * flight.effect.getTiming().duration;
      return flier.getBoundingClientRect().top;
    };
    return [flier.textContent, heightAt(0), heightAt(0.99)];
  });
  assert.ok(flown === "x = 1" && start < end, `${flown} flew from ${start} to ${end}`);
});

pageTest("the cycle is drawn and leads to its steps", STORE_BUFFERING, async (page) => {
  await shows(page, ".edge text", ["po", "fr", "po", "fr"]);
  await page.locator(".node", { hasText: "read x = 0" }).locator("rect").click({ position: { x: 4, y: 4 } });
  await mentions(page, "#narration", /child\s*read x = 0/);
  const width = async () => (await page.locator(".node").first().boundingBox()).width;
  const usual = await width();
  await page.keyboard.press("c");
  assert.ok((await width()) > 1.5 * usual);
});

pageTest("a stale copy sits in its cache", "--model relaxed examples/litmus/write-to-read-causality.hs", async (page) => {
  await goToStep(page, "(stale)");
  await shows(page, '[data-thread="0"] .cache .chip', ["x = 0"]);
  await shows(page, '.memory [data-location="x"]', ["x = 1"]);
});

pageTest("a litmus file marks each thread's instruction", "--model tso examples/litmus/store-buffering.litmus", async (page) => {
  await shows(page, ".core .badge", ["P0", "P1"]);
  await page.keyboard.press("End");
  assert.deepEqual((await texts(page, "mark")).map((text) => text.trim()), ["movq (y),%rax", "movq (x),%rax"]);
  await shows(page, ".output pre", ["0:rax=0; 1:rax=0;"]);
});

pageTest("a deadlock shows who waits where", "examples/algorithms/dining-philosophers.hs", async (page) => {
  await page.keyboard.press("End");
  await shows(page, ".line .badge.blocked", ["main", "plato", "hypatia"]);
  await mentions(page, "#narration", /Deadlock.*plato waits/);
});

pageTest("a livelock shows what repeats", "examples/algorithms/ticket-lock.hs", async (page) => {
  await page.keyboard.press("End");
  await mentions(page, "#narration", /Livelock/);
  await mentions(page, "#schedule li", /↻.*read serving/);
});

pageTest("an incomplete search says so", "--max-states 2 examples/litmus/iriw.hs", async (page) => {
  await mentions(page, "#verdict", /on sc-haskell is incomplete/);
  await page.keyboard.press("ArrowRight");
});

pageTest("markup stays text", "--model tso tests/browser/hostile.hs", async (page) => {
  await shows(page, ".line code", readFileSync(join(root, "tests/browser/hostile.hs"), "utf8").trimEnd().split("\n"));
  assert.ok((await visitEverything(page)) > 100);
  await page.locator("button.weak").first().click();
  await page.keyboard.press("End");
  await shows(page, ".output pre", ["<b>&amp;<b>&amp;</script><!--\u2028"]);
  assert.equal(await page.locator("img, b:not(.legend b), script").count(), 2);
  assert.equal(await page.evaluate(() => window.hacked), undefined);
});

pageTest("every frame of an algorithm can be drawn", "--model pso examples/algorithms/double-checked-locking.hs", async (page) => {
  assert.ok((await visitEverything(page)) > 50);
});

/** The lowest contrast, by WCAG's formula, between a colour of text and a colour behind text. */
const lowestContrast = (page) =>
  page.evaluate(() => {
    const luminance = (name) => {
      const hex = getComputedStyle(document.body).getPropertyValue(`--${name}`);
      const linear = (level) => (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4);
      const [red, green, blue] = hex.match(/\w\w/g).map((pair) => linear(parseInt(pair, 16) / 255));
      return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
    };
    const inks = "ink faint good bad blue orange teal purple pink olive".split(" ").map(luminance);
    const grounds = ["page", "panel", "tray"].map(luminance);
    return Math.min(...inks.flatMap((ink) => grounds.map((ground) => Math.max(ink / ground, ground / ink))));
  });

const PROJECTORS = [
  { viewport: { width: 1024, height: 768 }, colorScheme: "light" },
  { viewport: { width: 1280, height: 720 }, colorScheme: "light" },
  { viewport: { width: 1920, height: 1080 }, colorScheme: "dark" },
];
for (const settings of PROJECTORS) {
  const { viewport, colorScheme } = settings;
  const body = async (page) => {
    await goToStep(page, "(stale)");
    const overflows = (element) => element.scrollHeight > element.clientHeight || element.scrollWidth > element.clientWidth;
    for (const part of ["html", "#machine", "#cycle"]) assert.equal(await page.locator(part).evaluate(overflows), false, part);
    for (const isOwnTheme of [true, false]) {
      assert.equal((await page.locator("html").getAttribute("data-theme")) === colorScheme, isOwnTheme);
      assert.ok((await lowestContrast(page)) >= 4.5);
      await page.keyboard.press("t");
    }
  };
  pageTest(`it fits a ${colorScheme} projector ${viewport.width} wide`, "--model relaxed examples/litmus/iriw.hs", body, settings);
}
