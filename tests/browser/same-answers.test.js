// Every example and checker case gives the same JSON in the WebAssembly build as on the command line.
// ONLY=word keeps the files whose path has the word.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { startEngine } from "../../interp/web/playground/instance.js";
import { heddle, root, site } from "./harness.js";

const CASES = ["examples", "tests/check", "tests/verify", "tests/arm"];
/** A search that is cut short by a count, unlike one that is cut short by time, ends alike on both. */
const MAX_STATES = 5000;
/** These are programs to time, far too large to search. They are run, as each `.stdout` there has it. */
const TO_RUN = /^examples\/dataflow\//;
/** These need real or simulated cores. */
const NEED_CORES = /^examples\/(many-core\/(?!three-messages)|parallel\/.*stress)/;

const built = (name) => gunzipSync(readFileSync(join(site, "playground", name)));
const engineFiles = { module: await WebAssembly.compile(built("engine.wasm.gz")), library: built("library.image.gz") };
let [engine, printed] = [null, ""];

function inWebAssembly(request) {
  engine ??= startEngine(engineFiles, ({ kind, text }) => kind === "stdout" && (printed += text));
  printed = "";
  const reply = engine.ask(request);
  if (reply.isFatal || engine.memoryBytes() > 1 << 30) engine = null;
  return reply;
}

const natively = (words, input) =>
  new Promise((resolve) => {
    const done = (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr });
    const { stdin } = execFile(heddle, words, { cwd: root, maxBuffer: 1 << 28 }, done);
    stdin.on("error", () => {}).end(input);
  });

const read = (path) => (existsSync(join(root, path)) ? readFileSync(join(root, path), "utf8") : "");

function jobFor(file, options) {
  const modules = readdirSync(join(root, dirname(file))).filter((name) => /^[A-Z].*\.hs$/.test(name));
  const paths = [file, ...modules.map((name) => join(dirname(file), name))];
  const files = Object.fromEntries(paths.map((path) => [path, read(path)]));
  return { files, input: read(file.replace(/\.\w+$/, ".stdin")), options: { file, ...options } };
}

async function compare(task, file, model) {
  const job = jobFor(file, { model, max_states: MAX_STATES });
  const flags = ["--json", `--max-states=${MAX_STATES}`, ...(model ? [`--model=${model}`] : [])];
  const expected = natively([task, ...flags, file], job.input);
  const [{ answer, failure }, { status, stdout, stderr }] = [inWebAssembly({ task, job }), await expected];
  if (status === 2) return assert.equal(failure, stderr);
  assert.deepEqual(
    { json: answer?.json ?? failure, status: answer?.status },
    { json: stdout, status },
    `${task} on ${model}`,
  );
}

const under = (folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => `${folder}/${name}`);
const programs = CASES.flatMap(under).filter(
  (path) => /\.(l?hs|litmus)$/.test(path) && !NEED_CORES.test(path) && path.includes(process.env.ONLY ?? ""),
);
assert.ok(programs.length > 0);

for (const file of programs.sort()) {
  test(file, async () => {
    if (TO_RUN.test(file)) {
      const { answer } = inWebAssembly({ task: "run", job: jobFor(file, {}) });
      return assert.deepEqual([answer, printed], [{ status: 0 }, (await natively(["run", file], "")).stdout]);
    }
    // A test for Arm or RISC-V has a model of its own. A program that never ends has no list of outcomes to check.
    const isEndless = /\bforever\b/.test(read(file)) || file.startsWith("tests/verify");
    if (isEndless) await compare("verify", file, undefined);
    else await compare("check", file, /^(AArch64|RISCV)/.test(read(file)) ? undefined : "all");
    if (file.endsWith(".litmus")) return;
    await compare("verify", file, "tso");
    if (/arm|examples\/litmus/.test(file)) await compare("check", file, "arm");
  });
}
