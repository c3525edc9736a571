//! The axiomatic engine beside herd7, on the AArch64 and RISC-V corpora.
//!
//! `cargo bench --bench litmus -- AARCH64_FOLDER RISCV_FOLDER`. If `herd7` is installed, it is started once for each
//! test, and must find the same final states. Otherwise its times are figures recorded earlier, with version 7.58.

mod common;

use common::{Measurement, Table, arguments, heddle, ratio, seconds};
use serde_json::Value;
use std::collections::BTreeSet;
use std::process::{Command, ExitCode};

const RUNS: usize = 3;
const TIMES_HERD: f64 = 20.0;
/// Each corpus's model, its number of tests, and herd7's recorded CPU seconds.
const CORPORA: [(&str, usize, f64); 2] = [("arm", 1_487, 160.0), ("riscv", 611, 36.0)];

/// The CPU seconds that herd7 takes for the file of a report, unless it cannot be started.
fn herd(report: &Value) -> Option<f64> {
    let file = report["file"].as_str().expect("a report names its file");
    let measured = Measurement::of(Command::new("herd7").arg(file), b"").ok()?;
    let lines = measured.stdout.lines().skip_while(|line| !line.starts_with("States ")).skip(1);
    let theirs: BTreeSet<&str> = lines.take_while(|line| !["Ok", "No"].contains(line)).map(str::trim).collect();
    let outcomes = report["outcomes"].as_array().expect("a report has outcomes");
    let ours = outcomes.iter().filter_map(|outcome| outcome["stdout"].as_str()).map(str::trim);
    assert_eq!(ours.collect::<BTreeSet<_>>(), theirs, "the final states of {file}");
    Some(measured.cpu_seconds)
}

fn main() -> ExitCode {
    let folders = arguments();
    if folders.len() != CORPORA.len() {
        println!("Name the folders of the AArch64 and the RISC-V corpus after `--`.");
        return ExitCode::SUCCESS;
    }
    let table = Table::new("Beside herd7, in CPU time", &["model", "tests", "heddle", "herd7", "herd7 was", "ratio"]);
    let mut meets_target = true;
    for (folder, (model, size, recorded)) in folders.iter().zip(CORPORA) {
        let mut command = heddle();
        command.args(["check", "--json", "--model", model, folder]);
        let runs = (0..RUNS).map(|_| Measurement::of(&mut command, b"").expect("heddle starts"));
        let best = runs.min_by(|left, right| left.cpu_seconds.total_cmp(&right.cpu_seconds)).expect("it has run");
        let reports: Vec<Value> = best.stdout.lines().map(|line| serde_json::from_str(line).expect("JSON")).collect();
        assert!(matches!(best.status, Some(0 | 1)), "{command:?} failed: {}", best.stderr);
        assert!(reports.iter().all(|report| report["complete"] == true), "{command:?} is incomplete");
        let (theirs, how) = match reports.iter().map(herd).sum::<Option<f64>>() {
            Some(measured) => (measured, "run now"),
            None => {
                assert_eq!(reports.len(), size, "herd7's time is for another set of tests than {folder}");
                (recorded, "recorded earlier")
            }
        };
        let (ours, tests) = (best.cpu_seconds, reports.len().to_string());
        table.row(&[model.into(), tests, seconds(ours), seconds(theirs), how.into(), ratio(theirs / ours)]);
        meets_target &= theirs / ours >= TIMES_HERD;
    }
    println!("\n{}", if meets_target { "Every target is met." } else { "A target is missed." });
    ExitCode::from(u8::from(!meets_target))
}
