//! The checker on searches that grow fast, and on a corpus of litmus tests.
//!
//! `cargo bench --bench check [-- FOLDER]`, where FOLDER holds the single-size tests of litmus-tests-x86.
//! Neither dejafu nor herd7 installs from a package, so their times are figures recorded earlier.

mod common;

use common::{Measurement, Table, arguments, heddle, megabytes, ratio, root, seconds};
use serde_json::Value;
use std::process::{Command, ExitCode};

const RUNS: usize = 3;
const MOST_SECONDS: f64 = 10.0;
const MOST_BYTES: u64 = 2 << 30;

/// A model, a program and its arguments, and the number of outcomes that the program's first comment gives.
const LARGE: [(&str, usize); 8] = [
    ("tso ring 5", 32),
    ("tso ring 8", 256),
    ("sc counter 4 3", 11),
    ("tso counter 3 3", 8),
    ("tso filter-lock 3", 2),
    ("sc filter-lock 4", 1),
    ("sc philosophers 10", 2),
    ("sc crowd 7", 13),
];

/// The same, with the CPU seconds of dejafu 2.4.0.8, built with `-O2` and given no bounds.
const BESIDE_DEJAFU: [(&str, usize, f64); 4] =
    [("sc ring 8", 255, 20.1), ("tso ring 4", 16, 3.9), ("sc counter 2 5", 9, 13.5), ("tso counter 2 2", 3, 6.0)];
const TIMES_DEJAFU: f64 = 100.0;

/// A model, and a program with its arguments, whose properties all hold.
const PROOFS: [&str; 3] = ["sc michael-scott-queue 3", "tso michael-scott-queue 3", "sc filter-lock-forever 3"];

/// The seconds of herd7 7.57 on the corpus.
const BESIDE_HERD: [(&str, f64); 4] = [("sc", 37.0), ("tso", 45.0), ("pso", 27.0), ("relaxed", 30.0)];
const CORPUS_SIZE: usize = 2_554;
const TIMES_HERD: f64 = 10.0;

fn check(model: &str) -> Command {
    let mut command = heddle();
    command.args(["check", "--json", "--model", model]);
    command
}

/// The cheapest of several runs, and its reports, all of which are complete. Any verdict will do.
fn complete(command: &mut Command) -> (Measurement, Vec<Value>) {
    let runs = (0..RUNS).map(|_| Measurement::of(command, b"").expect("heddle starts"));
    let best = runs.min_by(|left, right| left.cpu_seconds.total_cmp(&right.cpu_seconds)).expect("it has run");
    let reports: Vec<Value> = best.stdout.lines().map(|line| serde_json::from_str(line).expect("JSON")).collect();
    assert!(matches!(best.status, Some(0 | 1)), "{command:?} failed: {}", best.stderr);
    assert!(reports.iter().all(|report| report["complete"] == true), "{command:?} is incomplete");
    (best, reports)
}

/// Gives the measurement and the number of states.
fn search(task: &str, outcomes: usize) -> (Measurement, String) {
    let words: Vec<&str> = task.split(' ').collect();
    let program = root().join(format!("benches/programs/check/{}.hs", words[1]));
    let (measured, reports) = complete(check(words[0]).arg(program).args(&words[2..]));
    assert_eq!(reports[0]["outcomes"].as_array().map(Vec::len), Some(outcomes), "the outcomes of {task}");
    (measured, reports[0]["states"].to_string())
}

fn large_searches() -> bool {
    let table = Table::new("Large searches", &["search", "outcomes", "states", "CPU time", "memory"]);
    let meets_target = LARGE.map(|(task, outcomes)| {
        let (measured, states) = search(task, outcomes);
        let Measurement { cpu_seconds, peak_bytes, .. } = measured;
        table.row(&[task.into(), outcomes.to_string(), states, seconds(cpu_seconds), megabytes(peak_bytes)]);
        cpu_seconds <= MOST_SECONDS && peak_bytes <= MOST_BYTES
    });
    !meets_target.contains(&false)
}

fn properties() -> bool {
    let table = Table::new("Properties", &["proof", "states", "CPU time", "memory"]);
    let meets_target = PROOFS.map(|task| {
        let words: Vec<&str> = task.split(' ').collect();
        let program = root().join(format!("benches/programs/check/{}.hs", words[1]));
        let (measured, reports) =
            complete(heddle().args(["verify", "--json", "--model", words[0]]).arg(program).args(&words[2..]));
        assert_eq!(measured.status, Some(0), "{task} has a fault: {}", reports[0]);
        let Measurement { cpu_seconds, peak_bytes, .. } = measured;
        table.row(&[task.into(), reports[0]["states"].to_string(), seconds(cpu_seconds), megabytes(peak_bytes)]);
        cpu_seconds <= MOST_SECONDS
    });
    !meets_target.contains(&false)
}

/// Four times the turns should take about four times as long, and not sixteen.
fn one_long_loop() -> bool {
    const MOST_GROWTH: f64 = 6.0;
    let table = Table::new("One long loop", &["search", "states", "CPU time"]);
    let times = ["sc relay 5000", "sc relay 10000", "sc relay 20000"].map(|task| {
        let (measured, states) = search(task, 1);
        table.row(&[task.into(), states, seconds(measured.cpu_seconds)]);
        measured.cpu_seconds
    });
    times[2] / times[0] <= MOST_GROWTH
}

fn beside_dejafu() -> bool {
    let table = Table::new("Beside dejafu, in CPU time", &["search", "heddle", "dejafu, recorded earlier", "ratio"]);
    let meets_target = BESIDE_DEJAFU.map(|(task, outcomes, theirs)| {
        let ours = search(task, outcomes).0.cpu_seconds;
        table.row(&[task.into(), seconds(ours), seconds(theirs), ratio(theirs / ours)]);
        theirs / ours >= TIMES_DEJAFU
    });
    !meets_target.contains(&false)
}

fn beside_herd(folder: &str) -> bool {
    let table = Table::new(
        "Beside herd7",
        &["model", "heddle, CPU", "heddle, elapsed", "herd7, recorded earlier", "ratio, CPU", "ratio, elapsed"],
    );
    let meets_target = BESIDE_HERD.map(|(model, theirs)| {
        let (measured, reports) = complete(check(model).arg(folder));
        assert_eq!(reports.len(), CORPUS_SIZE, "herd7's times are for another set of tests than {folder}");
        let (cpu, elapsed) = (measured.cpu_seconds, measured.seconds);
        table.row(&[
            model.into(),
            seconds(cpu),
            seconds(elapsed),
            seconds(theirs),
            ratio(theirs / cpu),
            ratio(theirs / elapsed),
        ]);
        theirs / cpu >= TIMES_HERD
    });
    !meets_target.contains(&false)
}

fn main() -> ExitCode {
    let mut meets_targets = large_searches() & properties() & one_long_loop() & beside_dejafu();
    match arguments().first() {
        Some(folder) => meets_targets &= beside_herd(folder),
        None => println!("\nTo compare with herd7, name the folder of the litmus corpus after `--`."),
    }
    println!("\n{}", if meets_targets { "Every target is met." } else { "A target is missed." });
    ExitCode::from(u8::from(!meets_targets))
}
