// Whether the pages of `--html` can be read on a projector and on a phone.

import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { PHONE, PROJECTOR, goToStep, inView, shows, texts } from "./harness.js";
import { STORE_BUFFERING, pageTest } from "./pages.js";

const RING = "--model tso benches/programs/check/ring.hs 6";

/** The lowest contrast, by WCAG's formula, between a colour of text and a colour behind text. */
const lowestContrast = (page) =>
  page.evaluate(() => {
    const luminance = (name) => {
      const hex = getComputedStyle(document.body).getPropertyValue(`--${name}`);
      const linear = (level) => (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4);
      const [red, green, blue] = hex.match(/\w\w/g).map((pair) => linear(parseInt(pair, 16) / 255));
      return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
    };
    const inks = "ink faint good bad blue orange teal purple pink olive slate green sky brown"
      .split(" ")
      .map(luminance);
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
    const overflows = (element) =>
      element.scrollHeight > element.clientHeight || element.scrollWidth > element.clientWidth;
    for (const part of ["html", "#machine", "#cycle"])
      assert.equal(await page.locator(part).evaluate(overflows), false, part);
    for (const isOwnTheme of [true, false]) {
      assert.equal((await page.locator("html").getAttribute("data-theme")) === colorScheme, isOwnTheme);
      assert.ok((await lowestContrast(page)) >= 4.5);
      await page.keyboard.press("t");
    }
  };
  pageTest(
    `it fits a ${colorScheme} projector ${viewport.width} wide`,
    "--model relaxed examples/litmus/iriw.hs",
    body,
    settings,
  );
}

for (const [screen, settings] of Object.entries({ projector: PROJECTOR, phone: PHONE })) {
  const body = async (page) => {
    const steps = (await texts(page, "#schedule li")).length - 1;
    for (let step = 0; step < steps; step++) {
      await page.keyboard.press("ArrowRight");
      if (await page.locator(".transfer").count()) await inView(page, ".transfer, .touched, .core.active, #narration");
    }
    await page.locator("li.notable").click();
    await shows(page, ".memory .touched", ["flags#1 = 0"]);
    await inView(page, '.touched, .transfer, [data-thread="1"] .buffer .chip');
    assert.equal(await page.locator(".node").count(), 12);
    await inView(page, ".node, .edge", { mayScrollDown: screen === "phone" });
    await page.keyboard.press("c");
    await inView(page, ".node, .edge");
  };
  pageTest(`each step of a ring and its cycle are in view on a ${screen}`, RING, body, {
    ...settings,
    reducedMotion: "reduce",
  });
}

pageTest("a ring's page is small, and its threads differ in colour", RING, async (page, path) => {
  assert.ok(statSync(path).size < 600_000, `${statSync(path).size} bytes`);
  const colours = await page
    .locator(".core .badge")
    .evaluateAll((badges) => badges.map((badge) => getComputedStyle(badge).backgroundColor));
  assert.equal(new Set(colours).size, 7);
});

pageTest(
  "all of Peterson's schedule and its command fit",
  "--model tso tests/browser/programs/peterson.hs",
  async (page) => {
    await inView(page, "#schedule li, #replay");
    assert.equal(
      await page.locator("#replay").evaluate((command) => command.scrollHeight > command.clientHeight),
      false,
    );
    await page.click(".copy");
    await shows(page, ".copy", ["Copied"]);
    assert.deepEqual([await page.evaluate(() => navigator.clipboard.readText())], await texts(page, "#replay"));
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

pageTest(
  "a phone has every model, and enlarges the cycle",
  STORE_BUFFERING,
  async (page) => {
    await inView(page, "thead button, tbody tr:first-child td");
    const height = async () => (await page.locator(".node text:not(.name)").first().boundingBox()).height;
    const usual = await height();
    await page.tap("#enlarge");
    assert.ok((await height()) > 1.4 * usual, `${usual} became ${await height()}`);
    await inView(page, ".node, #enlarge");
  },
  PHONE,
);
