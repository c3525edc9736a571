//! The simulated chip beside the three papers. Every figure is simulated, and so is the same on any computer.
//!
//! `cargo bench --bench many_core [-- PART... --plots FOLDER]`, where a part is `skeletons` or `scaling`.

#[path = "../common/mod.rs"]
mod common;
mod paper;
mod scaling;
mod skeletons;

use heddle_cli::plot::{Look, Panel, Series};
use serde_json::{Value, json};
use std::path::Path;

fn main() -> Result<(), String> {
    let mut parts = common::arguments();
    let folder = parts.iter().position(|word| word == "--plots").and_then(|at| parts.drain(at..).nth(1));
    for (name, measure) in [("skeletons", skeletons::measure as fn() -> _), ("scaling", scaling::measure)] {
        if parts.is_empty() || parts.iter().any(|part| part == name) {
            let figure = measure()?;
            if let Some(path) = folder.as_ref().map(|folder| Path::new(folder).join(format!("{name}.svg"))) {
                std::fs::write(&path, figure.svg()).map_err(|error| format!("{}: {error}", path.display()))?;
            }
        }
    }
    Ok(())
}

/// What `heddle scale --json` says of a program that prints the same on any number of cores.
struct Study(Value);

impl Study {
    /// More options may come before the program.
    fn new(coherence: &str, cores: &str, program: &str) -> Result<Study, String> {
        let mut command = common::heddle();
        command.current_dir(common::root()).args(["scale", "--json", "--coherence", coherence, "--cores", cores]);
        let stdout = common::measure(command.args(program.split(' ')), b"")?.stdout;
        let report: Value = serde_json::from_str(&stdout).map_err(|error| error.to_string())?;
        if report["same_output"] == true { Ok(Study(report)) } else { Err(format!("{program}: the outputs differ")) }
    }

    /// One for each of the first few seeds.
    fn under_seeds(seeds: usize, coherence: &str, cores: &str, program: &str) -> Result<Vec<Study>, String> {
        (0..seeds).map(|seed| Study::new(coherence, cores, &format!("--seed {seed} {program}"))).collect()
    }

    /// For each number of cores, the run whose speed-up is the median.
    fn median(studies: &[Study]) -> Study {
        let median_run = |index: usize| {
            let mut runs = Vec::from_iter(studies.iter().map(|study| &study.runs()[index]));
            runs.sort_by_key(|run| run["cycles"].as_u64());
            runs[runs.len() / 2]
        };
        Study(json!({ "runs": Vec::from_iter((0..studies[0].runs().len()).map(median_run)) }))
    }

    fn runs(&self) -> &[Value] {
        self.0["runs"].as_array().map_or(&[], Vec::as_slice)
    }

    /// A figure of the run on this many cores.
    fn at(&self, cores: usize, name: &str) -> f64 {
        let run = self.runs().iter().find(|run| run["cores"] == cores);
        run.and_then(|run| run.pointer(&format!("/{name}"))?.as_f64()).unwrap_or(f64::NAN)
    }

    fn speed_ups(&self) -> Vec<(f64, f64)> {
        self.runs().iter().filter_map(|run| run["cores"].as_f64().zip(run["speedup"].as_f64())).collect()
    }
}

fn series(name: impl ToString, look: Look, points: Vec<(f64, f64)>) -> Series {
    Series { name: name.to_string(), look, points }
}

fn speed_up_panel(title: &str, series: Vec<Series>) -> Panel {
    Panel { title: title.into(), x_label: "cores".into(), y_label: "times as fast as one core".into(), series }
}
