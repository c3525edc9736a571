//! What a reader should know beside a verdict: what was left out, and what was assumed.

use super::report::{Question, Report};
use crate::explain::{counted, listed, one_line, short_place};
use crate::subject::Subject;
use heddle_semantics::litmus::{Litmus, Observation, Quantifier};
use heddle_semantics::model::Delays;

const DELAYS: &str = "Note: `threadDelay` guarantees no order, so it may end at any time here. \
                      To have it end only when nothing else can move, use";
const SPARKS: &str = "Note: atomic-free was asked for, but the program has both threads and sparks. Its threads were \
                      searched on relaxed. How the workers race for its sparks was not searched.";
const SAMPLED: &str = "Note: what the program does depends on a clock, or on a random number from a range of over 64 \
                       values. Only a few values were tried, among them both ends of the range.";
const TERMINAL: &str = "Note: the program reads its input, which is a terminal. Each line was taken to be empty. To give \
                        it other input, redirect that from a file.";
const SMALLER: &str = "Nothing went wrong in these states, nor in the random runs that the search took from time to time. \
                       Most faults need only two or three threads and a few rounds, so try the program with smaller numbers. \
                       A count or a queue that grows without bound has endless states.";
const LONG_DELAYS: &str = "If each `threadDelay` outlasts all other work, there is no fault: with `--delays last` the search \
                           is complete.";
const VERIFY: &str =
    "`heddle verify` asks only whether anything can go wrong, and does not mind a program that runs for ever.";

pub fn of(reports: &[Report], subject: &Subject) -> Vec<String> {
    let mut notes = Vec::new();
    if let Some(test) = subject.litmus().filter(|_| reports.iter().all(|report| report.question == Question::Outcomes))
    {
        notes.push(condition(test, reports));
    }
    for note in reports.iter().flat_map(|report| of_one(report, reports.len() > 1, subject.file())) {
        if !notes.contains(&note) {
            notes.push(note);
        }
    }
    let may_be_due_to_delays = |report: &&Report| {
        // A wait that can never end owes nothing to a delay that ended early.
        let has_fault = report.verification.faults.iter().any(|fault| fault.kind.is_safety());
        let is_varied = report.findings.len() > 1 || has_fault || !report.is_complete() && !report.stopped_at_fault();
        report.model.delays == Delays::Any
            && is_varied
            && !report.only_runs_for_ever()
            && !report.has_too_many_outcomes()
            && !report.passes_if_delays_are_long
    };
    if let Some(report) = reports.iter().find(may_be_due_to_delays).filter(|_| subject.calls_thread_delay) {
        notes.push(format!("{DELAYS} `heddle {} --delays last`.", report.question.command().name()));
    }
    notes
}

fn of_one(report: &Report, names_model: bool, file: &str) -> Vec<String> {
    let on_model = if names_model { format!(" on {}", report.title()) } else { String::new() };
    let verification = &report.verification;
    let stopped = report.stopped_by.as_ref().filter(|_| !report.is_only_sampled());
    let stopped = stopped.map(|why| match (report.question, verification.faults.len()) {
        (Question::Outcomes, _) => {
            format!("Incomplete: the search{on_model} stopped because {why}. Other outcomes may exist.")
        }
        (Question::Faults, 0) => format!("Incomplete: the search{on_model} stopped because {why}."),
        (Question::Faults, _) if report.stopped_at_fault() => "`--all-faults` goes on to look for other faults.".into(),
        (Question::Faults, found) => {
            format!("The search{on_model} stopped after {}, because {why}.", counted(found, "fault"))
        }
    });
    let is_endless = report.only_runs_for_ever() || !report.is_complete() && report.has_too_many_outcomes();
    let abandoned = verification.may_be_told.as_ref().filter(|_| verification.faults.is_empty()).map(|site| {
        format!(
            "Note: a thread blocks at line {} on a variable that no other thread can reach. GHC may then throw \
             `BlockedIndefinitely…` at it while the others still run. What its handler would do then was not searched.",
            short_place(site, file)
        )
    });
    let print_fence = report.hidden_by_print.as_ref().map(|(site, outcome)| {
        format!(
            "Note: a print is a fence, and the one at line {} hides an outcome. Without that fence, {} could also give: {}",
            short_place(site, file),
            report.title(),
            crate::explain::outcomes::headline(outcome)
        )
    });
    let notes = [
        stopped,
        report.passes_if_delays_are_long.then(|| LONG_DELAYS.into()),
        (report.question == Question::Faults && report.is_too_large()).then(|| SMALLER.into()),
        (is_endless && report.question == Question::Outcomes).then(|| VERIFY.into()),
        verification.is_sampled.then(|| SAMPLED.into()),
        report.read_terminal.then(|| TERMINAL.into()),
        report.skips_sparks.then(|| SPARKS.into()),
        abandoned,
        print_fence,
    ];
    notes.into_iter().flatten().collect()
}

fn condition(test: &Litmus, reports: &[Report]) -> String {
    let judgement = |reports: &[Report]| {
        let models = listed(&reports.iter().map(Report::title).collect::<Vec<_>>(), "and");
        let Some(observation) = reports[0].observation(test) else { return format!("is undecided on {models}") };
        let holds = match test.quantifier {
            Quantifier::Exists => observation != Observation::Never,
            Quantifier::NotExists => observation == Observation::Never,
            Quantifier::Forall => observation == Observation::Always,
        };
        format!("{} on {models} ({})", if holds { "holds" } else { "does not hold" }, observation.name())
    };
    let alike = reports.chunk_by(|left, right| left.observation(test) == right.observation(test));
    let condition = if test.condition.is_empty() { "forall (true)" } else { &test.condition };
    format!("`{}` {}.", one_line(condition), alike.map(judgement).collect::<Vec<_>>().join("; it "))
}
