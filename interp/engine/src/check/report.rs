//! What one search of one file found, whatever was searched.

use crate::chip::Recording;
use crate::explain::{counted, faults, limit_name, short_place};
use crate::options::{Command, ModelName};
use crate::plan::{Chip, Plan};
use crate::watch::Cancellation;
use heddle_runtime::chip::Witness;
use heddle_semantics::explore::{LONG_SCHEDULE, Limit, Outcome, Verification};
use heddle_semantics::fault::{Fault, FaultKind};
use heddle_semantics::litmus::axiomatic::Allowed;
use heddle_semantics::litmus::{Litmus, Observation};
use heddle_semantics::model::{MachineKind, Model};
use heddle_semantics::program::{Ending, SiteInfo};
use heddle_semantics::state::Path;
use heddle_semantics::suggest::Suggestion;
use heddle_semantics::verdict::{Finding, Verdict};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Question {
    /// What can it print, and can anything go wrong?
    Outcomes,
    /// Can anything go wrong?
    Faults,
}

impl Question {
    pub fn command(self) -> Command {
        if self == Question::Outcomes { Command::Check } else { Command::Verify }
    }
}

#[derive(Clone)]
pub struct Report {
    pub question: Question,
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
    pub verification: Verification,
    pub looked_for_races: bool,
    /// The program whose outcomes are the standard, in place of this one's own on `sc`.
    pub reference: Option<String>,
    pub read_terminal: bool,
    /// A print that is a fence, and an outcome that it hides.
    pub hidden_by_print: Option<(SiteInfo, Outcome)>,
    /// An incomplete search found no fault, and a complete one with `--delays last` finds none.
    pub passes_if_delays_are_long: bool,
    pub states: usize,
    pub limit: Option<Limit>,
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
    /// The same for the reference, where there is one.
    pub is_in_reference: Option<bool>,
    pub evidence: Evidence,
}

