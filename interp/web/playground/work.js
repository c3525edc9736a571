// A program with its options: what a draft and a share link store, and what the engine is asked about.

/** @import { Job, Work } from "./types.js" */

export const MOST_SOURCE_BYTES = 1 << 20;
const COMMANDS = ["check", "verify", "suggest", "run", "step"];

/** @type {Work} */
export const BLANK = {
  file: "Main.hs",
  source: "",
  model: "",
  fences: "",
  delays: "",
  arguments: "",
  input: "",
  entry: "",
  seed: "",
  cores: "",
  timeout: "30",
  races: false,
  command: "check",
  address: "",
  choices: [],
};

/**
 * Checks what was stored. A key that is missing takes its default, and one that is unknown is ignored.
 * @param {unknown} stored
 * @returns {Work}
 */
export function workOf(stored) {
  if (!(stored instanceof Object) || !("source" in stored)) throw new Error("it holds no program");
  /** @type {Record<string, unknown>} */
  const given = { ...stored };
  const entries = Object.entries(BLANK).map(([key, blank]) => {
    const value = given[key] ?? blank;
    const fits = Array.isArray(blank)
      ? Array.isArray(value) && value.every((choice) => Number.isInteger(choice) && choice >= 0)
      : typeof value === typeof blank && (key !== "command" || COMMANDS.includes(String(value)));
    if (!fits) throw new Error(`its "${key}" makes no sense`);
    return [key, value];
  });
  return Object.fromEntries(entries);
}

/**
 * Splits at spaces, as a shell does. Quotes of either kind keep words together.
 * @param {string} line
 */
export function words(line) {
  const quoted = /"([^"]*)"|'([^']*)'/g;
  return (line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) => word.replace(quoted, "$1$2"));
}

/** @param {string} file */
export const isLitmus = (file) => file.toLowerCase().endsWith(".litmus");

/**
 * @param {Work} work
 * @returns {Job}
 */
export function jobOf(work) {
  const { file, model, fences, delays, entry, seed, cores, timeout } = work;
  const chosen = Object.entries({ model, fences, delays, entry, seed, cores, timeout }).filter(([, value]) =>
    value.trim(),
  );
  const options = { file, arguments: words(work.arguments), races: work.races, ...Object.fromEntries(chosen) };
  return { files: { [file]: work.source }, input: work.input, options };
}
