//! The atomic-free paper's five benchmarks on real cores: speed-up beside GHC's, and where the time goes.
//!
//! `cargo bench --bench parallel [-- [talk] CORES]`. With `talk`, only threads that talk are measured. It fails if they
//! miss their target.

#[path = "common/mod.rs"]
mod common;

use common::{
    Table, best_in_turns, compile_with_ghc, geometric_mean, heddle, is_installed, measure, percent_more, ratio, root,
    seconds,
};
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::Command;

const RUNS: usize = 7;
/// Each benchmark, with the share of its terms that the paper's Table 2 finds global.
const PARALLEL: [(&str, f64); 5] =
    [("coins", 1.36e-4), ("parfib", 1.44e-4), ("partak", 5.47e-4), ("prsa", 4.97e-3), ("queens", 9.10e-5)];
const SEQUENTIAL: [&str; 7] = ["calls", "monad", "queens", "refs", "streams", "text", "tree"];
/// How many times as long as on one core threads that talk may take on several.
const MOST_FOR_TALK: f64 = 1.5;
const TALK: [&str; 10] =
    ["bank", "channel", "counter", "forks", "lock", "pipeline", "pool", "spin", "steps", "transactions"];
const PHASES: [&str; 5] = ["running", "local_collection", "global_collection", "black_hole", "idle"];

fn source(folder: &str, name: &str) -> PathBuf {
    root().join("benches/programs").join(folder).join(name).with_extension("hs")
}

fn beside(source: &Path, extension: &str) -> String {
    std::fs::read_to_string(source.with_extension(extension)).unwrap_or_default()
}

fn run_heddle(source: &Path, cores: &str, options: &[&str]) -> Command {
    let mut command = heddle();
    command.args(["run", "-j", cores]).args(options).arg(source).args(beside(source, "args").split_whitespace());
    command
}

fn compare(source: &Path, mut commands: [Command; 2]) -> Result<[f64; 2], String> {
    best_in_turns(RUNS, &mut commands, Some(&beside(source, "stdout"))).map(|best| [best[0], best[1]])
}

fn ghc_speed_up(source: &Path, cores: &str) -> Result<f64, String> {
    let build = tempfile::tempdir().map_err(|error| error.to_string())?;
    let executable = compile_with_ghc(source, &["-threaded", "-rtsopts"], build.path())?;
    let run = |cores| {
        let mut command = Command::new(&executable);
        command.args(beside(source, "args").split_whitespace()).args(["+RTS", &format!("-N{cores}")]);
        command
    };
    compare(source, [run("1"), run(cores)]).map(|[one, several]| one / several)
}

fn speed_up(cores: &str) -> Result<(), String> {
    let table = Table::new("Speed-up", &["program", "-j 1", &format!("-j {cores}"), "heddle", "ghc -O"]);
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for (name, _) in PARALLEL {
        let source = source("par", name);
        let [one, several] = compare(&source, [run_heddle(&source, "1", &[]), run_heddle(&source, cores, &[])])?;
        let peer = is_installed("ghc").then(|| ghc_speed_up(&source, cores)).transpose()?;
        table.row(&[
            name,
            &seconds(one),
            &seconds(several),
            &ratio(one / several),
            &peer.map(ratio).unwrap_or_default(),
        ]);
        ours.push(one / several);
        theirs.extend(peer);
    }
    let mean = |ratios: &[f64]| if ratios.is_empty() { String::new() } else { ratio(geometric_mean(ratios)) };
    table.row(&["geometric mean", "", "", &mean(&ours), &mean(&theirs)]);
    Ok(())
}

fn locality(cores: &str) -> Result<(), String> {
    let columns = ["program", "global", "paper", "running", "local GC", "global GC", "black holes", "idle"];
    let table = Table::new("Global terms, and the workers' time", &columns);
    let file = tempfile::NamedTempFile::new().map_err(|error| error.to_string())?;
    for (name, paper) in PARALLEL {
        measure(&mut run_heddle(&source("par", name), cores, &["--stats-json", &file.path().to_string_lossy()]), b"")?;
        let stats: Value = serde_json::from_str(&beside(file.path(), "")).map_err(|error| error.to_string())?;
        let counter = |key: &str| stats[key].as_f64().unwrap_or_default();
        let times = PHASES.map(|phase| counter(&format!("{phase}_seconds")));
        let mut row = vec![name.to_owned(), format!("{:.1e}", counter("global_fraction")), format!("{paper:.1e}")];
        row.extend(times.map(|time| format!("{:.1}%", 100.0 * time / times.iter().sum::<f64>())));
        table.row(&row);
    }
    Ok(())
}

fn sequential_cost(cores: &str) -> Result<(), String> {
    let table = Table::new("Programs with no parallelism", &["program", "-j 1", &format!("-j {cores}"), "slower by"]);
    let mut ratios = Vec::new();
    for name in SEQUENTIAL {
        let source = source("run", name);
        let [one, several] = compare(&source, [run_heddle(&source, "1", &[]), run_heddle(&source, cores, &[])])?;
        table.row(&[name, &seconds(one), &seconds(several), &percent_more(several / one)]);
        ratios.push(several / one);
    }
    table.row(&["geometric mean", "", "", &percent_more(geometric_mean(&ratios))]);
    Ok(())
}

/// Gives the programs that miss the target.
fn talking(cores: &str) -> Result<Vec<&'static str>, String> {
    let table = Table::new("Threads that talk", &["program", "-j 1", &format!("-j {cores}"), "ratio", "target"]);
    let mut missed = Vec::new();
    for (folder, name) in [("run", "threads")].into_iter().chain(TALK.map(|name| ("talk", name))) {
        let source = source(folder, name);
        let [one, several] = compare(&source, [run_heddle(&source, "1", &[]), run_heddle(&source, cores, &[])])?;
        let is_met = several <= MOST_FOR_TALK * one;
        table.row(&[
            name,
            &seconds(one),
            &seconds(several),
            &ratio(several / one),
            if is_met { "met" } else { "missed" },
        ]);
        missed.extend((!is_met).then_some(name));
    }
    Ok(missed)
}

fn main() -> Result<(), String> {
    let (parts, mut counts): (Vec<_>, _) = common::arguments().into_iter().partition(|word| word == "talk");
    let cores = &counts.pop().unwrap_or("2".to_owned());
    if parts.is_empty() {
        speed_up(cores)?;
        locality(cores)?;
        sequential_cost(cores)?;
    }
    match &talking(cores)?[..] {
        [] => Ok(()),
        missed => Err(format!("over {MOST_FOR_TALK} times as long as on one core: {}", missed.join(", "))),
    }
}
