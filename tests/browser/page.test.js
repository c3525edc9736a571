// Drives the pages of `heddle check --html` in headless Chromium.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { goToStep, mentions, root, shows, texts } from "./harness.js";
import { STORE_BUFFERING, pageTest } from "./pages.js";

/** Shows every frame of every story, and gives how many there were. */
const visitEverything = (page) =>
  page.evaluate(() => {
    let frames = 0;
    for (const cell of document.querySelectorAll("[data-cell]:not(.absent)")) {
      cell.click();
      for (const next = document.getElementById("next"); next.ariaDisabled === "false"; frames++) next.click();
    }
    return frames;
  });

pageTest("keys step forwards and back", STORE_BUFFERING, async (page) => {
  await shows(page, ".memory .chip", ["x = 0", "y = 0", "answer empty"]);
  await page.keyboard.press("End");
  await shows(page, ".output pre", ["(0,0)"]);
  await shows(page, ".memory .chip", ["x = 1", "y = 1", "answer empty"]);
  for (const key of ["Home", "ArrowLeft", "ArrowRight", "PageDown", "ArrowRight", "PageUp"])
    await page.keyboard.press(key);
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
  await page
    .locator(".node", { hasText: "read x = 0" })
    .locator("rect")
    .click({ position: { x: 4, y: 4 } });
  await mentions(page, "#narration", /child\s*read x = 0/);
  const width = async () => (await page.locator(".node").first().boundingBox()).width;
  const usual = await width();
  await page.keyboard.press("c");
  assert.ok((await width()) > 1.5 * usual);
});

pageTest(
  "a stale copy sits in its cache",
  "--model relaxed examples/litmus/write-to-read-causality.hs",
  async (page) => {
    await goToStep(page, "(stale)");
    await shows(page, '[data-thread="0"] .cache .chip', ["x = 0"]);
    await shows(page, '.memory [data-location="x"]', ["x = 1"]);
  },
);

pageTest(
  "a litmus file marks each thread's instruction",
  "--model tso examples/litmus/store-buffering.litmus",
  async (page) => {
    await shows(page, ".core .badge", ["P0", "P1"]);
    await page.keyboard.press("End");
    assert.deepEqual(
      (await texts(page, "mark")).map((text) => text.trim()),
      ["movq (y),%rax", "movq (x),%rax"],
    );
    await shows(page, ".output pre", ["0:rax=0; 1:rax=0;"]);
  },
);

pageTest("a deadlock shows who waits where", "tests/browser/programs/dining-philosophers.hs", async (page) => {
  await page.keyboard.press("End");
  await shows(page, ".line .badge.blocked", ["main", "plato", "hypatia"]);
  await mentions(page, "#narration", /Deadlock.*plato waits/);
});

pageTest("a livelock shows what repeats", "tests/browser/programs/ticket-lock.hs", async (page) => {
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

pageTest(
  "every frame of an algorithm can be drawn",
  "--model pso tests/browser/programs/double-checked-locking.hs",
  async (page) => {
    assert.ok((await visitEverything(page)) > 50);
  },
);

pageTest("a model that lacks the outcome says so, and going back returns", STORE_BUFFERING, async (page) => {
  await goToStep(page, "read x = 0");
  await page.locator("thead button", { hasText: "textbook" }).click();
  await mentions(page, "#narration", /This outcome cannot happen on sc\.prints \(0,0\)/);
  assert.equal(new URL(page.url()).hash, "#sc/1");
  await page.getByText("Show it on tso").click();
  await mentions(page, "#narration", /child\s*read x = 0/);
  assert.equal(new URL(page.url()).hash, "#tso/1/6");
});

pageTest("a bad address is named and kept", STORE_BUFFERING, async (page) => {
  for (const hash of ["#tso/9/1", "#x86/1/0", "#tso/1/99"]) {
    await page.evaluate((hash) => (location.hash = hash), hash);
    await mentions(page, "#notice", new RegExp(`nothing at ${hash}, so it shows #tso/1/0`));
    assert.equal(new URL(page.url()).hash, hash);
  }
  await page.reload();
  await mentions(page, "#notice", /nothing at #tso\/1\/99/);
  await page.evaluate(() => (location.hash = "#pso/2/3"));
  await mentions(page, "#position", /^3 \//);
  assert.equal(await page.locator("#notice").isVisible(), false);
});

pageTest(
  "the address follows an outcome whose schedule has no room",
  "--model sc tests/browser/programs/long.hs",
  async (page) => {
    await page.keyboard.press("m");
    await mentions(page, "#narration", /no room for this schedule/);
    assert.equal(new URL(page.url()).hash, "#sc-haskell/1");
    await mentions(page, "#replay", /^heddle run .*--replay/);
  },
);

pageTest("signs and names are explained in sight", "--model tso tests/browser/programs/peterson.hs", async (page) => {
  await shows(page, "tbody th", ["prints 1", "prints 2"]);
  await mentions(page, "#outcomes .legend", /yes ✗ can happen, but not on sc– cannot happen.*tso is x86/);
  await mentions(page, "#cycle .legend", /from-read: it read a value that this write replaced/);
});

pageTest("a blocked thread says on what", "tests/browser/programs/dining-philosophers.hs", async (page) => {
  await page.keyboard.press("End");
  await page.keyboard.press("ArrowLeft");
  await mentions(page, "#narration", /every thread is blocked.*plato waits.* to take/);
  assert.equal(
    (await texts(page, ".core.blocked .status")).filter((status) => /^waits to take \S+/.test(status)).length,
    3,
  );
});

pageTest("the theme survives a reload", STORE_BUFFERING, async (page) => {
  await page.click("#theme");
  await page.reload();
  assert.equal(await page.locator("html").getAttribute("data-theme"), "dark");
});
