//! `heddle run --runs N`: the outcomes of N consecutive seeds, counted.

use super::{Summary, ending_of, status_of};
use crate::arguments::RunArguments;
use crate::console::{Console, Style};
use crate::explain::counted;
use crate::explain::outcomes::{self, Row};
use crate::explain::table::Entry;
use crate::failure::Failure;
use crate::subject::Subject;
use heddle_runtime::modelled::without_call_stack;
use heddle_semantics::counts::Counts;
use heddle_semantics::explore::Outcome;
use heddle_semantics::model::Model;
use heddle_semantics::program::{Ending, Usage};
use heddle_semantics::seeded::{Conclusion, Run};
use heddle_semantics::step::Stepper;
use std::collections::BTreeMap;

/// Runs of up to this many moves share one interned program, whose code then hardly runs at all, and in which a
/// livelock can be recognised. A program with a longer run is started afresh each time.
const SHORT_RUN: u64 = 20_000;
const MOVES_BETWEEN_LOOKS: u64 = 2_000;
const STATES_IN_A_LIVELOCK: usize = 5_000;
const LONGEST_BAR: u64 = 24;

struct Tally {
    count: u64,
    first_seed: u64,
}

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

/// The status is that of the first run that fails, and the counts are those of the last run.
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
    let mut tallies = BTreeMap::new();
    let mut summary = Summary::default();
    for seed in (0..runs).map(|run| first_seed.wrapping_add(run)) {
        let finished = shared.as_mut().and_then(|stepper| short_run(stepper, seed)).unwrap_or_else(|| {
            shared = None;
            long_run(&mut subject.linear(model.clone()), seed)
        });
        let ending = match ending_of(subject, finished.conclusion)? {
            Ending::Exception(text) => Ending::Exception(without_call_stack(&text).to_owned()),
            other => other,
        };
        let status = if summary.status == 0 { status_of(&ending) } else { summary.status };
        summary = Summary { status, counts: finished.counts, usage: finished.usage };
        let outcome = Outcome { stdout: String::from_utf8_lossy(&finished.stdout).into_owned(), ending };
        tallies.entry(outcome).or_insert(Tally { count: 0, first_seed: seed }).count += 1;
    }
    let name = arguments.common.model.unwrap_or_default().name();
    if arguments.json {
        let outcomes = tallies.iter().map(|(outcome, tally)| {
            serde_json::json!({"stdout": outcome.stdout, "ending": outcome.ending, "count": tally.count, "seed": tally.first_seed})
        });
        let (file, fences, outcomes) = (subject.file(), model.fences.name(), outcomes.collect::<Vec<_>>());
        let json = serde_json::json!({"file": file, "model": name, "fences": fences, "runs": runs, "seed": first_seed, "outcomes": outcomes});
        console.print(format_args!("{json}\n"));
    } else {
        let (runs, found) = (counted(runs as usize, "run"), counted(tallies.len(), "outcome"));
        let heading = console.out.paint(Style::Bold, format!("{runs} of {} on {name} gave {found}.", subject.file()));
        console.print(format_args!("{heading}\n\n{}", table(console, subject, &tallies)));
    }
    Ok(summary)
}

fn table(console: Console, subject: &Subject, tallies: &BTreeMap<Outcome, Tally>) -> String {
    let most = tallies.values().map(|tally| tally.count).max().unwrap_or(1);
    let rows = tallies.iter().map(|(outcome, tally)| {
        let bar = "█".repeat((tally.count * LONGEST_BAR).div_ceil(most) as usize);
        let remarks = vec![
            Entry::plain(tally.first_seed).right(),
            Entry::plain(tally.count).right(),
            Entry::styled(Style::Blue, bar),
        ];
        Row { outcome, is_notable: outcome.ending != Ending::Exit(0), remarks }
    });
    let headings = ["first seed", "count", ""].map(String::from);
    outcomes::table(rows.collect(), &headings, subject.litmus().is_some()).render(console.out)
}
