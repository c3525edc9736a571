//! A quick, seeded stand-in for the fuzzers: whatever a slip makes of an example, it runs or it gets a diagnostic.

use crate::harness::{Output, files_under, haskell_files, heddle, heddle_in, root, test_each};
use crate::mutate::mutated;
use std::path::Path;

/// `MUTANTS=1000` searches for longer.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("MUTANTS").map_or(usual, |count| count.parse().unwrap())
}

fn is_orderly(output: &Output) -> bool {
    match output.status {
        Some(2) => output.stderr.contains("Error: "),
        status => status.is_some() && !output.stderr.contains("internal error"),
    }
}

fn survives(file: &Path, command: &[&str], count: u64) -> Result<(), String> {
    let (folder, text) = (tempfile::tempdir().unwrap(), std::fs::read_to_string(file).unwrap());
    // A change to a comment would test nothing.
    let code: String = text.split_inclusive('\n').filter(|line| !line.starts_with("-- ")).collect();
    let name = file.file_name().unwrap().to_str().unwrap();
    for seed in seeds(count) {
        let mutant = mutated(&code, seed + 1000 * code.len() as u64);
        std::fs::write(folder.path().join(name), &mutant).unwrap();
        let output = heddle_in(folder.path(), &[command, &[name]].concat(), b"");
        if !is_orderly(&output) {
            return Err(format!("status {:?} and\n{}for\n{mutant}", output.status, output.stderr));
        }
    }
    Ok(())
}

/// Unlike `run`, this stops by itself when a change has made a program endless.
const CHECK: [&str; 9] = ["check", "--model", "tso", "--max-states", "300", "--timeout", "1", "--max-heap", "64M"];

#[test]
fn mutants_of_the_examples_are_checked_or_rejected() {
    let files = ["examples/litmus", "examples/algorithms"].into_iter().flat_map(haskell_files);
    test_each(files.collect(), |file| survives(file, &CHECK, 6));
}

#[test]
fn mutants_of_the_language_tests_are_compiled_or_rejected() {
    let files = ["tests/run/language", "tests/reject"].into_iter().flat_map(haskell_files);
    test_each(files.collect(), |file| survives(file, &["dump", "--bytecode"], 2));
}

#[test]
fn mutants_of_a_litmus_test_are_checked_or_rejected() {
    test_each(files_under("examples", &["litmus"]), |file| survives(file, &CHECK, 150));
}

#[test]
fn mutants_of_a_schedule_are_replayed_or_rejected() {
    let programs =
        [("tso", "examples/litmus/store-buffering.litmus"), ("atomic-free", "examples/parallel/one-spark.hs")];
    for (model, file) in programs {
        let report = heddle(&["check", "--json", "--max-states", "2000", "--model", model, file]).stdout;
        let report: serde_json::Value = serde_json::from_str(&report).unwrap();
        let schedule = report["outcomes"][0]["schedule"].as_str().unwrap();
        for mutant in seeds(40).map(|seed| mutated(schedule, seed)) {
            let output = heddle_in(root(), &["run", &format!("--replay={mutant}"), file], b"");
            assert!(is_orderly(&output) || output.stderr.starts_with("error: "), "{mutant}: {output:?}");
        }
    }
}

#[test]
fn mutants_of_a_session_leave_the_repl_running() {
    let session = std::fs::read_to_string(root().join("tests/repl/as-ghci/types.in")).unwrap();
    for seed in seeds(10) {
        let mutant = (0..40).fold(session.clone(), |text, change| mutated(&text, 40 * seed + change));
        let output = heddle_in(root(), &[""; 0], format!("{mutant}\n'!'\n").as_bytes());
        assert!(is_orderly(&output) && output.stdout.contains("'!'\n"), "{output:?} for\n{mutant}");
    }
}
