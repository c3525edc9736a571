//! `--model atomic-free`: the runtime itself on simulated cores.

mod check;
pub mod damage;
mod replay;
mod report;
mod steps;
mod target;

pub use check::check;

use crate::arguments::{Common, ModelName, RunArguments, Start};
use crate::failure::Failure;
use crate::run::{self, Launch};
use crate::stats::{self, Counter};
use crate::{Context, modelled, repeat, subject};
use heddle_runtime::Limits;
use heddle_runtime::chip::{Coherence, Counts, Report, Rule, Simulation, simulate};
use heddle_runtime::system::Streams;
use serde_json::Number;
use std::io;

const USUAL_CORES: usize = 2;
/// Simulated runs are short, so without coherence the global heap is kept small enough for them to collect it.
const GLOBAL_GROWTH: usize = 256 << 10;
/// Rule 4 matters only once memory is used again, which this makes happen soon.
const GLOBAL_GROWTH_FOR_RULE_4: usize = 1 << 10;

/// A litmus test has no heap, and the checker's schedules are for the `relaxed` machine alone.
pub fn is_wanted(arguments: &RunArguments) -> Result<bool, Failure> {
    let is_own_schedule = arguments.replay.as_deref().map(replay::Recording::is_claimed);
    let is_wanted = is_own_schedule.unwrap_or(arguments.common.model == Some(ModelName::AtomicFree))
        && !subject::is_litmus(arguments.program.file());
    let options =
        [("--break-rule", arguments.start.break_rule.is_some()), ("--coherence", arguments.coherence.is_some())];
    match options.into_iter().find(|&(_, is_given)| is_given && !is_wanted) {
        Some((option, _)) => Err(needs_simulated_cores(option)),
        None => Ok(is_wanted),
    }
}

fn needs_simulated_cores(option: &str) -> Failure {
    Failure::Message(format!("{option} is for a Haskell program on simulated cores: use it with --model atomic-free"))
}

fn broken_rule(start: &Start) -> Option<Rule> {
    start.break_rule.map(|number| Rule::ALL[usize::from(number) - 1])
}

fn limits(common: &Common, broken: Option<Rule>) -> Limits {
    let global_growth = if broken == Some(Rule::Collection) { GLOBAL_GROWTH_FOR_RULE_4 } else { GLOBAL_GROWTH };
    Limits { global_growth, ..run::limits(common) }
}

/// One run on so many simulated cores.
pub fn run_once(launch: &Launch, cores: usize, simulation: Simulation, streams: Streams) -> Result<Report, Failure> {
    let limits = match simulation.coherence {
        Coherence::Software => limits(launch.common, simulation.broken),
        _ => run::limits(launch.common),
    };
    let runtime = launch.start(cores, limits, streams)?;
    Ok(simulate(runtime, simulation))
}

pub fn run(context: &Context, arguments: &RunArguments) -> Result<u8, Failure> {
    let RunArguments { common, start, program, .. } = arguments;
    let coherence = arguments.coherence.unwrap_or_default();
    let options = [("--break-rule", start.break_rule.is_some()), ("--replay", arguments.replay.is_some())];
    if let Some((option, _)) = options.into_iter().find(|&(_, is_given)| is_given && coherence != Coherence::Software) {
        return Err(Failure::Message(format!(
            "{option} is about caches that nothing keeps coherent: leave out --coherence {}",
            coherence.name()
        )));
    }
    if let Some(schedule) = &arguments.replay {
        return replay::replay(context, arguments, schedule);
    }
    if arguments.trace {
        return Err(Failure::message(
            "on simulated cores --trace needs a --replay schedule. To trace a program's own variables, use --model relaxed.",
        ));
    }
    let cores = run::asked_cores(start, program)?.unwrap_or(USUAL_CORES);
    let launch = Launch::compile(context, common, start.entry.as_deref(), program)?;
    let seed = arguments.seed.unwrap_or_else(|| modelled::pick_seed(context.console));
    let broken = broken_rule(start);
    let run_with = |seed, streams| run_once(&launch, cores, Simulation { seed, coherence, broken }, streams);
    if let Some(runs) = arguments.runs {
        return repeat::run(context, arguments, runs, Some(seed), |seed, streams| {
            run_with(seed, streams).map(|report| (report.ending.clone(), counters(&report)))
        });
    }

    let report = run_with(seed, run::streams(io::stdin()))?;
    let status = match (&report.ending, report.place) {
        (Ok(ending), _) => run::conclude(context.console, ending),
        (Err(found), place) => {
            let when = format!("after {} simulated cycles", indicatif::HumanCount(report.cycles));
            context.console.eprint(format_args!("heddle: {}", damage::explain(found, place, &when)));
            1
        }
    };
    if let Some(rule) = broken.filter(|_| report.ending.is_ok()) {
        context.console.eprint(format_args!("heddle: {}\n", damage::none_found(rule)));
    }
    stats::report(context, arguments, &counters(&report))?;
    Ok(status)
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
    let mut counters = stats::counters(&report.statistics, USUAL_CORES);
    counters
        .extend(Number::from_f64(report.statistics.times.memory.as_secs_f64()).map(|time| ("memory_seconds", time)));
    counters.extend(simulated.map(|(name, count)| (name, count.into())));
    counters
}
