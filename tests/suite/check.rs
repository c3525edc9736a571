//! Each `tests/check/NAME.hs` has exactly the outcomes that `NAME.json` lists for each model. It may have a `.stdin`.

use crate::harness::{Output, beside, haskell_files, heddle_in, root, test_each};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// Pairs of an output and an ending.
pub type Outcomes = BTreeSet<(String, String)>;

/// Machines whose policy makes safe Haskell sequentially consistent. The first is the SC-Haskell theorem.
pub const FENCED: [&[&str]; 3] =
    [&[], &["--model", "pso", "--fences", "writes"], &["--model", "relaxed", "--fences", "all"]];

const UNOPTIMISED: [&str; 3] = ["--model", "tso", "--no-optimise"];
/// Unoptimised, its loops pile up frames that do work, so it has endless states and the search ends as incomplete.
const NEEDS_OPTIMISER: &str = "spin-without-tail-calls.hs";

pub fn require(holds: bool, complaint: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(complaint()) }
}

fn heddle_with_input(file: &Path, words: &[&[&str]]) -> Output {
    let words = [&words.concat()[..], &[file.to_str().unwrap()]].concat();
    heddle_in(root(), &words, beside(file, "stdin").unwrap_or_default().as_bytes())
}

/// The exit status, and each line of JSON.
pub fn reports(file: &Path, command: &str, options: &[&str]) -> Result<(Option<i32>, Vec<Value>), String> {
    let output = heddle_with_input(file, &[&[command, "--json"], options]);
    let lines: Vec<Value> = output.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    require(!lines.is_empty(), || format!("{command} {options:?} gave no JSON: {}", output.stderr))?;
    require(lines.iter().all(|line| line["complete"] != false), || format!("{options:?} is incomplete"))?;
    Ok((output.status, lines))
}

fn pair(outcome: &Value) -> (String, String) {
    (outcome["stdout"].as_str().unwrap().into(), outcome["ending"].as_str().unwrap().into())
}

fn entries(report: &Value) -> &[Value] {
    report["outcomes"].as_array().unwrap()
}

pub fn outcomes(report: &Value) -> Outcomes {
    entries(report).iter().map(pair).collect()
}

/// Replays some of a report's schedules, the non-sequential ones first.
pub fn replays_agree(file: &Path, report: &Value, how_many: usize) -> Result<(), String> {
    let mut entries = Vec::from_iter(entries(report));
    entries.sort_by_key(|entry| (entry["sc"] == true, entry["ending"] == "exit 0"));
    entries.into_iter().take(how_many).try_for_each(|entry| {
        let output = heddle_with_input(file, &[&["run", "--replay", entry["schedule"].as_str().unwrap()]]);
        let (stdout, ending) = pair(entry);
        let ends_alike = match ending.strip_prefix("exit ") {
            Some(status) => output.status == status.parse().ok(),
            None => output.status == Some(1) && output.stderr.contains(ending.trim_start_matches("exception: ")),
        };
        require(output.stdout == stdout && ends_alike, || format!("{entry} replays as {output:?}"))
    })
}

pub fn seeded_runs_are_listed(file: &Path, report: &Value) -> Result<(), String> {
    let runs = reports(file, "run", &["--model", report["model"].as_str().unwrap(), "--runs", "100", "--seed", "1"])?.1;
    let seen = outcomes(&runs[0]);
    require(seen.is_subset(&outcomes(report)), || format!("runs on {} gave {seen:?}", report["model"]))
}

fn expected(file: &Path) -> BTreeMap<String, Outcomes> {
    let json: Value = serde_json::from_str(&beside(file, "json").unwrap()).unwrap();
    serde_json::from_value(json["outcomes"].clone()).unwrap()
}

fn judge(report: &Value, wanted: &Outcomes, sequential: &Outcomes) -> Result<(), String> {
    let verdicts_hold = report["sequentially_consistent"] == wanted.is_subset(sequential)
        && entries(report).iter().all(|entry| entry["sc"] == sequential.contains(&pair(entry)));
    require(outcomes(report) == *wanted && verdicts_hold, || format!("wanted {wanted:?}, but found {report}"))
}

#[test]
fn each_model_has_exactly_its_outcomes_with_or_without_reduction_and_optimiser() {
    test_each(haskell_files("tests/check"), |file| {
        let expected = expected(file);
        let unoptimised = (!file.ends_with(NEEDS_OPTIMISER)).then_some(&UNOPTIMISED[..]);
        for options in [&["--model", "all"][..], &["--model", "all", "--no-reduction"]].into_iter().chain(unoptimised) {
            for report in reports(file, "check", options)?.1 {
                let wanted = expected.get(report["model"].as_str().unwrap());
                wanted.map_or(Ok(()), |wanted| judge(&report, wanted, &expected["sc"]))?;
            }
        }
        Ok(())
    });
}

#[test]
fn fence_policies_restore_sequential_consistency() {
    test_each(haskell_files("tests/check"), |file| {
        let expected = expected(file);
        let sequential = &expected["sc"];
        let status = i32::from(sequential.iter().any(|(_, ending)| ending != "exit 0"));
        // A program that lists outcomes of its own for sc-haskell may use the unsafe modules.
        FENCED.iter().filter(|_| !expected.contains_key("sc-haskell")).try_for_each(|options| {
            let (found_status, found) = reports(file, "check", options)?;
            judge(&found[0], sequential, sequential)?;
            require(found_status == Some(status), || format!("{options:?} exits with {found_status:?}"))
        })
    });
}

#[test]
fn schedules_replay_and_seeded_runs_stay_within_the_outcomes() {
    test_each(haskell_files("tests/check"), |file| {
        let report = &reports(file, "check", &["--model", "relaxed"])?.1[0];
        replays_agree(file, report, 2)?;
        seeded_runs_are_listed(file, report)
    });
}

#[test]
fn interning_survives_a_collection_at_every_chance() {
    let names = ["top-level-record", "chan-two-writers", "kill-against-mask", "long-stack", "lazy-toggle", "timeout"];
    test_each(Vec::from(names.map(|name| root().join(format!("tests/check/{name}.hs")))), |file| {
        let expected = expected(file);
        let report = &reports(file, "check", &["--model", "tso", "--stress-collector"])?.1[0];
        judge(report, &expected["tso"], &expected["sc"])
    });
}

#[test]
fn only_io_writes_cost_a_fence() {
    let (file, folder) = (root().join("tests/explain/fence-count.hs"), tempfile::tempdir().unwrap());
    let counted = |options: &[&str]| {
        heddle_in(
            folder.path(),
            &[&["run", "--stats-json", "stats.json"], options, &[file.to_str().unwrap()]].concat(),
            b"",
        );
        let text = std::fs::read_to_string(folder.path().join("stats.json")).unwrap();
        let stats: Value = serde_json::from_str(&text).unwrap();
        ["io_writes", "st_writes", "stm_writes", "fences"].map(|key| stats[key].as_u64().unwrap())
    };
    let report = &reports(&file, "check", &[]).unwrap().1[0];
    let schedule = entries(report)[0]["schedule"].as_str().unwrap();
    for options in [&[][..], &["--seed", "1"], &["--replay", schedule]] {
        assert_eq!(counted(options), [100, 1000, 10, 100], "{options:?}");
    }
    assert_eq!(counted(&["--model", "tso"]), [100, 1000, 10, 0]);
    assert_eq!(counted(&["--model", "relaxed", "--fences", "all"]), [100, 1000, 10, 101]);
}
