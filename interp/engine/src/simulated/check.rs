//! `heddle check --model atomic-free`: every way in which the workers' own accesses to global terms can race.

use super::needs_simulated_cores;
use super::replay::{Recording, digest_question};
use super::report::{Found, Report};
use super::target::{Target, USUAL_MAX_STATES, outcome_of};
use crate::arguments::{CheckArguments, ModelName};
use crate::explain::counted;
use crate::failure::Failure;
use crate::{Context, subject};
use heddle_compile::bytecode::Prim;
use heddle_runtime::chip::{Exploration, Explorer, Limit, MOST_INSTRUCTIONS};
use indicatif::{HumanCount, ProgressBar};
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

const FIRST_NEWS: Duration = Duration::from_secs(1);

/// `None` if the races that matter are on the program's own variables, which the `relaxed` machine explores faster.
pub fn check(context: &Context, arguments: &CheckArguments) -> Result<Option<u8>, Failure> {
    let CheckArguments { common, start, program, .. } = arguments;
    if common.model != Some(ModelName::AtomicFree) || program.file().is_dir() || subject::is_litmus(program.file()) {
        return if start.break_rule.is_some() { Err(needs_simulated_cores("--break-rule")) } else { Ok(None) };
    }
    let target = Target::new(context, common, start, program)?;
    let linked = target.link()?;
    let uses = |prim| linked.uses(prim);
    let forks = uses(Prim::Fork) || uses(Prim::ForkOn);
    if start.break_rule.is_none() && (forks || !uses(Prim::Spark)) {
        return Ok(None);
    }
    if arguments.html.is_some() || arguments.suggest_fences {
        return Err(Failure::message("--html and --suggest-fences are about a program's own variables, not its heap"));
    }

    let exploration = target.with_explorer(linked, |explorer| search(context, arguments, explorer));
    let stopped_by = exploration.limit.map(|limit| describe_limit(limit, arguments)).or_else(|| {
        forks.then(|| "the threads of one core are not interleaved here (--model relaxed does that)".to_owned())
    });
    context.interrupt.arm();
    let (sequential, knows_all) = target.sequential_outcomes()?;
    let question = digest_question(&target);
    let mut outcomes: Vec<Found> = (exploration.findings.iter())
        .map(|finding| {
            let outcome = outcome_of(finding);
            let is_found = sequential.contains(&outcome);
            let is_sequential = (is_found || knows_all || finding.ending.is_err()).then_some(is_found);
            Found { finding, outcome, is_sequential, recording: Recording::of(question, finding) }
        })
        .collect();
    outcomes.sort_by(|left, right| left.outcome.cmp(&right.outcome));
    let is_undecided = outcomes.iter().any(|outcome| outcome.is_sequential.is_none());
    let stopped_by = stopped_by.or_else(|| is_undecided.then(|| "the search of sc did not finish".to_owned()));

    let report = Report { target: &target, outcomes, states: exploration.states, stopped_by };
    context.console.print(if arguments.json { report.json() } else { report.text(context.console.out) });
    Ok(Some(if report.surprises().next().is_some() { 1 } else { 3 * u8::from(report.stopped_by.is_some()) }))
}

fn search(context: &Context, arguments: &CheckArguments, mut explorer: Explorer) -> Exploration {
    let (started, spinner) = (Instant::now(), ProgressBar::new_spinner());
    let exploration = explorer.explore(arguments.max_states.unwrap_or(USUAL_MAX_STATES), |states| {
        if started.elapsed() > FIRST_NEWS {
            spinner.set_message(format!("Searching: {}. Ctrl-C shows what has been found.", counted(states, "state")));
        }
        !context.interrupt.was_pressed() && arguments.timeout.is_none_or(|timeout| started.elapsed() < timeout)
    });
    spinner.finish_and_clear();
    context.interrupt.flag().store(false, Ordering::Relaxed);
    exploration
}

fn describe_limit(limit: Limit, arguments: &CheckArguments) -> String {
    match limit {
        Limit::States => {
            format!(
                "it reached the limit of {} (--max-states)",
                counted(arguments.max_states.unwrap_or(USUAL_MAX_STATES), "state")
            )
        }
        Limit::Instructions => format!("a schedule ran for more than {} instructions", HumanCount(MOST_INSTRUCTIONS)),
        Limit::Damaged => "the search stops soon after it finds damage".to_owned(),
        Limit::Cancelled => "it was interrupted, or reached its --timeout".to_owned(),
    }
}
