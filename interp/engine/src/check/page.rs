//! Gathers what `--html` shows: every model, whichever was asked for, and a story for as many outcomes as fit.

use super::case::Case;
use super::checker::{Checker, Searcher};
use super::report::{Evidence, Found, Report};
use super::text::Text;
use super::verdict;
use crate::axiomatic::Telling;
use crate::explain::columns::Layout;
use crate::explain::reasons::reasons;
use crate::options::ModelName;
use crate::page::{Cell, Column, FaultEntry, Forbidden, Page, Row, Story};
use crate::palette::Palette;
use crate::plan::{SIDE_BY_SIDE, model_to_search};
use crate::subject::Subject;
use heddle_semantics::explore::{Options, Outcome};
use heddle_semantics::fault::FaultKind;
use heddle_semantics::schedule::Schedule;
use heddle_semantics::step::Stepper;
use heddle_semantics::trace::{Trace, tidy};
use std::collections::{BTreeSet, HashSet};

/// A model that was not asked for must not turn a quick check into a long one.
const STATES_UNASKED: usize = 200_000;
const MOST_OUTCOMES: usize = 200;
const LONGEST_STORY: usize = 2_000;
/// The steps of all the stories together. It keeps the page to about ten megabytes.
const MOST_STEPS: usize = 20_000;

impl<'a> Checker<'a> {
    /// The columns are `reports`, and the page opens on one that was `asked` for.
    pub(super) fn page(&mut self, reports: &[Report], asked: &[Report]) -> Page<'a> {
        let (subject, options, stepper) = (self.subject, self.options, &mut self.stepper);
        let text = Text { subject, options, reports, palette: Palette::default() };
        let is_asked = |report: &Report| asked.iter().any(|other| other.name == report.name);
        let column = |report: &Report| Column {
            name: report.title(),
            machine: report.model.machine.name(),
            verdict: verdict::line(report, subject.file(), Palette::default()).trim_end().to_owned(),
            proved: verdict::proved(report),
            forbidden: Telling::of_forbidden(subject, report).map(|telling| Forbidden { story: telling.story() }),
            caveat: report.stopped_by.as_ref().filter(|_| !report.stopped_at_fault()).map(|why| {
                let is_curtailed = !is_asked(report) && options.max_states.is_none();
                let advice = if is_curtailed { " `--model all` searches further." } else { "" };
                format!("The search stopped because {why}.{advice}")
            }),
        };
        let outcomes = reports.iter().flat_map(|report| &report.findings).map(|finding| &finding.outcome);
        let mut outcomes: Vec<&Outcome> = BTreeSet::from_iter(outcomes).into_iter().collect();
        let left_out = outcomes.len().saturating_sub(MOST_OUTCOMES);
        outcomes.sort_by_key(|outcome| text.surprise(outcome).is_none());
        outcomes.truncate(MOST_OUTCOMES);
        outcomes.sort();
        let row = |&outcome: &&'_ Outcome| Row {
            stdout: outcome.stdout.clone(),
            ending: outcome.ending.to_string(),
            is_witness: text.is_witness(outcome),
            cells: reports.iter().map(|_| None).collect(),
        };
        let mut rows = Vec::from_iter(outcomes.iter().map(row));

        // The most interesting come first: the page opens on it, and the last may find no room.
        let places = (0..reports.len()).flat_map(|column| (0..outcomes.len()).map(move |row| (row, column)));
        let found = places.filter_map(|(row, column)| Some((row, column, reports[column].finding_of(outcomes[row])?)));
        let mut found = Vec::from_iter(found);
        found.sort_by_key(|&(row, column, finding)| {
            (!is_asked(&reports[column]), !rows[row].is_witness, !finding.is_surprising())
        });
        let mut room = MOST_STEPS;
        let mut columns = Vec::from_iter(reports.iter().enumerate());
        columns.sort_by_key(|(_, report)| !is_asked(report));
        let mut faults = Vec::new();
        for (column, report) in columns {
            stepper.set_model(report.model.clone());
            let cases = report.verification.faults.iter().map(|fault| Case::of(fault, subject, stepper));
            // A race is found on `sc`, whatever the model.
            let on_sc = reports.iter().position(|report| report.name == ModelName::Sc);
            let column_of = |case: &Case| on_sc.filter(|_| case.fault.kind == FaultKind::Race).unwrap_or(column);
            faults.extend(cases.map(|case| fault_entry(&case, column_of(&case), &mut room)));
        }
        let mut told = HashSet::new();
        faults.retain(|fault| told.insert((fault.column, fault.message.clone(), fault.replay.clone())));
        let opens_on_fault =
            asked.iter().any(|report| report.verification.faults.iter().any(|it| !report.has_outcome_for(it)));
        for &(row, column, finding) in &found {
            stepper.set_model(reports[column].model.clone());
            rows[row].cells[column] = cell(subject, stepper, finding, &mut room);
        }
        Page {
            file: subject.file(),
            is_litmus: subject.litmus().is_some(),
            sources: subject.texts(),
            models: reports.iter().map(column).collect(),
            outcomes: rows,
            left_out,
            faults,
            opening_fault: opens_on_fault.then_some(0),
            opening: found
                .first()
                .map_or((0, reports.iter().position(is_asked).unwrap_or(0)), |&(row, column, _)| (row, column)),
        }
    }

    pub(super) fn on_every_model(&mut self, asked: &[Report]) -> Vec<Report> {
        if self.subject.axiomatic().is_some() {
            return asked.to_vec();
        }
        let max_states = self.options.max_states.unwrap_or(STATES_UNASKED);
        let mut searcher = Searcher::new(Options { max_states, ..self.bounds() });
        let mut reports: Vec<Report> = Vec::new();
        for name in SIDE_BY_SIDE {
            if let Some(report) = asked.iter().find(|report| report.name == name) {
                reports.push(report.clone());
            } else if !self.engine.host.interrupt().was_pressed() {
                let model = model_to_search(name, self.options).expect("each of these has a machine");
                // A weaker model may reach code that is refused, which must not change the verdict that was asked for.
                reports.extend(self.search_model(&mut searcher, name, model).ok());
            }
        }
        reports.extend(asked.iter().filter(|report| !SIDE_BY_SIDE.contains(&report.name)).cloned());
        reports
    }
}

