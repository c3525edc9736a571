//! The `heddle` binary: the commands, and the library that `build.rs` compiled.

use std::process::ExitCode;

static LIBRARY_IMAGE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/library.image"));

fn main() -> ExitCode {
    // The compiler recurses as deeply as a program nests, which takes more stack than a main thread has.
    let builder = std::thread::Builder::new().name("heddle".into()).stack_size(heddle_cli::STACK_BYTES);
    match builder.spawn(|| heddle_cli::main(LIBRARY_IMAGE)) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        // Under a tight limit on address space, the small stack still serves ordinary programs.
        Err(_) => heddle_cli::main(LIBRARY_IMAGE),
    }
}
