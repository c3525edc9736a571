// Share links. The format is stored, so a `v1` link must open in every later release.
//
// `#v1=DATA`: DATA is a `Work` as JSON in UTF-8, compressed with zlib, in base64url without padding.

import { BLANK, MOST_SOURCE_BYTES, workOf } from "./work.js";

/** @import { Work } from "./types.js" */

const MOST_BYTES = 8 * MOST_SOURCE_BYTES;

/**
 * The part of a link from its `#`.
 * @param {Partial<Work>} work
 */
export async function linkTo(work) {
  const json = JSON.stringify({ ...BLANK, ...work });
  const compressed = new Response(new Blob([json]).stream().pipeThrough(new CompressionStream("deflate")));
  const base64 = btoa(
    Array.from(new Uint8Array(await compressed.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(""),
  );
  return `#v1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** @param {string} data */
async function inflated(data) {
  const bytes = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks = [];
  for (let length = 0; length <= MOST_BYTES;) {
    const { value } = await reader.read();
    if (!value) return JSON.parse(await new Blob(chunks).text());
    chunks.push(value);
    length += value.length;
  }
  throw new RangeError();
}

/**
 * It throws an error whose message is a clause for the user.
 * @param {string} hash
 */
export async function workAt(hash) {
  const [, version, data] = /^#v(\d+)=(.*)$/s.exec(hash) ?? [];
  if (!version) throw new Error("it is not a link that the playground made");
  if (version !== "1") throw new Error(`it is in format v${version}, which needs a newer playground`);
  const stored = await inflated(data).catch((error) => {
    throw new Error(
      error instanceof RangeError ? "it holds more than 8 MiB" : "it is damaged, or was cut short on its way",
    );
  });
  return workOf(stored);
}
