//! AArch64 and RISC-V litmus tests, which their architectures' axioms decide in place of a machine.

mod telling;

pub use telling::Telling;

use crate::Engine;
use crate::check::{Evidence, Found, Report};
use crate::failure::{Failure, refuse};
use crate::options::{ModelName, Options};
use crate::run::{Finished, Runner};
use crate::subject::Subject;
use heddle_semantics::explore::{self, Limit, Outcome, Watcher};
use heddle_semantics::litmus::axiomatic::{self, Allowed, Cutoff, Decision, MOST_TURNS, Order, Witness};
use heddle_semantics::litmus::{Architecture, Litmus};
use heddle_semantics::model::Fences;
use heddle_semantics::program::Ending;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::ControlFlow;

/// The models that are asked for, of the two that such a test has: `sc`, and its architecture's.
pub fn models(test: &Litmus, options: &Options) -> Result<Vec<ModelName>, Failure> {
    let own = if test.architecture() == Architecture::AArch64 { ModelName::Arm } else { ModelName::RiscV };
    let kind = format!("{} is a test for {}", options.file_name(), test.architecture().name());
    refuse(
        options.fences.is_some_and(|fences| fences != Fences::None) || options.suggest_fences || options.races,
        format!("{kind}: --fences, --suggest-fences and --races are for Haskell and x86"),
    )?;
    let mut models = Vec::new();
    for name in options.asked_models() {
        let is_known = [own, ModelName::Sc, ModelName::All].contains(&name);
        refuse(!is_known, format!("{kind}, and has no meaning on {}. Try --model {} or sc.", name.name(), own.name()))?;
        models.extend([ModelName::Sc, own].into_iter().filter(|&model| name == model || name == ModelName::All));
    }
    models.sort_by_key(|&model| model == own);
    models.dedup();
    Ok(if models.is_empty() { vec![own] } else { models })
}

/// For a program that runs on the machines.
pub fn refuse_risc_v(options: &Options) -> Result<(), Failure> {
    refuse(
        options.asked_models().any(|name| name == ModelName::RiscV),
        format!("--model riscv is for RISC-V litmus tests, and {} is not one. Try --model arm.", options.file_name()),
    )
}

pub fn decide(
    subject: &Subject,
    test: &Litmus,
    bounds: explore::Options,
    watcher: Watcher,
) -> Result<Decision, Failure> {
    axiomatic::decide(test, subject.file(), bounds, watcher).map_err(|refusal| subject.refused(&refusal))
}

fn allowed_on(name: ModelName, decision: &Decision) -> impl Iterator<Item = &Allowed> {
    decision.allowed.iter().filter(move |allowed| allowed.is_sequential || name != ModelName::Sc)
}

/// Fills in an empty report.
pub fn report(empty: Report, decision: &Decision, file: &str) -> Report {
    let limit = decision.cutoff.map(|cutoff| match cutoff {
        Cutoff::Candidates(count) => Limit::States(count),
        Cutoff::Bytes(bytes) => Limit::Bytes(bytes),
        Cutoff::Cancelled => Limit::Cancelled,
        Cutoff::Loop => Limit::Turns(MOST_TURNS),
    });
    // A loop's bound is the same for both models, so it leaves nothing to be found on `sc` later.
    let is_judged = matches!(decision.cutoff, None | Some(Cutoff::Loop));
    let found = |allowed: &Allowed| Found {
        outcome: Outcome { stdout: format!("{}\n", allowed.witness.final_state), ending: Ending::Exit(0) },
        is_sequential: (allowed.is_sequential || is_judged).then_some(allowed.is_sequential),
        is_in_reference: None,
        evidence: Evidence::Axiomatic(Box::new(allowed.clone())),
    };
    let mut findings: Vec<Found> = allowed_on(empty.name, decision).map(found).collect();
    findings.sort_by(|left, right| left.outcome.cmp(&right.outcome));
    let stopped_by = limit.as_ref().map(|limit| empty.describe_limit(limit, file));
    let mut report = Report { findings, states: decision.candidates, limit, stopped_by, ..empty };
    report.verification.limit = report.limit.clone();
    report
}

fn show(engine: &Engine, options: &Options, subject: &Subject, witness: &Witness) -> Finished {
    if options.trace {
        engine.eprint(Telling::of_allowed(subject, witness).layout().render(&subject.texts(), engine.err) + "\n");
    }
    engine.print(format_args!("{}\n", witness.final_state));
    Finished::exit(0)
}

pub fn replay(
    engine: &Engine,
    options: &Options,
    subject: &Subject,
    test: &Litmus,
    text: &str,
) -> Result<Finished, Failure> {
    const MISFIT: &str = "the schedule does not fit this program";
    refuse(!Order::is_meant_by(text), format!("{MISFIT}: it is not for an AArch64 or RISC-V test"))?;
    let witness = axiomatic::replay(test, &text.parse().map_err(Failure::message)?);
    let witness = witness.ok_or_else(|| Failure::Message(format!("{MISFIT}: no allowed execution has this order")))?;
    refuse(options.model == Some(ModelName::Sc) && !witness.cycle.is_empty(), format!("{MISFIT} on sc"))?;
    Ok(show(engine, options, subject, &witness))
}

/// A run is one of the allowed final states, each as likely as any other.
pub struct OnAxioms<'a> {
    engine: &'a Engine,
    options: &'a Options,
    subject: &'a Subject,
    witnesses: Vec<Witness>,
}

impl<'a> OnAxioms<'a> {
    pub fn new(
        engine: &'a Engine,
        options: &'a Options,
        subject: &'a Subject,
        test: &Litmus,
        name: ModelName,
    ) -> Result<Self, Failure> {
        let mut watcher = |_| if engine.should_stop() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
        let decision = decide(subject, test, explore::Options::default(), &mut watcher)?;
        let witnesses: Vec<Witness> = allowed_on(name, &decision).map(|allowed| allowed.witness.clone()).collect();
        refuse(
            witnesses.is_empty(),
            format!("no execution of {} was found to end and pass its filter", subject.file()),
        )?;
        Ok(OnAxioms { engine, options, subject, witnesses })
    }

    fn pick(&self, seed: u64) -> &Witness {
        let mut hasher = DefaultHasher::new();
        seed.hash(&mut hasher);
        &self.witnesses[(hasher.finish() % self.witnesses.len() as u64) as usize]
    }
}

impl Runner for OnAxioms<'_> {
    fn run_aloud(&mut self, seed: u64) -> Result<Finished, Failure> {
        Ok(show(self.engine, self.options, self.subject, self.pick(seed)))
    }

    fn run_quietly(&mut self, seed: u64) -> Result<(Finished, String), Failure> {
        Ok((Finished::exit(0), format!("{}\n", self.pick(seed).final_state)))
    }
}
