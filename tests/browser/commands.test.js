// The playground's editor and commands.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { goToStep, mentions, root, shows, texts } from "./harness.js";
import { openProgram, playgroundTest, write } from "./playgrounds.js";

const choose = (page, title) => page.locator(".choice", { hasText: title }).first().click();

async function say(page, line, pattern) {
  await page.fill("#repl-line", line);
  await page.keyboard.press("Enter");
  await mentions(page, "#repl-log", pattern);
}

playgroundTest("it opens on store buffering, with its verdict", "", async (page) => {
  await mentions(page, "#verdict", /^✗ store-buffering.hs is not sequentially consistent on tso/);
  await shows(page, "tbody tr:first-child td", ["–", "–", "yes ✗", "yes ✗", "yes ✗"]);
  await page.click("#tab-report");
  await mentions(page, "#report", /\(0,0\) +exit 0 +✗ not on sc/);
});

playgroundTest("the trace is tied to the editor's lines", "", async (page) => {
  await goToStep(page, "read x = 0");
  await shows(page, ".cm-line.running", ["    seen <- readIORef xchild"]);
  await page.locator(".cm-lineNumbers .cm-gutterElement", { hasText: /^15$/ }).click();
  await mentions(page, "#narration", /^mainread y = 0/);
  await page.click(".cm-line.running .label");
  await page.keyboard.type(" ");
  await shows(page, ".cm-line.running", []);
  assert.ok(await page.locator("#stale").isVisible());
  await page.keyboard.press("ControlOrMeta+Enter");
  await page.locator("#stale").waitFor({ state: "hidden" });
});

playgroundTest("errors are marked at their place as one types", "", async (page) => {
  await write(page, 'main :: IO ()\nmain = putStrLn "😀" >> pritn 1\n');
  await shows(page, ".cm-lintRange-error", ["pritn"]);
  await mentions(page, "#problems", /error at line 2: .*pritn/);
  await page.click("#check");
  await mentions(page, "#narration", /store-buffering.hs:2:24/);
  await write(page, "{-# OPTIONS_GHC -Wall #-}\nmain :: IO ()\nmain = let spare = () in return ()\n");
  await shows(page, ".cm-lintRange-warning", ["spare"]);
  await write(page, "main = print 1\n");
  await shows(page, ".cm-lintRange, #problems button", []);
});

playgroundTest("a litmus test is edited, checked and marked", "", async (page) => {
  await openProgram(page, "store-buffering.litmus");
  await mentions(page, "#verdict", /store-buffering.litmus/);
  await page.click("#last");
  await shows(page, "#editor mark", ["movq (y),%rax", "movq (x),%rax"]);
  await write(page, "X86_64 t\n{ x=0; }\n P0 ;\n frobnicate ;\nexists (x=0)\n");
  await mentions(page, "#problems", /line 4: .*frobnicate/);
});

const ECHO =
  'import System.Environment\nimport System.Exit\nmain = getArgs >>= print >> getLine >>= putStrLn . reverse >> die "é"\n';
playgroundTest("a run takes arguments and input", "", async (page) => {
  await write(page, ECHO);
  await page.selectOption("#model", "");
  await page.click("#more summary");
  await page.fill("#arguments", 'one "and two"');
  await page.fill("#input", "λ ab");
  await page.click("#run");
  await shows(page, "#output", ['["one","and two"]\nba λ\né\nIt ended with status 1.\n']);
  await page.fill("#seed", "soon");
  await page.click("#run");
  await mentions(page, "#output", /`soon` is not a seed/);
});

playgroundTest("the switches take effect at once", "", async (page) => {
  await page.selectOption("#fences", "writes");
  await mentions(page, "#verdict", /^✓ .* on tso with --fences writes/);
  await page.selectOption("#fences", "");
  for (const model of ["sc", "sc-haskell", "pso", "relaxed", "arm"]) {
    await page.selectOption("#model", model);
    await mentions(page, "#verdict", new RegExp(`^${model.startsWith("sc") ? "✓" : "✗"} .* on ${model}[,:]`));
  }
});

playgroundTest("suggested fences are marked in the editor", "", async (page) => {
  await page.click("#suggest");
  await shows(page, ".cm-line:has(.fence)", [
    "    writeIORef y 1◀ fence after writeIORef",
    "  writeIORef x 1◀ fence after writeIORef",
  ]);
  await mentions(page, "#report", /2 fences/);
});

const LOCKLESS = readFileSync(join(root, "tests/browser/programs/exclusion.hs"), "utf8");
playgroundTest(
  "verify finds a fault in a program that never ends",
  { source: LOCKLESS, command: "verify" },
  async (page) => {
    await mentions(page, "#verdict", /^✗/);
    await mentions(page, "#evidence", /Inside together/);
  },
);

playgroundTest("the user can be the scheduler, and undo", "", async (page) => {
  await page.click("#tab-step");
  for (const title of ["fork child", "x := 1", "y := 1", "read y = 0"]) await choose(page, title);
  await shows(page, ".buffer .chip", ["x := 1", "y := 1"]);
  await choose(page, "x := 1 reaches memory");
  await mentions(page, ".choice", /read x = 1/);
  await page.click("#undo");
  await choose(page, "read x = 0");
  await mentions(page, "#narration", /still in its store buffer/);
  await mentions(page, ".cm-line.running", /seen <- readIORef x/);
  await page.reload();
  await choose(page, "x := 1 reaches memory");
  await page.locator(".choice", { hasText: "x := 1" }).waitFor({ state: "detached" });
  await page.keyboard.press("g");
  await shows(page, ".output pre", ["(0,0)"]);
  await mentions(page, "#replay", /--replay/);
  await page.keyboard.press("r");
  await shows(page, ".choice code", ["fork child"]);
});

