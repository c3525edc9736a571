//! Any bytes, as a `.hs` file, a `.lhs` file and an input of the REPL. An error must point into the text.
#![no_main]

use heddle_syntax::{Excerpt, Extensions, FileId, Options, SyntaxError, decode, parse_input, parse_module};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode(bytes) else { return };
    let inspect = |error: SyntaxError| assert!(text.get(error.span.range()).is_some(), "{error} at {:?}", error.span);
    for literate in [false, true] {
        parse_module(&text, FileId(0), &Options { literate, ..Options::default() }).err().map(inspect);
    }
    parse_input(Excerpt::alone(&text), Extensions::default()).err().map(inspect);
});
