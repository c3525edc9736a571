//! The programs of `tests/verify`, each with comments such as `-- verify --model tso => exception`.
//!
//! After the arrow stands `none`, for a complete search with no fault; the kinds of fault of which one must be found,
//! as in `stuck|livelock`; `sampled`; or a JSON list of every outcome, each a text or a text and an ending.

use crate::harness::{beside, haskell_files, heddle_in, root, test_each};
use serde_json::{Value, json};
use std::path::Path;

fn expect(file: &Path, words: &str, wanted: &str) -> Result<(), String> {
    let (stdin, path) = (beside(file, "stdin").unwrap_or_default(), file.to_str().unwrap());
    let run = |words: &[&str]| heddle_in(root(), &[words, &[path]].concat(), stdin.as_bytes());
    let output = run(&Vec::from_iter(words.split(' ').chain(["--json"])));
    let report: Value = output.stdout.parse().map_err(|_| format!("{words}: {output:?}"))?;
    let faults = report["faults"].as_array().cloned().unwrap_or_default();
    let is_right = match wanted {
        "none" => output.status == Some(0) && faults.is_empty() && report["complete"] == true,
        "sampled" => output.status == Some(3) && faults.is_empty() && report["sampled"] == true,
        _ if wanted.starts_with('[') => {
            let as_pair = |it: Value| if it.is_string() { json!([it, "exit 0"]) } else { it }.to_string();
            let mut wanted =
                Vec::from_iter(serde_json::from_str::<Vec<Value>>(wanted).unwrap().into_iter().map(as_pair));
            let outcomes = report["outcomes"].as_array().unwrap().iter();
            let mut found = Vec::from_iter(outcomes.map(|it| json!([it["stdout"], it["ending"]]).to_string()));
            wanted.sort();
            found.sort();
            found == wanted && report["complete"] != false
        }
        _ => {
            let is_wanted = |fault: &Value| wanted.split('|').any(|kind| fault["kind"] == kind);
            let replays = |fault: &Value| {
                let Some(schedule) = fault["schedule"].as_str() else { return fault["kind"] == "unreached" };
                let replayed = run(&["run", "--replay", schedule]);
                replayed.status == Some(1) && replayed.stderr.contains(fault["kind"].as_str().unwrap())
            };
            output.status == Some(1) && !faults.is_empty() && faults.iter().all(|it| is_wanted(it) && replays(it))
        }
    };
    if is_right { Ok(()) } else { Err(format!("{words} should give {wanted}: {report}")) }
}

#[test]
fn each_program_gets_the_verdicts_that_it_states() {
    test_each(haskell_files("tests/verify"), |file| {
        let text = std::fs::read_to_string(file).unwrap();
        let expectations = Vec::from_iter(text.lines().filter_map(|line| line.strip_prefix("-- ")?.split_once(" => ")));
        assert!(!expectations.is_empty(), "{} expects nothing", file.display());
        expectations.into_iter().try_for_each(|(words, wanted)| expect(file, words, wanted))
    });
}

/// GHC tells `main` that nothing reaches it, and the program prints "told".
#[test]
fn a_main_that_would_be_told_and_end_well_is_no_livelock() {
    let program = "import Control.Concurrent\nimport Control.Exception\nimport Control.Monad\n\
        main = forkIO (forever (threadDelay 1)) >> (newEmptyMVar >>= takeMVar) `catch` \\BlockedIndefinitelyOnMVar -> putStrLn \"told\"";
    for command in ["check", "verify"] {
        let output = crate::harness::heddle_on(program, &[command]);
        assert!(output.status == Some(3) && output.stdout.contains("BlockedIndefinitely"), "{output:?}");
    }
}