playgroundTest("of all the models, the scheduler takes the one on show", "", async (page) => {
  await openProgram(page, "message-passing.hs");
  await mentions(page, "th.chosen", /^pso/);
  await page.click("#tab-step");
  await mentions(page, ".choice", /fork/);
  assert.equal(await page.inputValue("#model"), "pso");
});

playgroundTest("the REPL evaluates, reloads, completes and checks", "", async (page) => {
  await page.click("#tab-repl");
  await say(page, "let big = 2 ^ 64", /big = 2/);
  await say(page, "(big, maxBound :: Int)", /\(18446744073709551616,9223372036854775807\)/);
  await say(page, ":check", /not sequentially consistent on tso/);
  await write(page, "answer = 6 * 7\n");
  await say(page, ":reload", /reload\nLoaded/);
  await page.fill("#repl-line", "answ");
  await page.keyboard.press("Control+Space");
  await page.waitForFunction(() => document.getElementById("repl-line").value === "answer");
  await page.keyboard.press("Enter");
  await mentions(page, "#repl-log", /answer\n42\n/);
  await say(page, "length [1 ..]", /length/);
  await page.click("#stop");
  await mentions(page, "#repl-log", /Stopped/);
  await say(page, "answer + 1", /\n43\n/);
});

const SPIN = 'main = putStrLn "off we go" >> print (length [1 ..])\n';
playgroundTest("Stop ends a loop, and the engine works again", { source: SPIN, command: "run" }, async (page) => {
  await shows(page, "#output", ["off we go\n"]);
  await mentions(page, "#status", /Running… \d+ s/);
  await page.click("#stop");
  await shows(page, "#output", ["off we go\nStopped.\n"]);
  await write(page, "main = print 1\n");
  await page.click("#run");
  await mentions(page, "#output", /^1\n/);
});

const RING = readFileSync(join(root, "benches/programs/check/ring.hs"), "utf8");
playgroundTest(
  "a long search shows progress, stops, and keeps a time limit",
  { source: RING, model: "tso", arguments: "24" },
  async (page) => {
    await mentions(page, "#status", /Checking… \d+ s .*\d states/);
    await page.keyboard.press("Escape");
    await mentions(page, "#verdict", /stopped, with no verdict/);
    await page.fill("#timeout", "0.5");
    await page.click("#check");
    await mentions(page, "#verdict", /timeout of 0.5 s/);
  },
);

const LONG = `main = do\n${Array.from({ length: 150 }, (_, number) => `  print ${number}\n`).join("")}`;
playgroundTest("a do block too long for the optimiser still runs", { source: LONG, command: "run" }, async (page) => {
  await mentions(page, "#output", /^0\n1\n[^]*\n149\nIt ended with status 0/);
});

const RUNAWAYS = {
  "prints for ever": ["main = mapM_ print [1 ..]", /stopped after it had printed a million characters/],
  "fills the heap": [
    "import Data.Array.IO\nmain = mapM (newArray (0, 9999999)) [1 ..] >>= \\all -> print (length (all :: [IOUArray Int Int]))",
    /heap overflow/,
  ],
  "recurses for ever": ["f :: Int -> Int\nf n = 1 + f (n + 1)\nmain = print (f 0)", /stack/],
  "nests without end": [`main = print ${"(".repeat(50_000)}1${")".repeat(50_000)}`, /deep/],
};
for (const [habit, [source, message]] of Object.entries(RUNAWAYS)) {
  playgroundTest(`a program that ${habit} gets a message`, { source, command: "run" }, async (page) => {
    await mentions(page, "#output .stderr", message);
    await openProgram(page, "store-buffering.hs");
    await mentions(page, "#verdict", /not sequentially consistent/);
  });
}

playgroundTest(
  "real and simulated cores need the command line",
  { source: "main = print 1", cores: "2", command: "run" },
  async (page) => {
    await mentions(page, "#output", /command line/);
    await page.selectOption("#model", "atomic-free");
    await page.click("#run");
    await mentions(page, "#output", /(simulated|chip).*command line/);
  },
);

const HOSTILE = {
  file: "<img src=x>.hs",
  source: readFileSync(join(root, "tests/browser/hostile.hs"), "utf8"),
  model: "tso",
};
playgroundTest("a program's text and output stay text", HOSTILE, async (page) => {
  await mentions(page, "#verdict", /<img src=x>.hs/);
  const injected = () => page.locator("body :is(img:not(.cm-widgetBuffer), script)").count();
  await page.click("#last");
  assert.equal(await injected(), 0);
  await page.click("#run");
  await mentions(page, "#output", /<\/script><!--/);
  assert.equal(await injected(), 0);
  assert.deepEqual([await page.evaluate(() => window.hacked), await texts(page, "#output b")], [undefined, []]);
});
