// The inverse of `packed` in lib.rs.

/**
 * Equal values come out as one object, so nothing may change them.
 * @param {string} text
 * @returns {unknown}
 */
export function unpacked(text) {
  /** @type {unknown[]} */
  const values = [];
  for (const entry of JSON.parse(text)) {
    if (Array.isArray(entry)) values.push(entry.map((place) => values[place]));
    else if (entry === null || typeof entry !== "object") values.push(entry);
    else values.push(Object.fromEntries(Object.entries(entry).map(([key, place]) => [key, values[place]])));
  }
  return values.at(-1);
}
