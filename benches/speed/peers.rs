//! One table of programs, each under heddle, under its bytecode alone, and compiled by GHC.

use std::process::Command;

use crate::benchmark::Benchmark;
use crate::common::{self, Measurement, Table, geometric_mean, megabytes, ratio, seconds};

/// The implementations take turns for as many rounds as fit in this time, up to [`MOST_ROUNDS`].
const SECONDS_FOR_ROUNDS: f64 = 4.0;
const MOST_ROUNDS: usize = 10;

const COLUMNS: [&str; 8] =
    ["program", "heddle", "bytecode", "gain", "heddle peak", "ghc -O", "heddle / ghc -O", "ghc -O peak"];
/// Those that need no GHC.
const OWN_COLUMNS: usize = 5;

/// One program's time against those of the others.
pub struct Ratios {
    pub name: String,
    /// The time with `--native off`, over heddle's.
    pub gain: f64,
    /// Heddle's time, over that of `ghc -O`.
    pub lag: Option<f64>,
}

/// The geometric means of the gains and of the lags.
pub fn means(programs: &[Ratios]) -> (f64, Option<f64>) {
    let lags: Option<Vec<f64>> = programs.iter().map(|program| program.lag).collect();
    (geometric_mean(&Vec::from_iter(programs.iter().map(|program| program.gain))), lags.as_deref().map(geometric_mean))
}

#[derive(Default)]
pub struct Peers {
    has_ghc: bool,
}

impl Peers {
    pub fn installed() -> Peers {
        let has_ghc = common::is_installed("ghc");
        if !has_ghc {
            println!("GHC is not installed, so heddle runs alone.");
        }
        Peers { has_ghc }
    }

    /// Prints the table, and adds a line to `failures` for each program that failed.
    pub fn compare(&self, title: &str, programs: &[Benchmark], failures: &mut Vec<String>) -> Vec<Ratios> {
        if programs.is_empty() {
            return Vec::new();
        }
        let table = Table::new(title, if self.has_ghc { &COLUMNS } else { &COLUMNS[..OWN_COLUMNS] });
        let mut measured = Vec::new();
        for program in programs {
            let name = program.name.clone();
            match self.measure(program) {
                Ok(best) => {
                    let (heddle, bytecode, compiled) = (&best[0], &best[1], best.get(2));
                    let (gain, lag) =
                        (bytecode.seconds / heddle.seconds, compiled.map(|ghc| heddle.seconds / ghc.seconds));
                    let mut cells = vec![name.clone(), seconds(heddle.seconds), seconds(bytecode.seconds)];
                    cells.extend([ratio(gain), megabytes(heddle.peak_bytes)]);
                    if let Some((ghc, lag)) = compiled.zip(lag) {
                        cells.extend([seconds(ghc.seconds), ratio(lag), megabytes(ghc.peak_bytes)]);
                    }
                    table.row(&cells);
                    measured.push(Ratios { name, gain, lag });
                }
                Err(why) => {
                    table.row(&[&name, "failed"]);
                    failures.push(format!("{name}: {why}"));
                }
            }
        }
        if measured.len() > 1 {
            let (gain, lag) = means(&measured);
            table.row(&["geometric mean", "", "", &ratio(gain), "", "", &lag.map(ratio).unwrap_or_default()]);
        }
        measured
    }

    /// The best run of heddle, of its bytecode, and perhaps of `ghc -O`.
    fn measure(&self, program: &Benchmark) -> Result<Vec<Measurement>, String> {
        let heddle = |options: &[&str]| {
            let mut command = common::heddle();
            command.arg("run").args(options).arg(&program.source);
            command
        };
        let mut commands = vec![("heddle", heddle(&[])), ("bytecode", heddle(&["--native", "off"]))];
        let build = tempfile::tempdir().map_err(|error| error.to_string())?;
        if self.has_ghc {
            commands.push(("ghc -O", Command::new(common::compile_with_ghc(&program.source, &[], build.path())?)));
        }
        for (_, command) in &mut commands {
            command.args(&program.arguments).current_dir(program.folder());
        }

        let mut expected = program.stdout.clone();
        let mut round = || -> Result<Vec<Measurement>, String> {
            let checked = commands.iter_mut().map(|(name, command)| {
                let found = common::measure(command, &program.stdin)?;
                let expected = expected.get_or_insert_with(|| found.stdout.clone());
                found.printing(expected).map_err(|why| format!("{name}: {why}"))
            });
            checked.collect()
        };
        let mut best = round()?;
        let rounds = SECONDS_FOR_ROUNDS / best.iter().map(|first| first.seconds).sum::<f64>();
        for _ in 1..(rounds as usize).min(MOST_ROUNDS) {
            for (best, next) in best.iter_mut().zip(round()?) {
                if next.seconds < best.seconds {
                    *best = next;
                }
            }
        }
        Ok(best)
    }
}
