// Keeps the site, so that it loads offline. The page itself is asked for afresh, and names the version of all the rest.

/** The types of a service worker cannot stand beside those of a page, so the few that are needed are spelt out. */
const scope =
  /** @type {{ registration: { scope: string }, skipWaiting(): Promise<void>, clients: { claim(): Promise<void> } }} */ (
    /** @type {unknown} */ (self)
  );
/** @typedef {Event & { request: Request, waitUntil(work: Promise<unknown>): void, respondWith(response: Promise<Response>): void }} WorkerEvent */

/** Several playgrounds may share a host. */
const PREFIX = `heddle ${scope.registration.scope} `;
const CACHE = PREFIX + SITE.version;
/** How long a poor connection may keep the page waiting, before the kept one is shown. */
const PATIENCE_MILLISECONDS = 4000;

/** @type {(name: string, listener: (event: WorkerEvent) => void) => void} */
const on = (name, listener) => addEventListener(name, (event) => listener(/** @type {WorkerEvent} */ (event)));

async function install() {
  const cache = await caches.open(CACHE);
  await cache.addAll([new Request("./", { cache: "no-cache" }), ...SITE.files]);
  await scope.skipWaiting();
}

async function activate() {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all([...outdated.map((name) => caches.delete(name)), scope.clients.claim()]);
}

/** @param {Request} request */
async function answer(request) {
  const isPage = ["", "index.html"].some((name) => request.url.split(/[?#]/)[0] === scope.registration.scope + name);
  const kept = await caches.match(isPage ? "./" : request, { cacheName: CACHE });
  if (!kept) return fetch(request);
  if (!isPage) return kept;
  const fresh = fetch(request).then(
    (response) => (response.status >= 400 ? kept : response),
    () => kept,
  );
  return Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, kept))]);
}

on("install", (event) => event.waitUntil(install()));
on("activate", (event) => event.waitUntil(activate()));
on("fetch", (event) => event.respondWith(answer(event.request)));
