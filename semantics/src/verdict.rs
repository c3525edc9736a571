//! Judges a model's outcomes against those of `sc`.

use crate::explore::{Exploration, Limit, Options, Outcome, Progress, Refusal, Watcher, explore};
use crate::program::Ending;
use crate::state::Path;
use crate::step::Stepper;

#[derive(Clone, Debug)]
pub struct Finding {
    pub outcome: Outcome,
    pub path: Path,
    /// Whether `sc` has this outcome too; `None` if an incomplete search cannot tell.
    pub is_sequential: Option<bool>,
}

#[derive(Clone, Debug)]
pub struct Verdict {
    pub findings: Vec<Finding>,
    /// See [`Exploration::deaths`].
    pub deaths: Vec<Path>,
    pub states: usize,
    /// What stopped the search, or the search of `sc` before it could judge every outcome.
    pub limit: Option<Limit>,
}

impl Finding {
    pub fn is_surprising(&self) -> bool {
        self.is_sequential == Some(false) || self.outcome.ending != Ending::Exit(0)
    }
}

impl Verdict {
    pub fn is_sequentially_consistent(&self) -> Option<bool> {
        if self.findings.iter().any(|finding| finding.is_sequential == Some(false)) {
            return Some(false);
        }
        self.limit.is_none().then_some(true)
    }
}

/// Checks one interned program on any number of models, and explores `sc` at most once.
pub struct Judge {
    options: Options,
    sequential: Option<Exploration>,
}

impl Judge {
    pub fn new(options: Options) -> Judge {
        Judge { options, sequential: None }
    }

    pub fn check(&mut self, stepper: &mut Stepper, watcher: Watcher) -> Result<Verdict, Refusal> {
        let found = explore(stepper, self.options, watcher)?;
        if self.sequential.is_none() && found.stayed_sequential {
            self.sequential = Some(found.clone());
        }
        let sequential = match &mut self.sequential {
            _ if found.stayed_sequential => &found,
            Some(known) => known,
            unknown => {
                let mut watcher = |progress| watcher(Progress { is_judging: true, ..progress });
                let model = stepper.model().sequential();
                unknown.insert(stepper.under(model, |stepper| explore(stepper, self.options, &mut watcher))?)
            }
        };
        let judge = |(outcome, path): &(Outcome, Path)| {
            let is_found = sequential.outcomes.binary_search_by(|other| other.0.cmp(outcome)).is_ok();
            let is_sequential = (is_found || sequential.limit.is_none()).then_some(is_found);
            Finding { outcome: outcome.clone(), path: path.clone(), is_sequential }
        };
        let findings: Vec<Finding> = found.outcomes.iter().map(judge).collect();
        let is_undecided = findings.iter().any(|finding| finding.is_sequential.is_none());
        let limit = found.limit.clone().or_else(|| sequential.limit.clone().filter(|_| is_undecided));
        Ok(Verdict { findings, deaths: found.deaths, states: found.states, limit })
    }
}
