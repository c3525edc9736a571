//! The engine as WebAssembly, for the playground. A request and its reply are JSON; `playground/types.d.ts` has both.

mod boundary;
mod host;
mod job;
mod server;
mod walk;
