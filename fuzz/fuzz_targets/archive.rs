//! Any bytes, as a `.tar.gz` or a `.tar`.
#![no_main]

use heddle_compile::Files;
use std::path::Path;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(files) = heddle_project::archive::unpack(bytes) {
        files.list(Path::new("")).iter().for_each(|name| assert!(files.kind(name).is_some(), "{name:?}"));
    }
});
