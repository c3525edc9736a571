// Tests of the pages that `--html` writes.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { heddle, inProfile, launch, root } from "./harness.js";

const browser = await launch();
const folder = mkdtempSync(join(tmpdir(), "heddle-pages-"));
after(() => browser.close().then(() => rmSync(folder, { recursive: true })));

export const STORE_BUFFERING = "--model tso examples/litmus/store-buffering.hs";

/** A test of the page for these arguments of `check`, or of `verify` if they start with that. */
export function pageTest(name, line, body, settings = {}) {
  test(name, async () => {
    const path = join(folder, `${name.replaceAll(/\W+/g, "-")}.html`);
    const [command, ...words] = (line.startsWith("verify ") ? line : `check ${line}`).split(" ");
    const { status, stderr } = spawnSync(heddle, [command, "--html", path, ...words], { cwd: root });
    assert.ok([0, 1, 3].includes(status), `heddle ended with ${status}: ${stderr}`);
    const home = pathToFileURL(path).href;
    await inProfile(browser, { name, home, settings: { offline: true, ...settings } }, async (page) => {
      await page.goto(home);
      await body(page, path);
    });
  });
}
