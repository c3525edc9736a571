// A Web Worker with one instance of the engine. Each message is a request, and the first has the engine's files.

import { startEngine } from "./instance.js";

/** @import { Notice } from "./types.js" */

const MOST_OUTPUT = 1_000_000;
/** More messages than this in a tenth of a second would keep the page too busy to see a click on Stop. */
const MOST_MESSAGES = 20;

/** @type {Notice[]} */
let held = [];
let [printed, messages, tenth] = [0, 0, 0];

function flush() {
  if (held.length) postMessage({ notices: held });
  held = [];
}

/** @param {Notice} notice */
function tell(notice) {
  const isOutput = notice.kind === "stdout" || notice.kind === "stderr";
  const previous = held.at(-1);
  const text = notice.text.slice(0, MOST_OUTPUT - printed);
  if (previous?.kind !== notice.kind) held.push({ ...notice, text });
  else previous.text = isOutput ? previous.text + text : text;
  if (isOutput) printed += notice.text.length;
  if (printed > MOST_OUTPUT) throw new Error("The program was stopped after it had printed a million characters.");
  const now = Math.floor(performance.now() / 100);
  if (now !== tenth) [tenth, messages] = [now, 0];
  if (++messages <= MOST_MESSAGES) flush();
}

/** @type {ReturnType<typeof startEngine> | undefined} */
let engine;

addEventListener("message", ({ data: { files, request } }) => {
  try {
    engine ??= startEngine(files, tell, flush);
  } catch (error) {
    return postMessage({ reply: { failure: `The engine cannot start in this browser: ${error}`, isFatal: true } });
  }
  printed = 0;
  const reply = engine.ask(request);
  flush();
  postMessage({ reply, memoryBytes: engine.memoryBytes() });
});
