//! The `heddle` binary: the commands, and the library that `build.rs` compiled.

use std::process::ExitCode;
use std::thread::Builder;

static LIBRARY_IMAGE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/library.image"));

fn main() -> ExitCode {
    // The compiler recurses as deeply as a program nests, which takes more stack than a main thread has.
    let start =
        |bytes| Builder::new().name("heddle".into()).stack_size(bytes).spawn(|| heddle_cli::main(LIBRARY_IMAGE));
    // Where memory or address space is tight, a smaller stack still serves ordinary programs.
    match [1, 4, 16].into_iter().find_map(|divisor| start(heddle_cli::STACK_BYTES / divisor).ok()) {
        Some(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        None => heddle_cli::main(LIBRARY_IMAGE),
    }
}
