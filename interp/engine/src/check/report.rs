//! What checking one file on one model found, and its JSON.

use super::watch::Cancellation;
use crate::arguments::ModelName;
use crate::explain::{counted, limit_name, short_place};
use crate::subject::Subject;
use heddle_semantics::explore::{LONG_SCHEDULE, Limit};
use heddle_semantics::litmus::{Litmus, Observation};
use heddle_semantics::model::Model;
use heddle_semantics::program::Ending;
use heddle_semantics::schedule::Schedule;
use heddle_semantics::step::Stepper;
use heddle_semantics::suggest::Suggestion;
use heddle_semantics::trace::Trace;
use heddle_semantics::verdict::{Finding, Verdict};
use serde::Serialize;

#[derive(Clone)]
pub struct Report {
    pub name: ModelName,
    pub model: Model,
    pub verdict: Verdict,
    pub suggestion: Option<Suggestion>,
    pub cancellation: Option<Cancellation>,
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
    pub fn code(self) -> u8 {
        match self {
            Status::Passed => 0,
            Status::Failed => 1,
            Status::Rejected => crate::failure::REJECTED,
            Status::Incomplete => 3,
        }
    }
}

#[derive(Serialize)]
struct ReportJson<'a> {
    file: &'a str,
    model: String,
    fences: &'static str,
    complete: bool,
    sequentially_consistent: Option<bool>,
    states: usize,
    outcomes: Vec<OutcomeJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    observation: Option<Option<&'static str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stopped_by: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    thread_deaths: Vec<serde_json::Value>,
    /// `null` if none could be found.
    #[serde(skip_serializing_if = "Option::is_none")]
    suggested_fences: Option<serde_json::Value>,
}

#[derive(Serialize)]
struct OutcomeJson<'a> {
    stdout: &'a str,
    ending: &'a Ending,
    sc: Option<bool>,
    schedule: String,
}

impl Report {
    pub fn status(&self) -> Status {
        match self.verdict.limit {
            _ if self.verdict.findings.iter().any(Finding::is_surprising) => Status::Failed,
            Some(_) => Status::Incomplete,
            None => Status::Passed,
        }
    }

    /// The model's name, with its policy if that is not the usual one.
    pub fn title(&self) -> String {
        let is_usual = self.name.model(None).is_some_and(|usual| usual.fences == self.model.fences);
        if is_usual {
            self.name.name()
        } else {
            format!("{} with --fences {}", self.name.name(), self.model.fences.name())
        }
    }

    /// `None` where an incomplete search cannot tell.
    pub fn observation(&self, test: &Litmus) -> Option<Observation> {
        let finals = self.verdict.findings.iter().filter(|finding| finding.outcome.ending == Ending::Exit(0));
        let observation =
            Observation::of(&finals.map(|finding| test.satisfies(&finding.outcome.stdout)).collect::<Vec<_>>());
        (self.verdict.limit.is_none() || observation == Observation::Sometimes).then_some(observation)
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
            (Limit::Damage, _) => "the search stops soon after it finds damage".into(),
            (Limit::Pure(what, site), None) => {
                let place = site.as_ref().map(|site| format!(" at line {}", short_place(site, file)));
                format!("a thread{} reached {}", place.unwrap_or_default(), limit_name(*what))
            }
        }
    }

    pub fn json(&self, stepper: &mut Stepper, subject: &Subject) -> String {
        let file = subject.file();
        stepper.set_model(self.model.clone());
        let outcomes = self.verdict.findings.iter().map(|finding| OutcomeJson {
            stdout: &finding.outcome.stdout,
            ending: &finding.outcome.ending,
            sc: finding.is_sequential,
            schedule: Schedule::of(stepper, &finding.path).to_string(),
        });
        let outcomes = outcomes.collect();
        let deaths = self.verdict.deaths.iter().filter_map(|path| {
            let trace = Trace::of(stepper, path);
            let death = trace.steps.last()?.deaths.first()?;
            Some(serde_json::json!({"thread": trace.threads[death.thread].name, "exception": death.exception}))
        });
        let fences = |suggestion: &Suggestion| {
            match suggestion {
            Suggestion::Fences(sites) => (sites.iter())
                .map(|site| serde_json::json!({"file": site.file, "line": site.line, "column": site.column, "after": site.function}))
                .collect(),
            Suggestion::Impossible | Suggestion::Incomplete(_) => serde_json::Value::Null,
        }
        };
        let json = ReportJson {
            file,
            model: self.name.name(),
            fences: self.model.fences.name(),
            complete: self.verdict.limit.is_none(),
            sequentially_consistent: self.verdict.is_sequentially_consistent(),
            states: self.verdict.states,
            outcomes,
            observation: subject.litmus().map(|test| self.observation(test).map(Observation::name)),
            stopped_by: self.verdict.limit.as_ref().map(|limit| self.describe_limit(limit, file)),
            thread_deaths: deaths.collect(),
            suggested_fences: self.suggestion.as_ref().map(fences),
        };
        serde_json::to_string(&json).expect("a report has only strings for keys") + "\n"
    }
}
