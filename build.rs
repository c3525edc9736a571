//! Compiles `prelude/` to the image that the executable embeds.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::{self, ExitCode};
use std::{env, fs, io, panic, thread};

use heddle_compile::{STACK_BYTES, library};

const LIBRARY: &str = "prelude";
/// Set this to build the library with the optimiser off, to tell its faults from the library's own.
const UNOPTIMISED: &str = "HEDDLE_UNOPTIMISED_LIBRARY";
/// Set this to lint without waiting for the library. The executable is then of no use.
const SKIPPED: &str = "HEDDLE_NO_LIBRARY";

fn main() -> io::Result<ExitCode> {
    println!("cargo::rerun-if-changed={LIBRARY}");
    println!("cargo::rerun-if-env-changed={UNOPTIMISED}");
    println!("cargo::rerun-if-env-changed={SKIPPED}");
    // Workers wait for each other's modules, so one that panics must take the others with it.
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        report(panic);
        process::exit(101);
    }));
    thread::Builder::new().stack_size(STACK_BYTES).spawn(build_image)?.join().expect("a panic ends the process")
}

fn build_image() -> io::Result<ExitCode> {
    let output = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    if env::var_os(SKIPPED).is_some() {
        return fs::write(output.join("library.image"), []).map(|()| ExitCode::SUCCESS);
    }
    // This script holds the compiler, so its own bytes stand for the compiler's version.
    let mut compiler = DefaultHasher::new();
    fs::read(env::current_exe()?)?.hash(&mut compiler);
    let build = library::Build {
        folder: Path::new(LIBRARY),
        cache: &output.join("modules"),
        compiler: compiler.finish(),
        optimise: env::var_os(UNOPTIMISED).is_none(),
    };
    match library::build(&build) {
        Ok(image) => fs::write(output.join("library.image"), image).map(|()| ExitCode::SUCCESS),
        Err(errors) => {
            eprintln!("{}", errors.join("\n"));
            Ok(ExitCode::FAILURE)
        }
    }
}
