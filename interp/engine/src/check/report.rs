//! What one search of one file found, whatever was searched.

use crate::chip::Recording;
use crate::explain::{counted, limit_name, short_place};
use crate::options::ModelName;
use crate::plan::Chip;
use crate::watch::Cancellation;
use heddle_runtime::chip::Witness;
use heddle_semantics::explore::{LONG_SCHEDULE, Limit, Outcome};
use heddle_semantics::litmus::{Litmus, Observation};
use heddle_semantics::model::Model;
use heddle_semantics::program::Ending;
use heddle_semantics::state::Path;
use heddle_semantics::suggest::Suggestion;
use heddle_semantics::verdict::{Finding, Verdict};

#[derive(Clone)]
pub struct Report {
    /// What was searched.
    pub name: ModelName,
    pub model: Model,
    /// Present if the search was of the runtime itself.
    pub chip: Option<Chip>,
    /// `atomic-free` was asked for, but the program's threads were searched and the races of its sparks were not.
    pub skips_sparks: bool,
    /// Sorted by outcome.
    pub findings: Vec<Found>,
    /// Paths whose last move is the death of a forked thread.
    pub deaths: Vec<Path>,
    pub states: usize,
    /// Why the search is incomplete, as a clause.
    pub stopped_by: Option<String>,
    pub cancellation: Option<Cancellation>,
    pub suggestion: Option<Suggestion>,
}

#[derive(Clone)]
pub struct Found {
    pub outcome: Outcome,
    /// Whether `sc` has this outcome too; `None` if an incomplete search cannot tell.
    pub is_sequential: Option<bool>,
    pub evidence: Evidence,
}

/// An execution that has an outcome.
#[derive(Clone)]
pub enum Evidence {
    Path(Path),
    Chip(Box<Witness>, Recording),
}

/// In order of precedence, when several files or models give one exit status.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Passed,
    Incomplete,
    Failed,
    Rejected,
}

impl Status {
    pub fn of(reports: &[Report]) -> Status {
        reports.iter().map(Report::status).max().unwrap_or(Status::Incomplete)
    }

    pub fn code(self) -> u8 {
        match self {
            Status::Passed => 0,
            Status::Failed => 1,
            Status::Rejected => crate::failure::REJECTED,
            Status::Incomplete => 3,
        }
    }
}

impl Found {
    pub fn is_surprising(&self) -> bool {
        self.is_sequential == Some(false) || self.outcome.ending != Ending::Exit(0)
    }

    pub fn path(&self) -> Option<&Path> {
        if let Evidence::Path(path) = &self.evidence { Some(path) } else { None }
    }
}

impl Report {
    /// A search that has found nothing yet.
    pub fn new(name: ModelName, model: Model) -> Report {
        Report {
            name,
            model,
            chip: None,
            skips_sparks: false,
            findings: Vec::new(),
            deaths: Vec::new(),
            states: 0,
            stopped_by: None,
            cancellation: None,
            suggestion: None,
        }
    }

    pub fn with_verdict(self, verdict: Verdict, file: &str) -> Report {
        let found =
            |Finding { outcome, path, is_sequential }| Found { outcome, is_sequential, evidence: Evidence::Path(path) };
        Report {
            stopped_by: verdict.limit.map(|limit| self.describe_limit(&limit, file)),
            findings: verdict.findings.into_iter().map(found).collect(),
            deaths: verdict.deaths,
            states: verdict.states,
            ..self
        }
    }

    pub fn is_complete(&self) -> bool {
        self.stopped_by.is_none()
    }

    pub fn status(&self) -> Status {
        match self.is_complete() {
            _ if self.findings.iter().any(Found::is_surprising) => Status::Failed,
            true => Status::Passed,
            false => Status::Incomplete,
        }
    }

    pub fn is_sequentially_consistent(&self) -> Option<bool> {
        let has_other = self.findings.iter().any(|found| found.is_sequential == Some(false));
        (has_other || self.is_complete()).then_some(!has_other)
    }

    pub fn finding_of(&self, outcome: &Outcome) -> Option<&Found> {
        self.findings.binary_search_by(|found| found.outcome.cmp(outcome)).ok().map(|index| &self.findings[index])
    }

    /// The model's name, with its policy if that is not the usual one.
    pub fn title(&self) -> String {
        let (name, fences) = (self.name.name(), self.model.fences);
        let is_usual = self.name.model(None).is_some_and(|usual| usual.fences == fences);
        if is_usual { name.into() } else { format!("{name} with --fences {}", fences.name()) }
    }

    /// `None` where an incomplete search cannot tell.
    pub fn observation(&self, test: &Litmus) -> Option<Observation> {
        let finals = self.findings.iter().filter(|found| found.outcome.ending == Ending::Exit(0));
        let observation =
            Observation::of(&finals.map(|found| test.satisfies(&found.outcome.stdout)).collect::<Vec<_>>());
        (self.is_complete() || observation == Observation::Sometimes).then_some(observation)
    }

    /// What stopped a search, as a clause.
    pub fn describe_limit(&self, limit: &Limit, file: &str) -> String {
        match (limit, self.cancellation) {
            (Limit::Cancelled | Limit::Pure(..), Some(Cancellation::Timeout(timeout))) => {
                format!("it reached the --timeout of {} s", timeout.as_secs_f64())
            }
            (Limit::Cancelled, _) | (Limit::Pure(..), Some(Cancellation::Interrupt)) => "it was interrupted".into(),
            (Limit::States(count), _) => format!("it reached the limit of {} (--max-states)", counted(*count, "state")),
            (Limit::LocalStates(count), _) => {
                format!("the threads reached the limit of {} of their own (--max-states)", counted(*count, "state"))
            }
            (Limit::Bytes(bytes), _) => format!("its tables reached the limit of {} MiB (--max-heap)", bytes >> 20),
            (Limit::DistantBytes(bytes), _) => format!(
                "schedules of over {} reached the limit of {} MiB, as those of a program with endless states do \
                 (--max-states lifts it)",
                counted(LONG_SCHEDULE as usize, "step"),
                bytes >> 20
            ),
            (Limit::Outcomes(count), _) => format!("{} are as many as a report can hold", counted(*count, "outcome")),
            (Limit::Instructions(count), _) => {
                format!("a schedule ran for more than {}", counted(*count as usize, "instruction"))
            }
            (Limit::EndlessOutput, _) => "a loop prints, so the outcomes are endless".into(),
            (Limit::Fault, _) => "the search stops soon after it finds a fault".into(),
            (Limit::Sampled, _) => "only a few values of a random number or a clock were tried".into(),
            (Limit::Damage, _) => "the search stops soon after it finds damage".into(),
            (Limit::Pure(what, site), None) => {
                let place = site.as_ref().map(|site| format!(" at line {}", short_place(site, file)));
                format!("a thread{} reached {}", place.unwrap_or_default(), limit_name(*what))
            }
        }
    }
}
