// The examples of the playground's menu, from `examples/`.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { words } from "../playground/work.js";

/** @import { Example, Work } from "../playground/types.js" */

/** These folders need real or simulated cores, or modules of their own. */
const LEFT_OUT = ["many-core", "parallel", "grading"];
/** @type {Record<string, string | undefined>} */
const GROUPS = { litmus: "Litmus tests", algorithms: "Algorithms", dataflow: "Dataflow" };
const FIRST = ["store-buffering.hs", "store-buffering.litmus", "message-passing.hs"];
const FIELDS = new Map([
  ["--model", "model"],
  ["--fences", "fences"],
  ["--delays", "delays"],
  ["--entry", "entry"],
  ["--seed", "seed"],
  ["--cores", "cores"],
  ["-j", "cores"],
]);

/**
 * What the playground can take from a command line, with the path of its file.
 * @param {string} line
 * @returns {(Partial<Work> & { path: string }) | null}
 */
export function workOfCommand(line) {
  const [program, command, ...rest] = words(line.split(/ {2,}| 2>| \|/)[0]);
  const at = rest.findIndex((word) => /\.(l?hs|litmus)$/.test(word));
  if (program !== "heddle" || at < 0 || (command !== "check" && command !== "verify" && command !== "run")) return null;
  const flags = rest.slice(0, at);
  return {
    ...Object.fromEntries(
      flags.flatMap((flag, index) => (FIELDS.has(flag) ? [[FIELDS.get(flag), flags[index + 1]]] : [])),
    ),
    path: rest[at],
    command: flags.includes("--suggest-fences") ? "suggest" : command,
    races: flags.includes("--races"),
    // A word in capitals stands for an argument that may be left out.
    arguments: rest
      .slice(at + 1)
      .filter((word) => !/^[A-Z_]+$/.test(word))
      .join(" "),
  };
}

/** @type {(folder: string, source: string) => Partial<Work>} */
const usualOptions = (folder, source) => {
  if (folder === "dataflow") return { command: "run" };
  if (/^(AArch64|RISCV)/.test(source)) return {};
  return /\bforever\b|Test\.Heddle/.test(source) ? { command: "verify", model: "tso" } : { model: "all" };
};

/**
 * An example opens with a command of its comment: the first on a weak machine, which shows the surprise.
 * @type {(folder: string, file: string, source: string) => Example}
 */
const exampleOf = (folder, file, source) => {
  const comment = [...source.matchAll(/^--(?: \|)? ?(.*)$/gm)].map((match) => match[1].trim());
  const commands = comment.flatMap((line) => workOfCommand(line) ?? []).filter(({ path }) => path.endsWith(file));
  const shown =
    commands.find(({ model }) => model && !model.startsWith("sc") && model !== "atomic-free") ?? commands.at(0);
  const { path: _, cores: _cores, ...options } = shown ?? { path: "", cores: "", ...usualOptions(folder, source) };
  const text = file.endsWith(".litmus")
    ? (/(?:"|\(\* *)([^]*?)(?:"| *\*\))/.exec(source)?.[1].replace(/\s+/g, " ") ?? "")
    : comment.join(" ");
  // A title alone says too little, so a short first sentence brings the second along.
  const summary = /^.{45,}?[.?](?= |$)/.exec(text)?.[0] ?? text;
  return {
    group: GROUPS[folder] ?? folder[0].toUpperCase() + folder.slice(1),
    summary: summary.split(/ heddle (?:check|run|verify)| Try:/)[0],
    // The playground has buttons in place of those commands.
    work: { ...options, file, source: source.replace(/^--\n(?:-- +heddle .*\n)+/m, "") },
  };
};

/** @type {(order: string[]) => (one: string, other: string) => number} */
const by = (order) => (one, other) => {
  const [first, second] = [one, other].map((name) => (order.includes(name) ? order.indexOf(name) : order.length));
  return first - second || one.replace(/\.\w+$/, "").localeCompare(other.replace(/\.\w+$/, ""), "en");
};

/**
 * The first is the one that the playground opens on.
 * @param {string} root
 */
export function examplesIn(root) {
  const folders = readdirSync(root, { withFileTypes: true }).filter(
    (entry) => entry.isDirectory() && !LEFT_OUT.includes(entry.name),
  );
  return folders
    .map(({ name }) => name)
    .sort(by(["litmus", "algorithms"]))
    .flatMap((folder) => {
      const files = readdirSync(join(root, folder))
        .filter((file) => /\.(hs|litmus)$/.test(file))
        .sort(by(FIRST));
      return files.map((file) => exampleOf(folder, file, readFileSync(join(root, folder, file), "utf8")));
    });
}
