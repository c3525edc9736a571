//! `heddle run --runs N` through the stepper, with N consecutive seeds.

use super::{Summary, ending_of};
use crate::arguments::RunArguments;
use crate::console::Console;
use crate::failure::Failure;
use crate::subject::Subject;
use crate::tally::{Experiment, Tally};
use heddle_runtime::model::without_call_stack;
use heddle_semantics::counts::Counts;
use heddle_semantics::explore::Outcome;
use heddle_semantics::model::Model;
use heddle_semantics::program::{Ending, Usage};
use heddle_semantics::sample::{Conclusion, Run};
use heddle_semantics::step::Stepper;

/// Runs of up to this many moves share one interned program, whose code then hardly runs at all, and in which a
/// livelock can be recognised. A program with a longer run is started afresh each time.
const SHORT_RUN: u64 = 20_000;
const MOVES_BETWEEN_LOOKS: u64 = 2_000;
const STATES_IN_A_LIVELOCK: usize = 5_000;

struct Finished {
    conclusion: Conclusion,
    stdout: Vec<u8>,
    counts: Counts,
    usage: Usage,
}

fn short_run(stepper: &mut Stepper, seed: u64) -> Option<Finished> {
    let (mut run, mut stdout) = (Run::new(stepper, seed), Vec::new());
    let conclusion = (0..SHORT_RUN / MOVES_BETWEEN_LOOKS).find_map(|_| {
        let conclusion = run.proceed(&mut stdout, MOVES_BETWEEN_LOOKS);
        conclusion.or_else(|| run.is_livelocked(STATES_IN_A_LIVELOCK).then_some(Conclusion::Ended(Ending::Livelock)))
    })?;
    (!matches!(conclusion, Conclusion::Stuck(..))).then_some(Finished {
        conclusion,
        stdout,
        counts: run.counts,
        usage: stepper.program().usage(),
    })
}

fn long_run(stepper: &mut Stepper, seed: u64) -> Finished {
    let (mut run, mut stdout) = (Run::new(stepper, seed), Vec::new());
    Finished { conclusion: run.finish(&mut stdout), stdout, counts: run.counts, usage: stepper.program().usage() }
}

/// The counts are those of the last run.
pub fn run(
    console: Console,
    subject: &Subject,
    arguments: &RunArguments,
    model: Model,
    first_seed: u64,
    runs: u64,
) -> Result<Summary, Failure> {
    if arguments.trace {
        return Err(Failure::message("--trace shows one run: use it with the --seed that --runs gives for an outcome"));
    }
    let mut shared = Some(subject.interned(model.clone()));
    let experiment = Experiment {
        file: subject.file().to_owned(),
        is_litmus: subject.litmus().is_some(),
        model: arguments.common.model.unwrap_or_default().name(),
        fences: model.fences,
        runs,
        first_seed: Some(first_seed),
    };
    let (seeds, mut summary) = (experiment.seeds(), Summary::default());
    let mut tally = Tally::new(experiment);
    for seed in seeds {
        let finished = shared.as_mut().and_then(|stepper| short_run(stepper, seed)).unwrap_or_else(|| {
            shared = None;
            long_run(&mut subject.linear(model.clone()), seed)
        });
        let ending = match ending_of(subject, finished.conclusion)? {
            Ending::Exception(text) => Ending::Exception(without_call_stack(&text).to_owned()),
            other => other,
        };
        tally.add(Outcome { stdout: String::from_utf8_lossy(&finished.stdout).into_owned(), ending }, seed);
        summary = Summary { status: tally.status, counts: finished.counts, usage: finished.usage };
    }
    tally.print(console, arguments.json);
    Ok(summary)
}
