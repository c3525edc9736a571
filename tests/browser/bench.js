// The playground's targets: its size, its time from load to the first verdict, and its speed beside the command line.
// `tests/browser/run bench` builds the site and runs this.

import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { linkTo } from "../../interp/web/playground/share.js";
import { PROJECTOR, heddle, launch, root, serve, site } from "./harness.js";

const RUNS = Number(process.env.RUNS ?? 7);
const RING = join(root, "benches/programs/check/ring.hs");
const folder = join(site, "playground");
const [browser, host] = await Promise.all([launch(), serve(folder)]);

async function median(measure) {
  const results = [];
  while (results.length < RUNS) results.push(await measure());
  return results.sort((one, other) => one - other)[RUNS >> 1];
}

/** In a new profile, so nothing is cached. `window.verdicts` has the time at which each verdict appeared. */
async function opened(hash) {
  const page = await (await browser.newContext(PROJECTOR)).newPage();
  page.setDefaultTimeout(300_000);
  await page.addInitScript(() => {
    window.verdicts = [];
    const isVerdict = ({ target }) => target.id === "verdict" && target.textContent.startsWith("✗");
    new MutationObserver((changes) => changes.some(isVerdict) && window.verdicts.push(performance.now())).observe(
      document,
      { childList: true, subtree: true },
    );
  });
  await page.goto(host.address + hash);
  await page.waitForSelector("#schedule li");
  return page;
}

async function firstVerdict() {
  const page = await opened("");
  const milliseconds = await page.evaluate(() => window.verdicts[0]);
  await page.context().close();
  return milliseconds;
}

function natively() {
  const start = performance.now();
  const { stdout } = spawnSync(heddle, ["check", "--model", "tso", RING, "8"], { encoding: "utf8" });
  if (!stdout.includes("1 of 256 outcomes")) throw new Error(stdout);
  return performance.now() - start;
}

const megabytes =
  readdirSync(folder).reduce((sum, name) => sum + gzipSync(readFileSync(join(folder, name))).length, 0) / 1e6;
const load = await median(firstVerdict);
const page = await opened(await linkTo({ source: readFileSync(RING, "utf8"), model: "tso", arguments: "8" }));
const untilDrawn = [];
const inBrowser = await median(async () => {
  await page.waitForTimeout(1000);
  const clicked = await page.evaluate(() => {
    window.verdicts.length = 0;
    const now = performance.now();
    document.getElementById("check").click();
    return now;
  });
  await page.waitForSelector("body:not(.busy)");
  if (!(await page.textContent("#verdict")).includes("1 of 256 outcomes")) throw new Error("the verdict is wrong");
  const verdicts = await page.evaluate(() => window.verdicts);
  untilDrawn.push(verdicts.at(-1) - clicked);
  return verdicts[0] - clicked;
});
const native = await median(natively);

const results = [
  ["megabytes, compressed", megabytes, 8],
  ["seconds from load to the first verdict", load / 1000, 2],
  [
    `tso ring 8: ${inBrowser.toFixed(0)} ms from click to verdict, over ${native.toFixed(0)} ms natively`,
    inBrowser / native,
    3,
  ],
];
console.log(`Chromium ${browser.version()} on ${cpus().length} cores of ${cpus()[0].model}; medians of ${RUNS} runs.`);
for (const [what, value, most] of results)
  console.log(`${value.toFixed(2).padStart(6)}  at most ${most}: ${value <= most ? "met   " : "MISSED"}  ${what}`);
const drawn = await median(() => untilDrawn.pop());
console.log(
  `The schedules of tso ring 8, which the command line does not make, are drawn after ${drawn.toFixed(0)} ms.`,
);
process.exitCode = results.every(([, value, most]) => value <= most) ? 0 : 1;
await browser.close();
host.close();
