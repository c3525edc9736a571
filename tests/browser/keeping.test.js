// The playground's drafts, links and files, its use offline, and the book's buttons.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { linkTo, workAt } from "../../interp/web/playground/share.js";
import { BLANK } from "../../interp/web/playground/work.js";
import { goToStep, mentions, root, shows, site } from "./harness.js";
import { BOOK, PLAYGROUND, openProgram, playgroundTest, shareLink, write } from "./playgrounds.js";

const stored = (name) => readFileSync(join(root, "tests/stored", name), "utf8").trim();

playgroundTest("work survives a reload", "", async (page) => {
  await write(page, "main = print 41");
  await page.selectOption("#model", "pso");
  await page.reload();
  await shows(page, ".cm-line", ["main = print 41"]);
  await mentions(page, "#verdict", /^✓ .* on pso/);
});

playgroundTest("a link holds the outcome and step, and loses nothing typed", "", async (page) => {
  await page.click('[data-cell="1,3"]');
  await goToStep(page, "read x");
  const [link, step] = [await shareLink(page), await page.locator("#position").textContent()];
  await write(page, "-- my essay\nmain = return ()");
  await page.fill("#file", "Mine.hs");
  for (const isNewPage of [false, true]) {
    if (isNewPage) await page.goto("about:blank");
    await page.goto(link);
    await mentions(page, "#verdict", /store-buffering.hs .* on pso/);
    await shows(page, "#position", [step]);
    await shows(page, 'tr:has([aria-pressed="true"]) th', ["prints (0,1)"]);
    await mentions(page, "#notice", /Your Mine.hs is kept/);
    await openProgram(page, "Mine.hs");
    await shows(page, ".cm-line", ["-- my essay", "main = return ()"]);
  }
});

playgroundTest("two tabs do not overwrite each other", "", async (page) => {
  await write(page, "-- shared");
  const other = await page.context().newPage();
  await other.goto(PLAYGROUND);
  await shows(other, ".cm-line", ["-- shared"]);
  await write(other, "-- second");
  await write(page, "-- first");
  await Promise.all([page.reload(), other.reload()]);
  await shows(page, ".cm-line", ["-- first"]);
  await shows(other, ".cm-line", ["-- second"]);
});

playgroundTest("a stored v1 link opens whole", stored("link-v1.txt"), async (page) => {
  await mentions(page, "#verdict", /^✗ Größe.hs is not sequentially consistent on pso/);
  await mentions(page, "#narration", /read x = 0/);
  assert.deepEqual(await workAt(new URL(await shareLink(page)).hash), {
    ...BLANK,
    ...JSON.parse(stored("draft-v1.json")).work,
  });
});

playgroundTest("a stored v1 draft opens whole", "", async (page) => {
  await page.evaluate((draft) => localStorage.setItem("heddle-draft-fixture", draft), stored("draft-v1.json"));
  await openProgram(page, "Größe.hs");
  await mentions(page, "#narration", /read x = 0/);
  assert.deepEqual([await page.inputValue("#arguments"), await page.inputValue("#input")], ['one "and two"', "λ\n"]);
});

playgroundTest("a damaged link is named, and the work stays", "", async (page) => {
  await write(page, "-- mine");
  await page.goto(PLAYGROUND + stored("link-v1.txt").slice(0, -9));
  await page.reload();
  await mentions(page, "#notice", /not opened: it is damaged, or was cut short/);
  await shows(page, ".cm-line", ["-- mine"]);
});

test("a link that makes no sense is refused by its cause", async () => {
  const link = stored("link-v1.txt");
  await assert.rejects(workAt(link.replace("v1", "v2")), /needs a newer playground/);
  await assert.rejects(workAt("#top"), /not a link that the playground made/);
  await assert.rejects(workAt(await linkTo({ source: 7 })), /"source" makes no sense/);
  await assert.rejects(workAt(await linkTo({ choices: [-1] })), /"choices" makes no sense/);
  await assert.rejects(workAt(await linkTo({ source: " ".repeat(9 << 20) })), /more than 8 MiB/);
  for (let length = 4; length < link.length; length += 7)
    await assert.rejects(workAt(link.slice(0, length)), /damaged/);
});

playgroundTest("files open as they are really saved, and download", "", async (page) => {
  const source = '-- é\nmain = putStrLn "ok"\n';
  const windows = source.replaceAll("\n", "\r\n");
  const saved = {
    "Bom.hs": Buffer.from(`\ufeff${windows}`),
    "Wide.hs": Buffer.from(`\ufeff${windows}`, "utf16le"),
    "Old.hs": Buffer.from(windows, "latin1"),
  };
  for (const [name, buffer] of Object.entries(saved)) {
    await page.setInputFiles("#picker", { name, mimeType: "text/plain", buffer });
    await mentions(page, "#verdict", new RegExp(`^✓ ${name}`));
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
    assert.deepEqual([download.suggestedFilename(), readFileSync(await download.path(), "utf8")], [name, source]);
  }
  await page.setInputFiles("#picker", { name: "Main.o", mimeType: "text/plain", buffer: Buffer.from([127, 0, 0, 1]) });
  await mentions(page, "#notice", /Main.o was not opened: it is not text/);
});

playgroundTest("a browser that stores nothing says so, and still works", "", async (page) => {
  await page.addInitScript(() => Object.defineProperty(window, "localStorage", { get: () => undefined }));
  await page.reload();
  await write(page, "main = print 1");
  await mentions(page, "#notice", /will not store your work/);
  await page.click("#check");
  await mentions(page, "#verdict", /^✓/);
});

playgroundTest("it works offline once loaded", "", async (page) => {
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.context().setOffline(true);
  await page.reload();
  await mentions(page, "#verdict", /store-buffering/);
  await openProgram(page, "message-passing.hs");
  await mentions(page, "#verdict", /message-passing.hs/);
});

playgroundTest("the course's buttons open its programs", "", async (page) => {
  await page.goto(`${BOOK}course/store-buffers.html`);
  await page.click("details summary");
  const links = await page
    .getByText("Open Sleeper.hs in the playground")
    .evaluateAll((buttons) => buttons.map(({ href }) => href));
  const [exercise, broken, mended] = links;
  await page.goto(broken);
  await mentions(page, "#verdict", /^✗ Sleeper.hs/);
  await page.goto(mended);
  await mentions(page, "#verdict", /^✓ Sleeper.hs .* on tso/);
  await page.goto(exercise);
  await shows(page, ".choice code", ["fork waker"]);
});

test("each program of the course has a button", () => {
  for (const name of readdirSync(join(root, "book/src/course"))) {
    const programs = [
      ...readFileSync(join(root, "book/src/course", name), "utf8").matchAll(
        /^```\w+ file=(\S+\.(?:hs|litmus))$|\{\{#include \S*\/([\w-]+\.(?:hs|litmus))(?::\d+:)?\}\}/gm,
      ),
    ];
    const page = readFileSync(join(site, "course", name.replace(/md$/, "html")), "utf8");
    for (const [, saved, included] of programs)
      assert.ok(
        page.includes(`Open ${(saved ?? included).split("/").at(-1)} in the playground`),
        `${name}: ${saved ?? included}`,
      );
  }
});
