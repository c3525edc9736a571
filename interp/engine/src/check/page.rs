//! Gathers what `--html` shows: every model, whichever was asked for, and a story for as many outcomes as fit.

use super::report::Report;
use super::text::{Text, finding_of};
use super::watch::Cancellation;
use super::{Checker, SIDE_BY_SIDE};
use crate::console::Palette;
use crate::explain::columns::Layout;
use crate::explain::reasons::reasons;
use crate::failure::{Failure, write_file};
use crate::page::{Cell, Column, Page, Row, Story};
use crate::subject::Subject;
use heddle_semantics::explore::{Options, Outcome};
use heddle_semantics::model::Model;
use heddle_semantics::schedule::Schedule;
use heddle_semantics::step::Stepper;
use heddle_semantics::trace::{Trace, tidy};
use heddle_semantics::verdict::{Finding, Judge};
use std::collections::BTreeSet;
use std::path::Path;

/// A model that was not asked for must not turn a quick check into a long one.
const STATES_UNASKED: usize = 200_000;
const MOST_OUTCOMES: usize = 200;
const LONGEST_STORY: usize = 2_000;
/// The steps of all the stories together. It keeps the page to about ten megabytes.
const MOST_STEPS: usize = 20_000;

impl Checker<'_> {
    pub(super) fn write_page(
        &self,
        path: &Path,
        subject: &Subject,
        stepper: &mut Stepper,
        asked: &[Report],
    ) -> Result<(), Failure> {
        let reports = self.on_every_model(stepper, asked);
        let text = Text { subject, reports: &reports, palette: Palette::default() };
        let is_asked = |report: &Report| asked.iter().any(|other| other.name == report.name);
        let column = |report: &Report| Column {
            name: report.title(),
            machine: report.model.machine.name(),
            verdict: text.verdict(report).trim_end().to_owned(),
            caveat: report.verdict.limit.as_ref().map(|limit| {
                let is_curtailed = !is_asked(report) && self.arguments.max_states.is_none();
                let advice = if is_curtailed { " `--model all` searches further." } else { "" };
                format!("The search stopped because {}.{advice}", report.describe_limit(limit, subject.file()))
            }),
        };
        let outcomes = reports.iter().flat_map(|report| &report.verdict.findings).map(|finding| &finding.outcome);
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
        let found =
            places.filter_map(|(row, column)| Some((row, column, finding_of(&reports[column], outcomes[row])?)));
        let mut found = Vec::from_iter(found);
        found.sort_by_key(|&(row, column, finding)| {
            (!is_asked(&reports[column]), !rows[row].is_witness, !finding.is_surprising())
        });
        let mut room = MOST_STEPS;
        for &(row, column, finding) in &found {
            stepper.set_model(reports[column].model.clone());
            rows[row].cells[column] = Some(cell(subject, stepper, finding, &mut room));
        }
        let page = Page {
            file: subject.file(),
            is_litmus: subject.litmus().is_some(),
            sources: subject.texts(),
            models: reports.iter().map(column).collect(),
            outcomes: rows,
            left_out,
            opening: found
                .first()
                .map_or((0, reports.iter().position(is_asked).unwrap_or(0)), |&(row, column, _)| (row, column)),
        };
        write_file(path, &page.render())
    }

    fn on_every_model(&self, stepper: &mut Stepper, asked: &[Report]) -> Vec<Report> {
        let max_states = self.arguments.max_states.unwrap_or(STATES_UNASKED);
        let mut judge = Judge::new(Options { max_states, ..self.options() });
        let is_interrupted = |report: &Report| report.cancellation == Some(Cancellation::Interrupt);
        let mut reports: Vec<Report> = Vec::new();
        for name in SIDE_BY_SIDE {
            if let Some(report) = asked.iter().find(|report| report.name == name) {
                reports.push(report.clone());
            } else if !asked.iter().chain(&reports).any(is_interrupted) {
                let model = name.model(self.arguments.common.fences).expect("each of these has a machine");
                stepper.set_model(Model { delays: self.arguments.delays, ..model });
                // A weaker model may reach code that is refused, which must not change the verdict that was asked for.
                reports.extend(self.check_model(stepper, &mut judge, name).ok());
            }
        }
        reports.extend(asked.iter().filter(|report| !SIDE_BY_SIDE.contains(&report.name)).cloned());
        reports
    }
}

fn cell(subject: &Subject, stepper: &mut Stepper, finding: &Finding, room: &mut usize) -> Cell {
    let (is_sequential, length) = (finding.is_sequential, finding.path.moves.len());
    if length > LONGEST_STORY.min(*room) {
        return Cell {
            is_sequential,
            story: None,
            replay: subject.replay_command(&Schedule::of(stepper, &finding.path)),
        };
    }
    *room -= length;
    let path = tidy(stepper, &finding.path);
    let (trace, main_file) = (&Trace::of(stepper, &path), subject.file());
    let reasons = &reasons(trace, main_file, is_sequential != Some(true));
    let layout = Layout { trace, main_file, reasons, hides_main: subject.litmus().is_some(), is_abridged: false };
    let replay = subject.replay_command(&Schedule::of(stepper, &path));
    Cell { is_sequential, story: Some(Story::of(&layout, is_sequential)), replay }
}
