// The engine as the page sees it: a worker that answers one request at a time, and can always be stopped.

/** @import { EngineFiles, Notice, Tasks } from "./types.js" */

/** WebAssembly's memory never shrinks, so a worker that has grown past this makes way for a new one. */
const MOST_IDLE_BYTES = 400 << 20;

/** A request ended with no answer. Its message is for the user. */
export class Failure extends Error {}
/** The user, or a later request, stopped this one. */
export class Stopped extends Error {}

/**
 * The large files are stored compressed, as a static host may not compress them. Another may already have undone that.
 * @param {string} name
 */
async function download(name) {
  const response = await fetch(`${name}?${SITE.version}`);
  if (!response.ok) throw new Error(`${name}: ${response.status} ${response.statusText}`);
  const bytes = await response.arrayBuffer();
  if (new DataView(bytes).getUint16(0) !== 0x1f8b) return bytes;
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/** @type {Promise<EngineFiles> | undefined} */
let loading;

export function engineFiles() {
  loading ??= Promise.all([download("engine.wasm.gz").then(WebAssembly.compile), download("library.image.gz")]).then(
    ([module, library]) => ({ module, library }),
    (error) => {
      loading = undefined;
      throw new Failure(`The engine could not be loaded: ${error.message}`);
    },
  );
  return loading;
}

// The worker's code is part of the page, so that a new worker needs no network.
const WORKER_ADDRESS = URL.createObjectURL(new Blob([SITE.worker], { type: "text/javascript" }));

export class Engine {
  /** @type {Worker | null} */
  #worker = null;
  /** @type {((error: Error) => void) | null} */
  #abandon = null;

  get isBusy() {
    return this.#abandon !== null;
  }

  /**
   * Stops any request that is still under way.
   * @template {keyof Tasks} Task
   * @param {Task} task
   * @param {Tasks[Task][0]} details
   * @param {(notice: Notice) => void} [tell]
   * @returns {Promise<Tasks[Task][1]>}
   */
  ask(task, details, tell) {
    if (this.isBusy) this.stop();
    return new Promise((resolve, reject) => {
      this.#abandon = reject;
      const isCurrent = () => this.#abandon === reject;
      /** @param {EngineFiles} files */
      const send = (files) => {
        const isNew = !this.#worker;
        const worker = (this.#worker ??= new Worker(WORKER_ADDRESS));
        worker.onerror = ({ message }) =>
          this.stop(new Failure(`The engine has failed: ${message ?? "its worker cannot start"}`));
        worker.onmessage = ({ data: { notices, reply, memoryBytes } }) => {
          if (!isCurrent()) return;
          if (notices) return notices.forEach((/** @type {Notice} */ notice) => tell?.(notice));
          this.#abandon = null;
          const holdsSession = task === "repl" || task === "complete";
          if (reply.isFatal || (memoryBytes > MOST_IDLE_BYTES && !holdsSession)) this.stop();
          if ("failure" in reply) reject(new Failure(reply.failure, { cause: reply.isFatal && "fatal" }));
          else resolve(reply.answer);
        };
        worker.postMessage({ request: { task, ...details }, files: isNew && files });
      };
      engineFiles()
        .then((files) => isCurrent() && send(files))
        .catch((error) => isCurrent() && this.stop(error));
    });
  }

  /** Ends the worker, which needs no help from the program in it. */
  stop(reason = new Stopped()) {
    this.#worker?.terminate();
    this.#abandon?.(reason);
    [this.#worker, this.#abandon] = [null, null];
  }
}
