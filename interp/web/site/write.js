// Writes the playground's files: `node write.js DIR CARGO_MESSAGES [--book]`. `interp/web/build` calls it.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { examplesIn } from "./examples.js";

const web = resolve(import.meta.dirname, "..");
const [folder, log, book] = process.argv.slice(2);

const messages = readFileSync(log, "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
const engine = messages.findLast(({ target }) => target?.name === "heddle_web").filenames[0];
const { out_dir } = messages.find((message) => /heddle-\w{16}.out$/.test(message.out_dir));
const library = join(out_dir, "library.image");

/** @type {(entry: string, site?: object) => { text: string, inputs: string[] }} */
const bundle = (entry, site = {}) => {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: web,
    entryPoints: [`playground/${entry}`],
    banner: { js: `"use strict";const SITE=${JSON.stringify(site)};` },
    bundle: true,
    minify: true,
    target: "es2022",
    write: false,
    metafile: true,
  });
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
};

/**
 * heddle's own, and that of each npm package in the page.
 * @param {string[]} inputs
 */
function licences(inputs) {
  const packages = new Set(inputs.flatMap((input) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(input)?.[1] ?? []));
  const notices = [...packages].sort().map((name) => {
    const home = join(web, "node_modules", name);
    const file = readdirSync(home).find((each) => /^licen[cs]e/i.test(each));
    return `${name}\n\n${file ? readFileSync(join(home, file), "utf8") : ""}`;
  });
  return [`heddle\n\n${readFileSync(join(web, "../../LICENSE-MIT"), "utf8")}`, ...notices].join("\n\n----\n\n");
}

const site = {
  worker: bundle("worker.js").text,
  examples: examplesIn(join(web, "../../examples")),
  hasBook: book === "--book",
};
const page = readFileSync(join(web, "playground/index.html"), "utf8");
const unversioned = bundle("main.js", site);
/** @type {Record<string, string | Uint8Array>} */
const files = {
  "playground.js": unversioned.text,
  "playground.css": bundle("playground.css").text,
  "engine.wasm.gz": gzipSync(readFileSync(engine)),
  "library.image.gz": gzipSync(readFileSync(library)),
};

// Each address carries the version, so that no cache can mix the files of two builds.
const version = Object.values(files)
  .reduce((hash, content) => hash.update(content), createHash("sha256").update(page))
  .digest("hex")
  .slice(0, 12);
const addresses = [...Object.keys(files).map((name) => `${name}?${version}`), "licences.txt"];
Object.assign(files, {
  "playground.js": bundle("main.js", { ...site, version }).text,
  "service-worker.js": bundle("service-worker.js", { version, files: addresses }).text,
  "index.html": page.replaceAll("VERSION", version),
  "licences.txt": licences(unversioned.inputs),
});

mkdirSync(folder, { recursive: true });
for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
