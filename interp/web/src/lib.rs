//! The engine as WebAssembly, for the playground.
