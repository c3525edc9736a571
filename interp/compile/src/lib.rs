//! The Core optimiser, the bytecode and the library image of heddle.
//!
//! A [`Session`] takes a user's files through the front end, the optimiser and [`codegen`] to a [`Compiled`].
//! [`library::build`] takes the library the same way, once, to an [`Image`].

pub mod bytecode;
pub mod codegen;
mod driver;
mod image;
pub mod library;
mod optimise;
pub mod print;
mod walk;

pub use driver::{
    CompileError, Compiled, Disk, FileKind, Files, InputKind, LoadError, LoadErrorKind, MemoryFiles, Options, Packages,
    Recorded, Session, Settings, SourceFile, Sources, module_file, package_of,
};
pub use image::Image;

/// The stack that a thread needs to compile, since the passes recurse as deeply as a program nests.
///
/// WebAssembly pays for all of its stack at once, and the browser's own, smaller one runs out first.
pub const STACK_BYTES: usize = if cfg!(target_family = "wasm") { 32 << 20 } else { 1 << 30 };
