//! A report in one sentence, and what it proves.

use super::report::{Question, Report, Status};
use crate::chip;
use crate::explain::{counted, faults, listed};
use crate::palette::{Palette, Style};
use heddle_semantics::fault::FaultKind;
use heddle_semantics::model::MachineKind;
use heddle_semantics::program::Ending;

/// Of the ways in which a program can go wrong.
const MOST_VERBS: usize = 4;

pub fn line(report: &Report, file: &str, palette: Palette) -> String {
    let sentence = match (report.chip, &report.reference, report.question) {
        (_, Some(reference), _) => against(report, file, reference),
        (Some(chip), ..) => chip::verdict(report, chip, file),
        (.., Question::Faults) => on_faults(report, file),
        (.., Question::Outcomes) => on_outcomes(report, file),
    };
    let (style, sign) = match report.status() {
        Status::Passed => (Style::Green, "✓"),
        Status::Incomplete => (Style::Yellow, "?"),
        _ if report.only_runs_for_ever() => (Style::Yellow, "∞"),
        Status::Failed | Status::Rejected => (Style::Red, "✗"),
    };
    format!("{} {}\n", palette.paint(style, sign), palette.paint(Style::Bold, sentence))
}

/// Each way in which the program can go wrong, as verbs joined by `or`.
fn mishaps(report: &Report) -> String {
    let mut verbs: Vec<String> = Vec::new();
    let stated = report.verification.faults.iter().map(faults::verb);
    // A search that was stopped may have seen an ending, and not yet the fault behind it.
    let endings = report.findings.iter().filter(|_| report.verification.faults.is_empty());
    let endings = endings.filter_map(|found| match found.outcome.ending {
        Ending::Exit(0) | Ending::Damage(_) | Ending::Livelock => None,
        Ending::Exit(_) => Some("exit with a failure".to_owned()),
        Ending::Exception(_) => Some("die of an exception".to_owned()),
        Ending::Deadlock => Some("deadlock".to_owned()),
    });
    for verb in stated.chain(endings) {
        if !verbs.contains(&verb) {
            verbs.push(verb);
        }
    }
    if verbs.len() > MOST_VERBS {
        verbs.splice(MOST_VERBS - 1.., ["go wrong in other ways".to_owned()]);
    }
    listed(&verbs, "or")
}

fn with_faults(report: &Report, file: &str) -> String {
    let is_race = report.verification.faults.iter().all(|fault| fault.kind == FaultKind::Race);
    match report.verification.faults.first() {
        Some(_) if is_race => format!("{file} has a data race."),
        _ => format!("{file} can {} on {}.", mishaps(report), report.title()),
    }
}

fn on_faults(report: &Report, file: &str) -> String {
    let model = report.title();
    match report.status() {
        Status::Passed if report.looked_for_races => format!("{file} has no data race, and no fault on {model}."),
        Status::Passed => format!("{file} has no fault on {model}."),
        Status::Incomplete if report.is_only_sampled() => {
            format!("{file} has no fault on {model} with the random numbers and times that were tried.")
        }
        Status::Incomplete => {
            format!("The search of {file} on {model} is incomplete: it found no fault, but there may be one.")
        }
        _ => with_faults(report, file),
    }
}

fn on_outcomes(report: &Report, file: &str) -> String {
    let (model, findings) = (report.title(), &report.findings);
    let forbidden = findings.iter().filter(|found| found.is_sequential == Some(false)).count();
    let (total, mishaps) = (counted(findings.len(), "outcome"), mishaps(report));
    let is_sequential = report.model.machine == MachineKind::Sc;
    match report.status() {
        _ if forbidden > 0 => {
            let also = if mishaps.is_empty() { mishaps } else { format!(", and it can {mishaps}") };
            format!(
                "{file} is not sequentially consistent on {model}: {forbidden} of {total} cannot happen on sc{also}."
            )
        }
        _ if report.only_runs_for_ever() => {
            let ends = if report.verification.can_end { "can run for ever" } else { "never ends" };
            let wrong = if report.knows_all_faults() { "nothing goes wrong" } else { "nothing was seen to go wrong" };
            format!("{file} {ends} on {model}, and {wrong}.")
        }
        Status::Failed
            if report.is_complete()
                && !is_sequential
                && report.verification.faults.iter().all(|it| report.has_outcome_for(it)) =>
        {
            format!("{file} can {mishaps} on {model}, as it can on sc: the memory model is not to blame.")
        }
        Status::Failed | Status::Rejected => with_faults(report, file),
        Status::Incomplete if report.knows_all_faults() => {
            let many = if report.verification.prints_for_ever { "endless" } else { "too many to list" };
            format!("{file} has no fault on {model}, but its outcomes are {many}.")
        }
        Status::Incomplete => {
            format!("The search of {file} on {model} is incomplete: it found {total}, and there may be more.")
        }
        Status::Passed if is_sequential => format!("{file} has {total} on {model}, and always exits with 0."),
        Status::Passed => format!("{file} is sequentially consistent on {model}, with {total}."),
    }
}

fn against(report: &Report, file: &str, reference: &str) -> String {
    let (model, mishaps) = (report.title(), mishaps(report));
    let extra = report.findings.iter().filter(|found| found.is_in_reference == Some(false)).count();
    match report.status() {
        Status::Passed => format!("{file} has no fault on {model}, and no outcome that {reference} lacks."),
        Status::Incomplete => format!("The comparison of {file} with {reference} on {model} is incomplete."),
        _ if extra == 0 => with_faults(report, file),
        _ => {
            let also = if mishaps.is_empty() { mishaps } else { format!(", and it can {mishaps}") };
            format!("{file} has {} on {model} that {reference} lacks{also}.", counted(extra, "outcome"))
        }
    }
}

/// A sentence for each thing that a search has shown. Only one that is complete and finds no fault shows any.
pub fn proved(report: &Report) -> Vec<String> {
    let verification = &report.verification;
    if !verification.faults.is_empty() || !report.knows_all_faults() {
        return Vec::new();
    }
    let general = "No thread dies of an exception, and none deadlocks, livelocks or is left stuck.";
    let general = (report.question == Question::Faults).then(|| general.to_owned());
    let races = report.looked_for_races.then(|| match verification.has_ordered_accesses {
        false => "There is no data race, so on every model each outcome is sequentially consistent.".to_owned(),
        true => "There is no data race. The program acquires or releases, so a weak model may still give it outcomes \
                 that sc does not."
            .to_owned(),
    });
    verification.properties.iter().map(faults::proof).chain(races).chain(general).collect()
}
