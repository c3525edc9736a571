//! `--model atomic-free`: the runtime itself on simulated cores.

mod damage;
mod replay;
mod search;
mod steps;
mod text;

pub use replay::{Recording, replay};
pub use search::Target;
pub use text::{in_full, verdict};

use crate::Engine;
use crate::capture::Input;
use crate::cores::{self, Launch};
use crate::explain::grouped;
use crate::failure::{Failure, refuse};
use crate::options::Options;
use crate::plan::{Chip, USUAL_SIMULATED_CORES};
use crate::run::stats::{self, Counter};
use crate::run::{Finished, Runner};
use heddle_runtime::Limits;
use heddle_runtime::chip::{Coherence, Counts, IS_AVAILABLE, Report, Rule, Simulation, simulate};
use heddle_runtime::system::Streams;
use serde_json::Number;

/// Simulated runs are short, so without coherence the global heap is kept small enough for them to collect it.
const GLOBAL_GROWTH: usize = 256 << 10;
/// Rule 4 matters only once memory is used again, which this makes happen soon.
const GLOBAL_GROWTH_FOR_RULE_4: usize = 1 << 10;

fn limits(options: &Options, chip: Chip) -> Limits {
    match (chip.coherence, chip.broken) {
        (Coherence::Software, Some(Rule::Collection)) => {
            Limits { global_growth: GLOBAL_GROWTH_FOR_RULE_4, ..options.limits() }
        }
        (Coherence::Software, _) => Limits { global_growth: GLOBAL_GROWTH, ..options.limits() },
        _ => options.limits(),
    }
}

fn require_chip() -> Result<(), Failure> {
    refuse(!IS_AVAILABLE, "simulated cores cannot run on this platform: use the installed `heddle`, or --model relaxed")
}

pub fn run_once(launch: &Launch, chip: Chip, seed: u64, streams: Streams) -> Result<Report, Failure> {
    require_chip()?;
    let runtime = launch.start(chip.cores, limits(launch.options, chip), streams)?;
    let has_narrow_words = launch.options.has_narrow_cells;
    Ok(simulate(runtime, Simulation { seed, coherence: chip.coherence, broken: chip.broken, has_narrow_words }))
}

pub fn finished(report: &Report) -> Finished {
    let when = format!("after {} simulated cycles", grouped(report.cycles));
    let finished =
        report.ending.as_ref().map_or_else(|found| damage::finished(found, report.place, &when), Finished::from);
    Finished { counters: counters(report), ..finished }
}

pub struct OnChip<'a> {
    launch: Launch<'a>,
    chip: Chip,
    input: Input,
}

impl<'a> OnChip<'a> {
    pub fn new(engine: &'a Engine, options: &'a Options, chip: Chip) -> Result<Self, Failure> {
        Ok(OnChip { launch: Launch::compile(engine, options)?, chip, input: Input::new(engine.host.input()) })
    }
}

impl Runner for OnChip<'_> {
    fn run_aloud(&mut self, seed: u64) -> Result<Finished, Failure> {
        let report = run_once(&self.launch, self.chip, seed, cores::streams(self.launch.engine))?;
        let mut finished = finished(&report);
        if let Some(rule) = self.chip.broken.filter(|_| report.ending.is_ok()) {
            finished.remarks += &format!("heddle: {}\n", damage::none_found(rule));
        }
        Ok(finished)
    }

    fn run_quietly(&mut self, seed: u64) -> Result<(Finished, String), Failure> {
        let (streams, output) = self.input.streams();
        Ok((finished(&run_once(&self.launch, self.chip, seed, streams)?), output.text()))
    }
}

pub fn counters(report: &Report) -> Vec<Counter> {
    let Counts { coherence, channels, memory_requests, messages, queued } = report.counts;
    let simulated = [
        ("cycles", report.cycles),
        ("stale_reads", report.traffic.stale_reads),
        ("coherence_requests", coherence.total),
        ("invalidations", coherence.invalidations),
        ("contention", coherence.contention.into()),
        ("channel_requests", channels.total),
        ("channel_invalidations", channels.invalidations),
        ("channel_contention", channels.contention.into()),
        ("memory_requests", memory_requests),
        ("messages", messages),
        ("queued_cycles", queued),
    ];
    let mut counters = stats::counters(&report.statistics, USUAL_SIMULATED_CORES);
    counters
        .extend(Number::from_f64(report.statistics.times.memory.as_secs_f64()).map(|time| ("memory_seconds", time)));
    counters.extend(simulated.map(|(name, count)| (name, count.into())));
    counters
}
