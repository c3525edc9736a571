// The engine, behind the interface of `src/boundary.rs`. It runs in a worker, and in Node.js for tests.

/** @import { EngineFiles, Job, Notice, Reply } from "./types.js" */

/** In the order of `Channel`. */
const CHANNELS = /** @type {const} */ (["reply", "stdout", "stderr", "progress", "preview", "panic"]);
const TOO_DEEP = "The program nests too deeply for the browser's stack. The command line has a larger one.";

/** A page that is not isolated has no `SharedArrayBuffer`, but may still wait on the buffer of a shared memory. */
function sleeper() {
  try {
    const word = new Int32Array(new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true }).buffer);
    Atomics.wait(word, 0, 0, 0);
    return (/** @type {number} */ milliseconds) => Atomics.wait(word, 0, 0, milliseconds);
  } catch {
    // The engine looks at the clock again after a sleep that ends early.
    return () => {};
  }
}

/** @type {(error: unknown, panic: string) => string} */
const explanation = (error, panic) => {
  if (/alloc|capacity overflow|memory/i.test(panic) || (!panic && /unreachable/.test(String(error)))) {
    return "The program needs more memory than the browser gives. The command line has more.";
  }
  if (panic) return `heddle has failed, through no fault of the program: ${panic}`;
  if (/stack|recursion|out of bounds/i.test(String(error))) {
    return TOO_DEEP;
  }
  return error instanceof Error ? error.message : String(error);
};

/**
 * @param {EngineFiles} files
 * @param {(notice: Notice) => void} tell
 * @param {() => void} [beforeSleep]
 */
function instantiate({ module, library }, tell, beforeSleep) {
  const sleep = sleeper();
  const decoders = CHANNELS.map(() => new TextDecoder("utf-8", { ignoreBOM: true }));
  const last = { reply: "", panic: "" };
  const host = {
    /** @type {(channel: number, start: number, length: number) => void} */
    send(channel, start, length) {
      const kind = CHANNELS[channel];
      const text = decoders[channel].decode(new Uint8Array(exports.memory.buffer, start >>> 0, length), {
        stream: true,
      });
      if (kind === "reply" || kind === "panic") last[kind] = text;
      else tell({ kind, text });
    },
    wall: () => Date.now(),
    monotonic: () => performance.now(),
    /** @param {number} milliseconds */
    sleep(milliseconds) {
      beforeSleep?.();
      sleep(milliseconds);
    },
  };
  const instance = new WebAssembly.Instance(module, { host });
  const exports =
    /** @type {{ memory: WebAssembly.Memory, inbox(length: number): number, start(): void, serve(): void }} */ (
      instance.exports
    );
  /** @param {Uint8Array} bytes */
  const post = (bytes) => {
    const start = exports.inbox(bytes.length) >>> 0;
    new Uint8Array(exports.memory.buffer).set(bytes, start);
  };
  post(new Uint8Array(library));
  exports.start();

  return {
    memoryBytes: () => exports.memory.buffer.byteLength,
    /** @type {(request: object) => Reply} */
    ask(request) {
      try {
        post(new TextEncoder().encode(JSON.stringify(request)));
        exports.serve();
        return JSON.parse(last.reply);
      } catch (error) {
        return { failure: explanation(error, last.panic), isFatal: true };
      }
    },
  };
}

/**
 * The optimiser recurses once for each statement of a `do` block, which can be too deep for a browser. Such a program
 * is compiled again without it, and has the same outcomes.
 * @param {EngineFiles} files
 * @param {(notice: Notice) => void} tell It may throw, which ends the request and the instance.
 * @param {() => void} [beforeSleep]
 */
export function startEngine(files, tell, beforeSleep) {
  let [hasPrinted, deepProgram] = [false, ""];
  /** @param {Notice} notice */
  const listen = (notice) => {
    hasPrinted ||= notice.kind === "stdout";
    tell(notice);
  };
  let instance = instantiate(files, listen, beforeSleep);

  /** @type {(request: { task: string, job?: Job, line?: string | null }) => Reply} */
  const ask = (request) => {
    const { task, job, line } = request;
    const program = JSON.stringify(job?.files);
    const isDeep = job && program === deepProgram;
    hasPrinted = false;
    const reply = instance.ask(
      isDeep ? { ...request, job: { ...job, options: { ...job.options, no_optimise: true } } } : request,
    );
    // A second try must not repeat a run's output, nor silently lose the REPL's definitions.
    const mayRepeat = task === "repl" ? line === null : !hasPrinted;
    if (isDeep || !mayRepeat || !("failure" in reply) || reply.failure !== TOO_DEEP || !job) return reply;
    [instance, deepProgram] = [instantiate(files, listen, beforeSleep), program];
    return ask(request);
  };
  return { ask, memoryBytes: () => instance.memoryBytes() };
}
