//! The checker on searches that grow fast, and on a corpus of litmus tests.
//!
//! `cargo bench --bench check [-- FOLDER]`, where FOLDER holds the single-size tests of litmus-tests-x86.
//! SPIN runs beside heddle if it is installed. Neither dejafu nor herd7 installs from a package, so their times are
//! figures recorded earlier.

mod common;

use common::{Measurement, Table, arguments, best_of, heddle, measure, megabytes, ratio, root, seconds};
use serde_json::Value;
use std::process::{Command, ExitCode};

const RUNS: usize = 3;
const MOST_SECONDS: f64 = 10.0;
const MOST_BYTES: u64 = 2 << 30;

/// A model, a program and its arguments, and the number of outcomes that the program's first comment gives.
const LARGE: [(&str, usize); 8] = [
    ("tso ring 8", 256),
    ("sc counter 4 3", 11),
    ("tso counter 3 3", 8),
    ("tso counter 4 3", 11),
    ("tso filter-lock 3", 2),
    ("sc filter-lock 5", 1),
    ("sc crowd 10", 19),
    ("tso ring 16", 65_536),
];

/// The same, for the programs that have a twin in Promela. Its macros `N` and `K` are the program's arguments.
const BESIDE_SPIN: [(&str, usize); 3] = [("sc counter 4 4", 15), ("sc filter-lock 4", 1), ("sc philosophers 10", 2)];
const TIMES_SPIN: f64 = 2.0;

/// The same, with the CPU seconds of dejafu 2.4.0.8, built with `-O2` and given no bounds.
const BESIDE_DEJAFU: [(&str, usize, f64); 4] =
    [("sc ring 8", 255, 20.1), ("tso ring 4", 16, 3.9), ("sc counter 2 5", 9, 13.5), ("tso counter 2 2", 3, 6.0)];
const TIMES_DEJAFU: f64 = 100.0;

/// A model, and a program with its arguments, whose properties all hold.
const PROOFS: [&str; 3] = ["sc michael-scott-queue 3", "tso michael-scott-queue 3", "sc filter-lock-forever 3"];

/// The seconds of herd7 7.57 on the corpus.
const BESIDE_HERD: [(&str, f64); 4] = [("sc", 37.0), ("tso", 45.0), ("pso", 27.0), ("relaxed", 30.0)];
const CORPUS_SIZE: usize = 2_554;
const TIMES_HERD: f64 = 30.0;

/// A task is a model, a program and its arguments.
fn command_for(question: &str, options: &[&str], task: &str) -> Command {
    let (words, mut command) = (Vec::from_iter(task.split(' ')), heddle());
    command.args([question, "--json", "--model", words[0]]).args(options);
    command.arg(root().join(format!("benches/programs/check/{}.hs", words[1]))).args(&words[2..]);
    command
}

/// The fastest of several runs, and its reports, all of which are complete. Any verdict will do.
fn complete(command: &mut Command) -> (Measurement, Vec<Value>) {
    let runs = (0..RUNS).map(|_| Measurement::of(command, b"").expect("heddle starts"));
    let best = runs.min_by(|left, right| left.seconds.total_cmp(&right.seconds)).expect("it has run");
    let reports: Vec<Value> = best.stdout.lines().map(|line| serde_json::from_str(line).expect("JSON")).collect();
    assert!(matches!(best.status, Some(0 | 1)), "{command:?} failed: {}", best.stderr);
    assert!(reports.iter().all(|report| report["complete"] == true), "{command:?} is incomplete");
    (best, reports)
}

/// Gives the measurement and the number of states.
fn search(task: &str, outcomes: usize) -> (Measurement, String) {
    search_with(&[], task, outcomes)
}

fn search_with(options: &[&str], task: &str, outcomes: usize) -> (Measurement, String) {
    let (measured, reports) = complete(&mut command_for("check", options, task));
    assert_eq!(reports[0]["outcomes"].as_array().map(Vec::len), Some(outcomes), "the outcomes of {task}");
    (measured, reports[0]["states"].to_string())
}

fn large_searches() -> bool {
    let table = Table::new("Large searches", &["search", "outcomes", "states", "one core", "all cores", "memory"]);
    let meets_target = LARGE.map(|(task, outcomes)| {
        let ((alone, _), (measured, states)) = (search_with(&["-j", "1"], task, outcomes), search(task, outcomes));
        assert!(alone.stdout == measured.stdout, "the report on {task} depends on the number of cores");
        let times = [alone.seconds, measured.seconds].map(seconds);
        table.row(
            &[&[task.into(), outcomes.to_string(), states][..], &times, &[megabytes(measured.peak_bytes)]].concat(),
        );
        measured.seconds <= MOST_SECONDS && measured.peak_bytes <= MOST_BYTES
    });
    !meets_target.contains(&false)
}

