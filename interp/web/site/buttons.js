// A preprocessor for mdBook. It puts a button that opens the playground below each program of the course, and below
// each transcript, with the program as it then stands and the transcript's options.

import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { text } from "node:stream/consumers";
import { linkTo } from "../playground/share.js";
import { workOfCommand } from "./examples.js";

/** @import { Work } from "../playground/types.js" */
/** @typedef {{ Chapter?: { path: string | null, content: string, sub_items: Item[] } }} Item */

const BLOCK = /^```(\w+)(?: file=(\S+))?\n([^]*?)^```$/gm;

/**
 * Applies a `diff` block: hunks between `@@` lines, in which each line starts with `-`, `+` or a space.
 * @type {(source: string, diff: string) => string}
 */
const patched = (source, diff) =>
  diff.split(/^@@.*\n/m).reduce((before, hunk) => {
    /** @param {string} dropped */
    const side = (dropped) =>
      hunk
        .split(/(?<=\n)/)
        .filter((line) => !line.startsWith(dropped))
        .map((line) => line.replace(/^[-+ ]/, ""))
        .join("");
    if (!before.includes(side("+"))) throw new Error(`a hunk does not apply:\n${hunk}`);
    return before.replace(side("+"), () => side("-"));
  }, source);

/**
 * The commands that the playground can repeat: real and simulated cores need the command line.
 * @param {string} lines
 */
const commandsIn = (lines) =>
  lines
    .split("\n")
    .flatMap((line) => workOfCommand(line.replace(/^\$ /, "")) ?? [])
    .filter(({ model, cores, command }) => model !== "atomic-free" && !(cores && command === "run"));

/** @type {(page: string, path: string, root: string) => Promise<string>} */
async function withButtons(page, path, root) {
  /** @type {Map<string, string>} */
  const saved = new Map();
  /** @param {string} file */
  const sourceOf = (file) =>
    saved.get(file) ?? (existsSync(join(root, file)) ? readFileSync(join(root, file), "utf8") : undefined);
  /** @type {(file: string, source: string, options: Partial<Work>) => Promise<string>} */
  const link = async (file, source, options) => {
    const address = `${"../".repeat(path.split("/").length - 1)}playground/index.html${await linkTo({ ...options, file: basename(file), source })}`;
    return `<a class="playground-button" href="${address}">Open ${basename(file)} in the playground</a>`;
  };
  let [result, copied] = ["", 0];
  for (const { 0: whole, 1: kind, 2: name, 3: body, index } of page.matchAll(BLOCK)) {
    const links = [];
    if (name) saved.set(name, kind === "diff" ? patched(sourceOf(name) ?? "", body) : body);
    if (kind === "console") {
      const firsts = commandsIn(body).filter(
        ({ path: file }, at, all) => all.findIndex((other) => other.path === file) === at,
      );
      for (const { path: file, ...options } of firsts) {
        const source = sourceOf(file);
        if (source) links.push(await link(file, source, options));
      }
    } else if (
      kind !== "diff" &&
      (name ? /\.(l?hs|litmus)$/.test(name) : kind === "haskell" && /^main\b/m.test(body))
    ) {
      // The reader is still to predict the outcomes, so the program opens with no verdict.
      const later = commandsIn(page.slice(index)).find(({ path: file }) =>
        name ? file === name : sourceOf(file)?.includes(body.trim()),
      );
      const { path: file = name ?? "Main.hs", ...options } = later ?? {};
      links.push(await link(file, body, { ...options, command: later && later.command !== "run" ? "step" : "run" }));
    }
    result += page.slice(copied, index + whole.length) + (links.length ? `\n\n<p>${links.join(" ")}</p>\n` : "");
    copied = index + whole.length;
  }
  return result + page.slice(copied);
}

/** @type {(items: Item[], root: string) => Promise<void>} */
async function visit(items, root) {
  for (const { Chapter: chapter } of items) {
    if (chapter?.path && /^(course\/|introduction)/.test(chapter.path))
      chapter.content = await withButtons(chapter.content, chapter.path, root);
    await visit(chapter?.sub_items ?? [], root);
  }
}

if (process.argv[2] !== "supports") {
  const [context, book] = JSON.parse(await text(process.stdin));
  await visit(book.items ?? book.sections, join(context.root, ".."));
  process.stdout.write(JSON.stringify(book));
}