fn fault_entry(case: &Case, column: usize, room: &mut usize) -> FaultEntry {
    let length = case.trace.steps.len();
    let story = (case.schedule.is_some() && length <= LONGEST_STORY.min(*room)).then(|| {
        *room -= length;
        Story::of_fault(&case.layout(false), case.fault)
    });
    FaultEntry {
        kind: case.fault.kind.name(),
        message: case.message.clone(),
        column,
        story,
        replay: case.replay_command(),
    }
}

fn cell(subject: &Subject, stepper: &mut Stepper, finding: &Found, room: &mut usize) -> Option<Cell> {
    if let Evidence::Axiomatic(allowed) = &finding.evidence {
        let (story, replay) =
            (Telling::of_allowed(subject, &allowed.witness).story(), subject.replay_command(&allowed.schedule));
        return Some(Cell { is_sequential: finding.is_sequential, story: Some(story), replay });
    }
    let (is_sequential, path) = (finding.is_sequential, finding.path()?);
    let length = path.moves.len();
    if length > LONGEST_STORY.min(*room) {
        return Some(Cell { is_sequential, story: None, replay: subject.replay_command(&Schedule::of(stepper, path)) });
    }
    *room -= length;
    let path = tidy(stepper, path);
    let (trace, main_file) = (&Trace::of(stepper, &path), subject.file());
    let reasons = &reasons(trace, main_file, is_sequential != Some(true));
    let layout = Layout { trace, main_file, reasons, hides_main: subject.litmus().is_some(), is_abridged: false };
    let replay = subject.replay_command(&Schedule::of(stepper, &path));
    Some(Cell { is_sequential, story: Some(Story::of(&layout, is_sequential)), replay })
}
