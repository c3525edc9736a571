//! What the benchmarks share: measuring a process, finding the peers, and printing a table.

// Each benchmark compiles its own copy of this module, and uses only a part of it.
#![allow(dead_code, unused_imports)]

mod process;
mod table;

use std::path::{Path, PathBuf};
use std::process::Command;

pub use process::{Measurement, best_in_turns, best_of, measure};
pub use table::{Table, geometric_mean, megabytes, percent_more, ratio, seconds};

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The `heddle` that cargo has just built, or the one that `HEDDLE` names. It has no cache, so every run compiles.
pub fn heddle() -> Command {
    let mut command = Command::new(std::env::var_os("HEDDLE").unwrap_or_else(|| env!("CARGO_BIN_EXE_heddle").into()));
    command.env("HEDDLE_CACHE", "");
    command
}

/// The words after `cargo bench --bench NAME --`.
pub fn arguments() -> Vec<String> {
    std::env::args().skip(1).filter(|argument| argument != "--bench").collect()
}

pub fn is_installed(program: &str) -> bool {
    Command::new(program).arg("--version").output().is_ok_and(|output| output.status.success())
}

/// Compiles a program with `ghc -O` into the folder `build`, and gives the executable.
pub fn compile_with_ghc(source: &Path, flags: &[&str], build: &Path) -> Result<PathBuf, String> {
    let executable = build.join("program");
    let mut ghc = Command::new("ghc");
    ghc.args(["-O", "-v0", "-w"]).args(flags).arg(format!("-i{}", source.parent().unwrap_or(root()).display()));
    measure(ghc.arg("-outputdir").arg(build).arg("-o").arg(&executable).arg(source), b"").map(|_| executable)
}
