//! Each `tests/run/**/NAME.hs` that has a `NAME.stdout` prints exactly that. It may also have a `.stdin`, `.args` and
//! `.exit`. A file with no `.stdout` is a module that another imports.

use crate::harness::{beside, command, finish, haskell_files, test_each};
use std::path::{Path, PathBuf};

/// Collecting at every chance costs about the square of a program's size, so only small ones are run that way.
const MOST_STRESSED_BYTES: u64 = 4_000_000;

fn programs() -> Vec<PathBuf> {
    haskell_files("tests/run").into_iter().filter(|file| file.with_extension("stdout").exists()).collect()
}

/// Runs a program in a fresh folder, and gives the bytes that it allocated.
fn run(file: &Path, options: &str) -> Result<u64, String> {
    let (folder, elsewhere) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let stats = elsewhere.path().join("stats.json");
    let [stdin, arguments, stdout] = ["stdin", "args", "stdout"].map(|kind| beside(file, kind).unwrap_or_default());
    let words = ["run", "--stats-json", stats.to_str().unwrap()]
        .into_iter()
        .chain(options.split_whitespace())
        .chain(file.to_str());
    let words = words.chain(arguments.split_whitespace());
    // Several tests run one program at once, and each may take the name of a temporary file that another has removed.
    let output = finish(command().current_dir(&folder).env("TMPDIR", elsewhere.path()).args(words), stdin.as_bytes());
    let mode = if options.is_empty() { "by default" } else { options };
    let status = beside(file, "exit").map_or(0, |text| text.trim().parse().unwrap());
    if output.status != Some(status) {
        return Err(format!("{mode}, the status is {:?}, not {status}\n{}", output.status, output.stderr));
    }
    if output.stdout != stdout {
        let line =
            output.stdout.split('\n').zip(stdout.split('\n')).take_while(|(found, wanted)| found == wanted).count();
        let [found, wanted] = [&output.stdout, &stdout].map(|text| text.split('\n').nth(line));
        return Err(format!("{mode}, line {} is {found:?}, not {wanted:?}", line + 1));
    }
    let stats: serde_json::Value = serde_json::from_slice(&std::fs::read(stats).unwrap()).unwrap();
    Ok(stats["allocated_bytes"].as_u64().unwrap())
}

#[test]
fn programs_print_what_ghc_prints_even_under_collector_stress() {
    test_each(programs(), |file| {
        if run(file, "")? <= MOST_STRESSED_BYTES {
            run(file, "--stress-collector")?;
        }
        Ok(())
    });
}

#[test]
fn programs_print_the_same_without_the_optimiser() {
    test_each(programs(), |file| run(file, "--no-optimise").map(drop));
}

/// Compiling everything is slow, so a large program is run that way only once.
#[test]
fn programs_print_the_same_as_bytecode_and_as_machine_code() {
    test_each(programs(), |file| {
        let is_small = run(file, "--native off")? <= MOST_STRESSED_BYTES;
        // What a program with threads prints may rest on the order in which one core runs them.
        let has_threads = std::fs::read_to_string(file).unwrap().contains("Control.Concurrent");
        let settings: &[&str] = match (is_small, has_threads) {
            (true, false) => &["--stress-collector", "-j 2"],
            (true, true) => &["--stress-collector", ""],
            (false, _) => &[""],
        };
        settings.iter().try_for_each(|setting| run(file, &format!("--native all {setting}")).map(drop))
    });
}