/// An execution that has an outcome.
#[derive(Clone)]
pub enum Evidence {
    Path(Path),
    Chip(Box<Witness>, Recording),
    Axiomatic(Box<Allowed>),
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
        if let Some(is_expected) = self.is_in_reference {
            return !is_expected;
        }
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
            question: Question::Outcomes,
            verification: Verification::default(),
            looked_for_races: false,
            reference: None,
            read_terminal: false,
            hidden_by_print: None,
            passes_if_delays_are_long: false,
            states: 0,
            limit: None,
            stopped_by: None,
            cancellation: None,
            suggestion: None,
        }
    }

    /// For a search that was told to stop, and did not answer.
    pub fn abandoned(plan: &Plan, question: Question, why: Cancellation) -> Report {
        let model = if let Plan::Model(_, model) = plan {
            model.clone()
        } else {
            Model::new(MachineKind::Relaxed, plan.fences())
        };
        let report = Report { question, cancellation: Some(why), ..Report::new(plan.name(), model) };
        let mut report =
            report.with_verification(Verification { limit: Some(Limit::Cancelled), ..Verification::default() }, "");
        report.stopped_by.iter_mut().for_each(|why| *why += ", in the middle of one long computation");
        report
    }

    pub fn with_verification(self, verification: Verification, file: &str) -> Report {
        let (states, limit) = (verification.states, verification.limit.clone());
        self.with_verdict(Verdict { findings: Vec::new(), deaths: Vec::new(), states, limit, verification }, file)
    }

    pub fn with_verdict(self, verdict: Verdict, file: &str) -> Report {
        let Verdict { findings, deaths, states, limit, verification } = verdict;
        let found = |Finding { outcome, path, is_sequential }| Found {
            outcome,
            is_sequential,
            is_in_reference: None,
            evidence: Evidence::Path(path),
        };
        let (findings, stopped_by) =
            (findings.into_iter().map(found).collect(), limit.as_ref().map(|limit| self.describe_limit(limit, file)));
        Report { findings, deaths, states, limit, stopped_by, verification, ..self }
    }

    /// The model that the user named.
    pub fn asked(&self) -> ModelName {
        if self.skips_sparks { ModelName::AtomicFree } else { self.name }
    }

    pub fn is_complete(&self) -> bool {
        self.stopped_by.is_none()
    }

    /// Why it is not complete.
    pub fn caveat(&self) -> &str {
        self.stopped_by.as_deref().unwrap_or_default()
    }

    /// This can be so although the outcomes are not all known.
    pub fn knows_all_faults(&self) -> bool {
        self.verification.limit.is_none() && self.chip.is_none() && (self.is_complete() || self.has_too_many_outcomes())
    }

    pub fn has_too_many_outcomes(&self) -> bool {
        let is_too_large =
            matches!(self.limit, Some(Limit::States(_) | Limit::Bytes(_))) && self.verification.limit.is_none();
        is_too_large && self.chip.is_none() || matches!(self.limit, Some(Limit::EndlessOutput | Limit::Outcomes(_)))
    }

    /// It found no fault, and ran out of time or room.
    pub fn is_too_large(&self) -> bool {
        let is_size = matches!(
            self.limit,
            Some(
                Limit::States(_) | Limit::LocalStates(_) | Limit::Bytes(_) | Limit::DistantBytes(_) | Limit::Cancelled
            )
        );
        is_size && self.verification.faults.is_empty()
    }

    pub fn is_only_sampled(&self) -> bool {
        self.limit == Some(Limit::Sampled)
    }

    pub fn stopped_at_fault(&self) -> bool {
        self.limit == Some(Limit::Fault)
    }

    pub fn status(&self) -> Status {
        let is_wrong = |found: &Found| match self.reference {
            Some(_) => found.is_in_reference == Some(false),
            None => found.is_surprising(),
        };
        match self.is_complete() {
            _ if !self.verification.faults.is_empty() => Status::Failed,
            // Of a program that prints for ever, a silent loop is only one more outcome.
            false if self.has_too_many_outcomes() && self.is_harmless() => Status::Incomplete,
            _ if self.findings.iter().any(is_wrong) => Status::Failed,
            true => Status::Passed,
            false => Status::Incomplete,
        }
    }

    /// There is no fault, and no surprise but a loop that never ends.
    fn is_harmless(&self) -> bool {
        let is_endless = |found: &Found| {
            found.outcome.ending == Ending::Livelock && found.is_sequential != Some(false) && self.reference.is_none()
        };
        self.verification.faults.is_empty()
            && self.findings.iter().filter(|found| found.is_surprising()).all(is_endless)
    }

    pub fn only_runs_for_ever(&self) -> bool {
        self.is_harmless() && self.status() == Status::Failed
    }

    /// Whether a fault is how some outcome ends, so that to explain that outcome is to explain the fault.
    pub fn has_outcome_for(&self, fault: &Fault) -> bool {
        self.findings.iter().any(|found| found.is_surprising() && is_ending_of(&found.outcome.ending, fault))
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
            (Limit::EndlessOutput, _) => "the program prints in a loop, so there is no end to its outcomes".into(),
            (Limit::Turns(count), _) => format!("a loop was followed round only {}", counted(*count, "time")),
            (Limit::Fault, _) => "it had found a fault".into(),
            (Limit::Abandoned, _) => "main waits where nothing reaches it, and catches what GHC throws for that".into(),
            (Limit::Sampled, _) => "it tried only a few values of a random number or a clock".into(),
            (Limit::Instructions(count), _) => {
                format!("a schedule ran for more than {}", counted(*count as usize, "instruction"))
            }
            (Limit::Damage, _) => "the search stops soon after it finds damage".into(),
            (Limit::Pure(what, site), None) => {
                let place = site.as_ref().map(|site| format!(" at line {}", short_place(site, file)));
                format!("a thread{} reached {}", place.unwrap_or_default(), limit_name(*what))
            }
        }
    }
}

pub fn is_ending_of(ending: &Ending, fault: &Fault) -> bool {
    match (fault.kind, ending) {
        (FaultKind::Deadlock, Ending::Deadlock) | (FaultKind::Livelock, Ending::Livelock) => true,
        (FaultKind::Exception, Ending::Exception(text)) => faults::is_of_main(fault) && fault.name == *text,
        (FaultKind::Exception, Ending::Exit(_)) => faults::is_of_main(fault) && fault.name == ending.to_string(),
        _ => false,
    }
}
