//! One table of programs, each under heddle and under GHC's interpreter and compiler.

use std::process::Command;

use crate::benchmark::Benchmark;
use crate::common::{self, Measurement, Table, geometric_mean, megabytes, ratio, seconds};

/// Every implementation gets the best of as many runs as fit in this time, up to [`MOST_RUNS`].
const SECONDS_FOR_REPEATS: f64 = 2.0;
const MOST_RUNS: usize = 10;

const COLUMNS: [&str; 9] = [
    "program",
    "heddle",
    "runghc",
    "ghc -O",
    "runghc / heddle",
    "heddle / ghc -O",
    "heddle peak",
    "runghc peak",
    "ghc -O peak",
];

#[derive(Default)]
pub struct Peers {
    has_ghc: bool,
}

/// Heddle's measurement, and those of `runghc` and `ghc -O`.
type Row = (Measurement, Option<[Measurement; 2]>);

impl Peers {
    pub fn installed() -> Peers {
        let has_ghc = common::is_installed("runghc") && common::is_installed("ghc");
        if !has_ghc {
            println!("GHC is not installed, so heddle runs alone.");
        }
        Peers { has_ghc }
    }

    /// Prints the table, and gives a line for each program that failed.
    pub fn compare(&self, title: &str, programs: &[Benchmark]) -> Vec<String> {
        if programs.is_empty() {
            return Vec::new();
        }
        let table = Table::new(title, if self.has_ghc { &COLUMNS } else { &["program", "heddle", "CPU", "peak"] });
        let (mut failures, mut leads, mut lags) = (Vec::new(), Vec::new(), Vec::new());
        for program in programs {
            let mut cells = vec![program.name.clone()];
            match self.measure(program) {
                Ok((heddle, None)) => {
                    cells.extend([seconds(heddle.seconds), seconds(heddle.cpu_seconds), megabytes(heddle.peak_bytes)]);
                }
                Ok((heddle, Some([runghc, compiled]))) => {
                    let (lead, lag) = (runghc.seconds / heddle.seconds, heddle.seconds / compiled.seconds);
                    let all = [heddle, runghc, compiled];
                    cells.extend(all.iter().map(|each| seconds(each.seconds)));
                    cells.extend([ratio(lead), ratio(lag)]);
                    cells.extend(all.iter().map(|each| megabytes(each.peak_bytes)));
                    leads.push(lead);
                    lags.push(lag);
                }
                Err(why) => {
                    cells.push("failed".into());
                    failures.push(format!("{}: {why}", program.name));
                }
            }
            table.row(&cells);
        }
        if leads.len() > 1 {
            table.row(&["geometric mean", "", "", "", &ratio(geometric_mean(&leads)), &ratio(geometric_mean(&lags))]);
        }
        failures
    }

    fn measure(&self, program: &Benchmark) -> Result<Row, String> {
        let heddle = time(program, common::heddle().arg("run").arg(&program.source))?;
        let expected = program.stdout.clone().unwrap_or_else(|| heddle.stdout.clone());
        let checked = |name, found: Measurement| found.printing(&expected).map_err(|why| format!("{name}: {why}"));
        let heddle = checked("heddle", heddle)?;
        if !self.has_ghc {
            return Ok((heddle, None));
        }
        let runghc = checked("runghc", time(program, Command::new("runghc").arg(&program.source))?)?;
        let build = tempfile::tempdir().map_err(|error| error.to_string())?;
        let executable = common::compile_with_ghc(&program.source, &[], build.path())?;
        let compiled = checked("ghc -O", time(program, &mut Command::new(executable))?)?;
        Ok((heddle, Some([runghc, compiled])))
    }
}

fn time(program: &Benchmark, command: &mut Command) -> Result<Measurement, String> {
    command.args(&program.arguments).current_dir(program.folder());
    let first = common::measure(command, &program.stdin)?;
    match ((SECONDS_FOR_REPEATS / first.seconds) as usize).min(MOST_RUNS - 1) {
        0 => Ok(first),
        runs => common::best_of(runs, command, &program.stdin)
            .map(|best| if best.seconds < first.seconds { best } else { first }),
    }
}
