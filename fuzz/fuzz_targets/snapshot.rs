//! Any text, as a `NAME.outcomes` file. One that parses must survive being printed.
#![no_main]

use heddle_engine::snapshot::Snapshot;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(snapshot) = text.parse::<Snapshot>() else { return };
    assert_eq!(snapshot.to_string().parse(), Ok(snapshot));
});
