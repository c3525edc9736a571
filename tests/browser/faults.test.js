// How the viewer draws faults, properties and the cycles of Arm.

import assert from "node:assert/strict";
import { inView, mentions, shows, texts } from "./harness.js";
import { pageTest } from "./pages.js";

pageTest("a fault has a row, an address and a schedule", "verify tests/browser/programs/exclusion.hs", async (page) => {
  await mentions(page, "tbody th", /^exclusion /);
  assert.match(page.url(), /#sc-haskell\/fault-1\/0$/);
  await mentions(page, "#replay", /--replay/);
});

pageTest("exclusion shows who is inside together", "verify tests/browser/programs/exclusion.hs", async (page) => {
  await page.keyboard.press("End");
  await shows(page, ".span.at-fault", ["inside “printer”", "inside “printer”"]);
  await shows(page, ".core .inside", ["inside “printer”", "inside “printer”"]);
  await inView(page, ".span");
});

pageTest(
  "starvation shows its loop, and why that is fair",
  "verify tests/browser/programs/starvation.hs",
  async (page) => {
    await mentions(page, "#evidence h2", /^(main|rival) starves/);
    await shows(page, ".span.at-fault", ["wants “the lock”"]);
    await inView(page, ".span.loop, .fairness");
    await page.click(".span.loop");
    await mentions(page, 'li[aria-current="step"]', /^↻/);
  },
);

pageTest(
  "linearizability shows the calls on a time line",
  "verify tests/browser/programs/linearizability.hs",
  async (page) => {
    const calls = await texts(page, ".span");
    assert.equal(calls.length, 3);
    assert.ok(new Set(calls).size < 3 && calls.every((call) => /^Next → \d$/.test(call)), calls.join());
    await inView(page, ".span");
  },
);

pageTest("a race shows both accesses", "verify --races examples/litmus/store-buffering.hs", async (page) => {
  await shows(page, ".culprit .badge", ["main", "child"]);
  await mentions(page, ".culprit", /line 1[478][^]*line 1[45]/);
  await inView(page, ".culprit");
});

pageTest(
  "a cycle on Arm marks the edge that need not be kept",
  "--model arm examples/litmus/load-buffering.hs",
  async (page) => {
    await mentions(page, ".edge.relaxed text", /po ✂/);
    await inView(page, ".excuse, .node");
  },
);

pageTest(
  "a condition that is never met shows the cycle that forbids it",
  "tests/browser/programs/barriers.litmus",
  async (page) => {
    await mentions(page, "#cycle h2", /forbids this cycle/);
    await mentions(page, ".edge text", /^.*barrier\nrf\n.*barrier\nfr$/);
    await inView(page, ".edge text");
  },
);
