//! Judges a model's outcomes against those of `sc`.

use crate::explore::{
    Exploration, Faults, Limit, Lore, Options, Outcome, Progress, Refusal, Verification, Watcher, explore,
    explore_with, verify,
};
use crate::program::Ending;
use crate::state::Path;
use crate::step::Stepper;

const MANY_OUTPUTS: usize = 100;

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
    /// It may be complete although the list of outcomes is not.
    pub verification: Verification,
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
    sequential: Option<Sequential>,
}

/// What a search of `sc` has found.
struct Sequential {
    /// Sorted.
    outcomes: Vec<Outcome>,
    limit: Option<Limit>,
}

impl Sequential {
    fn of(found: &Exploration) -> Sequential {
        Sequential {
            outcomes: found.outcomes.iter().map(|(outcome, _)| outcome.clone()).collect(),
            limit: found.limit.clone(),
        }
    }

    fn has(&self, outcome: &Outcome) -> Option<bool> {
        let is_found = self.outcomes.binary_search(outcome).is_ok();
        (is_found || self.limit.is_none()).then_some(is_found)
    }
}

impl Judge {
    pub fn new(options: Options) -> Judge {
        Judge { options, sequential: None }
    }

    pub fn check(&mut self, stepper: &mut Stepper, watcher: Watcher) -> Result<Verdict, Refusal> {
        let mut lore = None;
        let found = self.search(&mut lore, stepper, watcher)?;
        let sequential = match &mut self.sequential {
            Some(known) => known,
            unknown if found.stayed_sequential => unknown.insert(Sequential::of(&found)),
            unknown => {
                let mut watcher = |progress| watcher(Progress { is_judging: true, ..progress });
                let model = stepper.model().sequential();
                let is_wary_of_output = found.limit == Some(Limit::EndlessOutput);
                let options = Options { faults: Faults::None, finds_paths: false, is_wary_of_output, ..self.options };
                unknown.insert(Sequential::of(
                    &stepper.under(model, |stepper| explore_with(&mut lore, stepper, options, &mut watcher))?,
                ))
            }
        };
        let judge = |(outcome, path)| {
            let is_sequential = if found.stayed_sequential { Some(true) } else { sequential.has(&outcome) };
            Finding { outcome, path, is_sequential }
        };
        let findings: Vec<Finding> = found.outcomes.into_iter().map(judge).collect();
        let is_undecided = findings.iter().any(|finding| finding.is_sequential.is_none());
        let limit = found.limit.clone().or_else(|| sequential.limit.clone().filter(|_| is_undecided));
        Ok(Verdict { findings, deaths: found.deaths, states: found.states, limit, verification: found.verification })
    }

    /// One search gives the outcomes and the faults, unless what is printed makes it too large. Then the faults come
    /// from a search that ignores that.
    fn search(&self, lore: &mut Option<Lore>, stepper: &mut Stepper, watcher: Watcher) -> Result<Exploration, Refusal> {
        let options = Options { faults: Faults::All, races: false, ..self.options };
        let mut found = explore_with(lore, stepper, Options { is_wary_of_output: true, ..options }, watcher)?;
        let is_for_output = match found.limit {
            Some(Limit::EndlessOutput | Limit::Outcomes(_)) => true,
            Some(Limit::States(_) | Limit::Bytes(_)) => found.outputs > MANY_OUTPUTS,
            _ => false,
        };
        if is_for_output {
            let verification = verify(stepper, Options { faults: Faults::Several, ..options }, watcher)?;
            if found.limit == Some(Limit::EndlessOutput) && !verification.prints_for_ever {
                // If even that search did not end, this one would not either.
                match verification.limit.clone().filter(|limit| !matches!(limit, Limit::Fault | Limit::Sampled)) {
                    None => found = explore(stepper, options, watcher)?,
                    limit => found.limit = limit,
                }
            }
            if found.limit.is_some() && (found.verification.faults.is_empty() || !verification.faults.is_empty()) {
                found.verification = verification;
            }
        }
        if self.options.races {
            let races = verify(stepper, Options { faults: Faults::Several, ..self.options }, watcher)?;
            found.verification.add_races(races);
        }
        Ok(found)
    }
}
