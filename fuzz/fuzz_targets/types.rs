//! Any module that parses is rejected with an explanation, or else compiles all the way to bytecode.
//!
//! libFuzzer's own mutations seldom parse, so most are made here, a word or a line at a time.
#![no_main]

#[path = "../../tests/suite/mutate.rs"]
mod mutate;

use heddle_compile::{CompileError, Image, Options, Session};
use heddle_syntax::parse_module;
use heddle_types::Error;
use heddle_types::core::Name;
use libfuzzer_sys::{Corpus, fuzz_mutator, fuzz_target, fuzzer_mutate};
use std::path::Path;

thread_local!(static IMAGE: Image = Image::new(library_image().leak()));

/// The library, as the latest `cargo build --release` of heddle compiled it.
fn library_image() -> Vec<u8> {
    let builds = Path::new(env!("CARGO_MANIFEST_DIR")).join("../target/release/build").read_dir();
    let images = builds.into_iter().flatten().flatten().map(|build| build.path().join("out/library.image"));
    let latest = images.filter(|image| image.is_file()).max_by_key(|image| image.metadata().unwrap().modified().unwrap());
    std::fs::read(latest.expect("run `cargo build --release` first")).unwrap()
}

fn compile(text: &str) -> Corpus {
    let mut session = Session::new(IMAGE.with(Image::clone), Options::default());
    let file = session.sources_mut().add("Fuzz.hs".into(), text.to_owned());
    let Ok(module) = parse_module(text, file, &Default::default()) else { return Corpus::Reject };
    let compiled = session.add_module(&module).and_then(|interface| {
        let mut names = interface.declarations.values.keys().map(|&name| Name { module: interface.module, name });
        names.try_for_each(|name| session.program(name).map(drop))
    });
    for error in compiled.err().unwrap_or_default() {
        let message = match error {
            CompileError::Syntax(error) => error.to_string(),
            CompileError::Load(error) => error.to_string(),
            CompileError::Check(Error::Name(error)) => error.to_string() + &error.help().concat(),
            CompileError::Check(Error::Type(error)) => error.explain().message,
        };
        assert!(!message.is_empty());
    }
    Corpus::Keep
}

fuzz_target!(|text: &str| -> Corpus { compile(text) });

fuzz_mutator!(|bytes: &mut [u8], size: usize, most: usize, seed: u32| {
    match std::str::from_utf8(&bytes[..size]).map(|text| mutate::mutated(text, seed.into())) {
        Ok(text) if seed % 8 != 0 && text.len() <= most.min(bytes.len()) => {
            bytes[..text.len()].copy_from_slice(text.as_bytes());
            text.len()
        }
        _ => fuzzer_mutate(bytes, size, most),
    }
});
