//! Every way in which the workers' own accesses to global terms can race.

use super::replay::Recording;
use super::{damage, limits, require_chip};
use crate::Engine;
use crate::capture::Input;
use crate::check::{Evidence, Found, Question, Report};
use crate::cores::Launch;
use crate::failure::Failure;
use crate::options::{ModelName, Options};
use crate::plan::Chip;
use crate::run::Finished;
use crate::subject::Subject;
use crate::watch::Watch;
use heddle_compile::bytecode::Prim;
use heddle_runtime::Limits;
use heddle_runtime::chip::{Explorer, Witness};
use heddle_runtime::scheduler::Runtime;
use heddle_semantics::explore::{self, Faults, Limit, Outcome, Progress, Watcher, explore};
use heddle_semantics::model::{MachineKind, Model};
use heddle_semantics::step::Stepper;
use std::collections::BTreeMap;

pub const USUAL_MAX_STATES: usize = 200_000;
/// Each path is replayed from the start, so only small programs can be explored, and they need little room.
const HEAP_BYTES: usize = 16 << 20;

/// A program on the chip, as a search and a replay need it.
pub struct Target<'a> {
    pub launch: Launch<'a>,
    pub chip: Chip,
    input: Input,
}

/// What can race in a program.
#[derive(Clone, Copy)]
pub struct Concern {
    pub has_threads: bool,
    pub has_sparks: bool,
}

impl<'a> Target<'a> {
    pub fn new(engine: &'a Engine, options: &'a Options, chip: Chip, input: Input) -> Result<Self, Failure> {
        Ok(Target { launch: Launch::compile(engine, options)?, chip, input })
    }

    fn link(&self) -> Result<Runtime, Failure> {
        let limits = Limits { heap: HEAP_BYTES, ..limits(self.launch.options, self.chip) };
        self.launch.start(self.chip.cores, limits, self.input.streams().0)
    }

    pub fn concern(&self) -> Result<Concern, Failure> {
        let runtime = self.link()?;
        let uses = |prim| runtime.uses(prim);
        Ok(Concern { has_threads: uses(Prim::Fork) || uses(Prim::ForkOn), has_sparks: uses(Prim::Spark) })
    }

    pub(super) fn with_explorer<T>(&self, work: impl FnOnce(&mut Explorer) -> T) -> Result<T, Failure> {
        require_chip()?;
        let surroundings = || {
            let (streams, output) = self.input.streams();
            (self.launch.system(streams), Box::new(move || output.bytes().clone()) as Box<_>)
        };
        Ok(work(&mut Explorer::new(self.link()?, self.chip.broken, &surroundings)))
    }

    /// `subject` is the same program, whose outcomes on `sc` are the standard.
    pub fn check(&self, subject: &Subject, stepper: &mut Stepper, concern: Concern) -> Result<Report, Failure> {
        let Launch { engine, options, .. } = self.launch;
        let mut watch = Watch::start(engine, Question::Outcomes, options.timeout);
        let max_states = options.max_states.unwrap_or(USUAL_MAX_STATES);
        let (witnesses, states, limit) =
            self.with_explorer(|explorer| search(explorer, max_states, &mut |progress| watch.look(progress)))?;

        let model = Model::new(MachineKind::Relaxed, self.chip.cores.fences);
        stepper.set_model(model.sequential());
        let bounds =
            explore::Options { faults: Faults::None, max_states: USUAL_MAX_STATES, ..explore::Options::default() };
        let sequential =
            explore(stepper, bounds, &mut |progress| watch.look(Progress { is_judging: true, ..progress }));
        let sequential = sequential.map_err(|refusal| subject.refused(&refusal))?;

        let question = Recording::question(self);
        let judge = |(outcome, witness): (Outcome, Witness)| {
            let is_found = sequential.outcomes.iter().any(|(other, _)| *other == outcome);
            let is_sequential = (is_found || sequential.limit.is_none() || witness.ending.is_err()).then_some(is_found);
            let recording = Recording::of(question, &witness);
            Found {
                outcome,
                is_sequential,
                is_in_reference: None,
                evidence: Evidence::Chip(Box::new(witness), recording),
            }
        };
        let findings = Vec::from_iter(witnesses.into_iter().map(judge));
        let mut report =
            Report { chip: Some(self.chip), findings, states, ..Report::new(ModelName::AtomicFree, model) };
        report.cancellation = watch.finish();
        report.stopped_by = match limit {
            Some(limit) => Some(report.describe_limit(&limit, subject.file())),
            None if concern.has_threads => {
                Some("the threads of one core are not interleaved here (--model relaxed does that)".into())
            }
            None if report.findings.iter().any(|found| found.is_sequential.is_none()) => {
                Some("the search of sc did not finish".into())
            }
            None => None,
        };
        Ok(report)
    }
}

/// The best witness of each outcome, the number of states, and what stopped the search.
pub fn search(
    explorer: &mut Explorer,
    max_states: usize,
    watcher: Watcher,
) -> (BTreeMap<Outcome, Witness>, usize, Option<Limit>) {
    let mut witnesses: BTreeMap<Outcome, Witness> = BTreeMap::new();
    let (states, limit) = explorer.explore(max_states, watcher, &mut |witness| {
        let outcome = outcome_of(&witness);
        if witnesses.get(&outcome).is_none_or(|known| witness.tells_more_than(known)) {
            witnesses.insert(outcome, witness);
        }
        witnesses.len()
    });
    (witnesses, states, limit)
}

pub fn finished(witness: &Witness) -> Finished {
    match &witness.ending {
        Ok(ending) => ending.into(),
        Err((found, place)) => damage::finished(found, Some(*place), "on this schedule"),
    }
}

pub fn outcome_of(witness: &Witness) -> Outcome {
    finished(witness).outcome(String::from_utf8_lossy(&witness.stdout).into_owned())
}
