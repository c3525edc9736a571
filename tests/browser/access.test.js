// The playground by keyboard and screen reader, and on screens of each size.

import assert from "node:assert/strict";
import axe from "axe-core";
import { PHONE, PROJECTOR, goToStep, inView, mentions, shows } from "./harness.js";
import { playgroundTest } from "./playgrounds.js";

async function passesAudit(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    window.axe.run({ runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"] }),
  );
  assert.deepEqual(
    violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
    [],
  );
}

for (const colorScheme of ["light", "dark"]) {
  const body = async (page) => {
    await goToStep(page, "read x = 0");
    await passesAudit(page);
    for (const [opener, ready] of [
      ["#tab-step", ".choice"],
      ["#tab-repl", "#repl-log"],
      ["#open", "#programs"],
    ]) {
      await page.click(opener);
      await page.waitForSelector(ready);
      await passesAudit(page);
    }
  };
  playgroundTest(`it passes an audit of accessibility when ${colorScheme}`, "", body, {
    colorScheme,
    reducedMotion: "reduce",
  });
}

playgroundTest("the keyboard alone reaches the commands, leaves the editor, and schedules", "", async (page) => {
  const tabTo = async (selector) => {
    for (
      let presses = 0;
      !(await page.evaluate((wanted) => document.activeElement.matches(wanted), selector));
      presses++
    ) {
      assert.ok(presses < 40, `Tab does not reach ${selector}`);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo("#check");
  await tabTo(".cm-content");
  await page.keyboard.press("Escape");
  await tabTo("[data-cell]");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("End");
  await shows(page, ".output pre", ["(0,1)"]);
  await tabTo("#tab-trace");
  for (const key of ["ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
  await shows(page, ".choice code", ["fork child"]);
  await tabTo(".choice");
  await page.keyboard.press("Enter");
  await shows(page, ".choice:focus code", ["x := 1"]);
  assert.equal(await page.locator("#stale").isVisible(), false);
});

playgroundTest("the theme survives a reload", "", async (page) => {
  await page.click("#theme");
  await page.reload();
  assert.equal(await page.locator("html").getAttribute("data-theme"), "dark");
});

const SCREENS = {
  "an old projector": { viewport: { width: 1024, height: 768 } },
  "a projector": PROJECTOR,
  "a laptop": { viewport: { width: 1440, height: 800 }, colorScheme: "dark" },
  "a phone": PHONE,
};
for (const [screen, settings] of Object.entries(SCREENS)) {
  const body = async (page) => {
    await goToStep(page, "read x = 0");
    await mentions(page, "#narration", /store buffer/);
    await inView(page, "#stop, #next, #narration, .core, .transfer, .touched");
    const rest = "#toolbar button, #switches select, thead button, [role=tab], .node, #schedule li, .cm-line.running";
    await inView(page, rest, { mayScrollDown: settings === PHONE });
  };
  playgroundTest(`the playground fits ${screen}`, "", body, settings);
}
