// Opening and downloading files.

import { html } from "../viewer/dom.js";
import { MOST_SOURCE_BYTES } from "./work.js";

/**
 * It throws an error whose message is a clause for the user.
 * @param {File} file
 */
export async function textOf(file) {
  if (file.size > MOST_SOURCE_BYTES) throw new Error("it is larger than 1 MiB");
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[String(bytes.subarray(0, 2))] ?? "utf-8";
  let text;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    // An old editor on Windows saves a comment's accents like this.
    text = new TextDecoder("windows-1252").decode(bytes);
  }
  if (text.includes("\0")) throw new Error("it is not text");
  return text.replace(/\r\n?/g, "\n");
}

/** @type {(name: string, text: string) => void} */
export const download = (name, text) => {
  const address = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  html("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
};
