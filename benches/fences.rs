//! What SC-Haskell's fences cost on real cores: for each operation, as in the paper's Table 1, and for whole programs.
//!
//! `cargo bench --bench fences`

#[path = "common/mod.rs"]
mod common;

use common::{Table, best_in_turns, geometric_mean, heddle, measure, percent_more, root, seconds};
use std::path::{Path, PathBuf};
use std::process::Command;

const RUNS: usize = 15;
const WRITES: u32 = 5_000_000;
/// The argument of `writes.hs`, the policy, a title, and the paper's nanoseconds.
const OPERATIONS: [(&str, &str, &str, Option<f64>); 7] = [
    ("st", "writes", "writeSTRef", Some(1.67)),
    ("io", "none", "writeIORef, no fence", None),
    ("io", "writes", "writeIORef, fenced", Some(7.24)),
    ("atomic", "writes", "atomicModifyIORef'", Some(11.2)),
    ("lock", "writes", "withMVarLock, write", Some(28.1)),
    ("local", "writes", "withTLState, write", Some(7.78)),
    ("thread", "writes", "myThreadId", Some(1.81)),
];

/// On one core no fence is needed, so none is run.
fn on_two_cores(fences: &str, source: &Path) -> Command {
    let mut command = heddle();
    command.args(["run", "-j", "2", "--fences", fences]).arg(source);
    command
}

fn operations() -> Result<(), String> {
    let table = Table::new("One more turn of a loop", &["operation", "heddle", "paper"]);
    let source = root().join("benches/programs/writes/writes.hs");
    let loops = OPERATIONS.iter().flat_map(|&(operation, fences, ..)| {
        [0, WRITES].map(|count| {
            let mut command = on_two_cores(fences, &source);
            command.args([operation, &count.to_string()]);
            command
        })
    });
    let best = best_in_turns(RUNS, &mut Vec::from_iter(loops), None)?;
    for ((.., title, paper), times) in OPERATIONS.into_iter().zip(best.chunks(2)) {
        let marginal = (times[1] - times[0]) / f64::from(WRITES);
        table.row(&[
            title,
            &format!("{:.1} ns", marginal * 1e9),
            &paper.map_or(String::new(), |ns| format!("{ns} ns")),
        ]);
    }
    Ok(())
}

fn programs_in(folder: &str) -> Result<Vec<PathBuf>, String> {
    let entries = root().join("benches/programs").join(folder).read_dir().map_err(|error| error.to_string())?;
    let mut sources: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    sources.retain(|path| path.extension().is_some_and(|extension| extension == "hs"));
    sources.sort();
    Ok(sources)
}

/// The times without fences and with them. The cost is far smaller than a machine's drift, so this takes the pair of
/// neighbouring runs whose ratio is the median.
fn median_pair(source: &Path) -> Result<[f64; 2], String> {
    let time = |fences| measure(&mut on_two_cores(fences, source), b"").map(|measured| measured.seconds);
    let mut pairs = (0..RUNS).map(|_| Ok([time("none")?, time("writes")?])).collect::<Result<Vec<_>, String>>()?;
    pairs.sort_by(|left, right| (left[1] / left[0]).total_cmp(&(right[1] / right[0])));
    Ok(pairs[RUNS / 2])
}

fn whole_programs() -> Result<(), String> {
    let table = Table::new("Whole programs", &["program", "fences", "with none", "with them", "cost"]);
    let stats = tempfile::NamedTempFile::new().map_err(|error| error.to_string())?;
    let mut ratios = Vec::new();
    for source in [programs_in("run")?, programs_in("everyday")?].concat() {
        let [without, with] = median_pair(&source)?;
        measure(heddle().args(["run", "--stats-json"]).arg(stats.path()).arg(&source), b"")?;
        let counters: serde_json::Value = serde_json::from_reader(stats.reopen().map_err(|error| error.to_string())?)
            .map_err(|error| error.to_string())?;
        let name = source.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        table.row(&[
            name,
            counters["fences"].to_string(),
            seconds(without),
            seconds(with),
            percent_more(with / without),
        ]);
        ratios.push(with / without);
    }
    table.row(&["geometric mean", "", "", "", &percent_more(geometric_mean(&ratios))]);
    Ok(())
}

fn main() -> Result<(), String> {
    operations()?;
    whole_programs()
}
