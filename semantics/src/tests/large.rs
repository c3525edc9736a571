//! What only a large search does: fixtures, fused reads and other cores. [`Reduction::Hasty`] does it at once.

use super::random::{endless_scripts, model, scripts, scripts_that_update};
use super::toy::{Action, Script, Toy};
use super::{outcomes, search, try_cases};
use crate::explore::{Faults, Options, Reduction, explore, verify};
use crate::model::{Fences, MachineKind, Model};
use crate::program::Monad;
use crate::schedule::Schedule;
use crate::trace::Trace;
use proptest::prelude::*;
use std::cell::Cell;
use std::ops::ControlFlow::Continue;

/// Mostly those on which reads are fused.
fn strong_model() -> impl Strategy<Value = Model> {
    prop_oneof![3 => Just(Model::new(MachineKind::Sc, Fences::None)), 1 => Just(Model::sc_haskell()), 1 => model()]
}

fn any_scripts() -> impl Strategy<Value = Vec<Script>> {
    prop_oneof![3 => scripts_that_update(), 1 => scripts(&[Monad::Io, Monad::Io, Monad::St])]
}

#[test]
fn fixtures_and_fused_reads_keep_every_outcome() {
    let much_smaller = Cell::new(0);
    try_cases(800, (any_scripts(), strong_model()), |(scripts, model)| {
        let literal = outcomes(&mut Toy::stepper(&scripts, &model), Reduction::Literal)?;
        prop_assert_eq!(outcomes(&mut Toy::stepper(&scripts, &model), Reduction::Hasty)?, literal);
        let states = |reduction| search(&mut Toy::stepper(&scripts, &model), reduction, 20_000).states;
        much_smaller
            .set(much_smaller.get() + usize::from(states(Reduction::Hasty) < states(Reduction::Stubborn) * 3 / 4));
        Ok(())
    })
    .unwrap();
    assert!(much_smaller.get() > 50, "fusing helped only {} searches", much_smaller.get());
}

#[test]
fn fixtures_and_fused_reads_keep_every_fault() {
    try_cases(700, (prop_oneof![scripts_that_update(), endless_scripts()], strong_model()), |(scripts, model)| {
        let kinds = |reduction| super::faults::kinds(&scripts, &model, reduction, false);
        let plain = kinds(Reduction::None)?;
        prop_assert_eq!(kinds(Reduction::Hasty)?, plain);
        Ok(())
    })
    .unwrap();
}

#[test]
fn a_path_with_fused_reads_replays_step_by_step() {
    try_cases(300, (any_scripts(), strong_model()), |(scripts, model)| {
        let mut stepper = Toy::stepper(&scripts, &model);
        let found = search(&mut stepper, Reduction::Hasty, 20_000);
        let fresh = || Toy::stepper(&scripts, &Model::sc_haskell());
        let misfit = |error| TestCaseError::fail(format!("{error}"));
        for (outcome, path) in found.outcomes.iter().step_by(found.outcomes.len().div_ceil(8).max(1)) {
            let mut fresh = fresh();
            let path = Schedule::of(&mut stepper, path).path(&mut fresh).map_err(misfit)?;
            let trace = Trace::of(&mut fresh, &path);
            prop_assert_eq!((&trace.stdout(), trace.ending.as_ref()), (&outcome.stdout, Some(&outcome.ending)));
        }
        for fault in &found.verification.faults {
            let replay = Schedule::of_fault(&mut stepper, fault).unwrap().replay(&mut fresh()).map_err(misfit)?;
            prop_assert_eq!(replay.fault.map(|replayed| replayed.kind), Some(fault.kind));
        }
        Ok(())
    })
    .unwrap();
}

#[test]
fn no_report_depends_on_the_number_of_cores() {
    let programs = prop_oneof![any_scripts(), endless_scripts()];
    let models = prop_oneof![2 => strong_model(), 2 => model(), 1 => Just(Model::new(MachineKind::Arm, Fences::None))];
    try_cases(150, (programs, models, 2..5usize), |(scripts, model, cores)| {
        let reports = |cores| {
            let options = Options {
                reduction: Reduction::Hasty,
                faults: Faults::All,
                cores,
                max_states: 1_500,
                ..Options::default()
            };
            let stepper = &mut Toy::stepper(&scripts, &model);
            let outcomes = explore(stepper, options, &mut |_| Continue(()));
            format!("{outcomes:?} {:?}", verify(stepper, options, &mut |_| Continue(())))
        };
        prop_assert_eq!(reports(cores), reports(1));
        Ok(())
    })
    .unwrap();
}

/// The first thread spins only after both others have updated the cell, which a short search does not see.
#[test]
fn a_search_gives_up_fusing_when_it_meets_a_loop() {
    use Action::*;
    let script = |body: &[Action]| Script { body: body.to_vec(), handler: Vec::new(), is_plain: true };
    let update = [Read(0, Monad::Io), WriteSeen(0), Read(0, Monad::Io), WriteSeen(0), Report];
    let scripts = [script(&[Fork(1), Fork(1), Join(1), Join(1), SpinUntil(0, 1)]), script(&update)];
    let on = |reduction| outcomes(&mut Toy::stepper(&scripts, &Model::sc_haskell()), reduction).unwrap();
    assert!(on(Reduction::Hasty).iter().any(|outcome| outcome.ending == crate::program::Ending::Livelock));
    assert_eq!(on(Reduction::Hasty), on(Reduction::Literal));
}