/// Builds SPIN's verifier for a twin, and gives its fastest run with the number of its states.
fn search_with_spin(task: &str) -> Result<(Measurement, String), String> {
    let words: Vec<&str> = task.split(' ').collect();
    let build = tempfile::tempdir().map_err(|error| error.to_string())?;
    let macros = ["N", "K"].iter().zip(&words[2..]).map(|(name, value)| format!("-D{name}={value}"));
    let twin = root().join(format!("benches/programs/check/{}.pml", words[1]));
    measure(Command::new("spin").args(macros).arg("-a").arg(twin).current_dir(&build), b"")?;
    measure(Command::new("gcc").args(["-O2", "-DSAFETY", "-o", "pan", "pan.c"]).current_dir(&build), b"")?;
    let mut pan = Command::new(build.path().join("pan"));
    let best = best_of(RUNS, pan.args(["-E", "-m1000000", "-w24"]).current_dir(&build), b"")?;
    assert!(best.stdout.contains("errors: 0") && !best.stdout.contains("too small"), "SPIN on {task}: {}", best.stdout);
    let states = best.stdout.lines().find_map(|line| line.strip_suffix(" states, stored")).unwrap_or("?").trim().into();
    Ok((best, states))
}

fn beside_spin() -> bool {
    if Command::new("spin").arg("-V").output().is_err() {
        println!("\nTo compare with SPIN, install it and gcc.");
        return true;
    }
    let table = Table::new("Beside SPIN", &["search", "states", "heddle", "memory", "SPIN's states", "SPIN", "ratio"]);
    let meets_target = BESIDE_SPIN.map(|(task, outcomes)| {
        let ((ours, our_states), (theirs, their_states)) =
            (search(task, outcomes), search_with_spin(task).expect("SPIN's verifier builds and runs"));
        let (times, memory) = (theirs.seconds / ours.seconds, megabytes(ours.peak_bytes));
        table.row(&[
            task.into(),
            our_states,
            seconds(ours.seconds),
            memory,
            their_states,
            seconds(theirs.seconds),
            ratio(times),
        ]);
        times >= TIMES_SPIN && ours.peak_bytes <= MOST_BYTES
    });
    !meets_target.contains(&false)
}

/// The whole process is measured, so the program's own heap and the interpreter get some room beside the tables.
fn under_a_cap() -> bool {
    const CAP: u64 = 256 << 20;
    const BESIDE_THE_TABLES: u64 = 64 << 20;
    let table = Table::new("With --max-heap 256M", &["search", "states", "memory"]);
    let meets_target = ["tso counter 4 4", "sc filter-lock 5", "tso ring 16"].map(|task| {
        let mut command = command_for("check", &["--max-heap", "256M"], task);
        let measured = Measurement::of(&mut command, b"").expect("heddle starts");
        let report: Value = serde_json::from_str(&measured.stdout).expect("JSON");
        table.row(&[task.into(), report["states"].to_string(), megabytes(measured.peak_bytes)]);
        report["complete"] == false && measured.peak_bytes <= CAP + BESIDE_THE_TABLES
    });
    !meets_target.contains(&false)
}

fn properties() -> bool {
    let table = Table::new("Properties", &["proof", "states", "time", "memory"]);
    let meets_target = PROOFS.map(|task| {
        let (measured, reports) = complete(&mut command_for("verify", &[], task));
        assert_eq!(measured.status, Some(0), "{task} has a fault: {}", reports[0]);
        let states = reports[0]["states"].to_string();
        table.row(&[task.into(), states, seconds(measured.seconds), megabytes(measured.peak_bytes)]);
        measured.seconds <= MOST_SECONDS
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
        let (measured, reports) = complete(heddle().args(["check", "--json", "--model", model, folder]));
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
    // A child's peak memory starts at this process's, so the largest report is read after the last table that shows it.
    let mut meets_targets =
        beside_spin() & under_a_cap() & properties() & large_searches() & one_long_loop() & beside_dejafu();
    match arguments().first() {
        Some(folder) => meets_targets &= beside_herd(folder),
        None => println!("\nTo compare with herd7, name the folder of the litmus corpus after `--`."),
    }
    println!("\n{}", if meets_targets { "Every target is met." } else { "A target is missed." });
    ExitCode::from(u8::from(!meets_targets))
}
