//! What must hold of the faults of every program, also of one that never ends.

use super::random::{endless_scripts, model};
use super::toy::{Action, Script, Toy};
use super::{outcomes, try_cases};
use crate::explore::{Faults, Options, Reduction, Verification, verify};
use crate::fault::FaultKind;
use crate::model::{Fences, MachineKind, Model};
use crate::program::{Monad, Section};
use crate::schedule::Schedule;
use crate::step::Stepper;
use proptest::prelude::*;
use proptest::test_runner::TestError;
use std::collections::BTreeSet;
use std::ops::ControlFlow;

/// A random program that is too large is passed over.
fn verification(stepper: &mut Stepper, reduction: Reduction, races: bool) -> Result<Verification, TestCaseError> {
    let options = Options { reduction, races, faults: Faults::All, max_states: 4_000, ..Options::default() };
    let found = verify(stepper, options, &mut |_| ControlFlow::Continue(())).expect("nothing here is refused");
    match found.limit {
        None => Ok(found),
        Some(limit) => Err(TestCaseError::reject(format!("{limit:?}"))),
    }
}

pub fn kinds(
    scripts: &[Script],
    model: &Model,
    reduction: Reduction,
    races: bool,
) -> Result<BTreeSet<FaultKind>, TestCaseError> {
    let found = verification(&mut Toy::stepper(scripts, model), reduction, races)?;
    Ok(found.faults.iter().map(|fault| fault.kind).collect())
}

fn compare(cases: u32, reduced: Reduction, plain: Reduction) -> Result<(), TestError<(Vec<Script>, Model, bool)>> {
    try_cases(cases, (endless_scripts(), model(), prop::bool::weighted(0.15)), |(scripts, model, races)| {
        let expected = kinds(&scripts, &model, plain, races)?;
        prop_assert_eq!(kinds(&scripts, &model, reduced, races)?, expected);
        Ok(())
    })
}

#[test]
fn the_reduced_search_finds_the_faults_of_the_plain_one() {
    compare(700, Reduction::Stubborn, Reduction::None).unwrap();
}

#[test]
fn renaming_changes_no_fault_and_no_outcome() {
    compare(100, Reduction::Stubborn, Reduction::Literal).unwrap();
    try_cases(100, (endless_scripts(), model()), |(scripts, model)| {
        kinds(&scripts, &model, Reduction::None, false)?;
        let plain = outcomes(&mut Toy::stepper(&scripts, &model), Reduction::None)?;
        prop_assert_eq!(outcomes(&mut Toy::stepper(&scripts, &model), Reduction::Stubborn)?, plain);
        Ok(())
    })
    .unwrap();
}

#[test]
fn that_comparison_catches_wrong_reductions() {
    for wrong in [Reduction::TrustingFirstGuesses, Reduction::IgnoringCycles] {
        assert!(matches!(compare(1500, wrong, Reduction::None), Err(TestError::Fail(..))), "{wrong:?} went unnoticed");
    }
}

fn misses(wrong: Reduction, kind: FaultKind, bodies: &[&[Action]]) {
    let script = |body: &&[Action]| Script { body: body.to_vec(), handler: Vec::new(), is_plain: true };
    let (scripts, sc) = (Vec::from_iter(bodies.iter().map(script)), Model::new(MachineKind::Sc, Fences::None));
    let has_fault = |reduction| kinds(&scripts, &sc, reduction, false).unwrap().contains(&kind);
    assert_eq!([Reduction::None, Reduction::Stubborn, wrong].map(has_fault), [true, true, false]);
}

/// The second thread may dither for ever while the first spins. Its steps are its own, so it is stubborn alone.
#[test]
fn starvation_needs_the_strong_proviso() {
    use Action::*;
    let [enter, leave] =
        [crate::program::Mark::Enter, crate::program::Mark::Leave].map(|it| Mark(it(Section::Eventually)));
    let spinner = [enter, SpinUntil(0, 1), leave, Report];
    let ditherer = [Choose, IfOdd(Box::new(Repeat)), Write(0, 1, Monad::Io)];
    misses(Reduction::IgnoringFairness, FaultKind::Starvation, &[&[Fork(1), Fork(2), Join(1)], &spinner, &ditherer]);
}

#[test]
fn twins_and_nodes_keep_their_outcomes() {
    try_cases(200, (super::random::scripts_with_nodes(), model()), |(scripts, model)| {
        let on = |reduction| outcomes(&mut Toy::stepper(&scripts, &model), reduction);
        let literal = on(Reduction::Literal)?;
        prop_assert_eq!(on(Reduction::Stubborn)?, literal);
        Ok(())
    })
    .unwrap();
}

#[test]
fn each_fault_replays_in_a_fresh_program_and_every_kind_comes_up() {
    let seen = std::cell::RefCell::new(BTreeSet::new());
    try_cases(400, (endless_scripts(), model(), prop::bool::weighted(0.15)), |(scripts, model, races)| {
        let mut stepper = Toy::stepper(&scripts, &model);
        for fault in verification(&mut stepper, Reduction::Stubborn, races)?.faults {
            let schedule: Schedule = Schedule::of_fault(&mut stepper, &fault).unwrap().to_string().parse().unwrap();
            let replay = schedule.replay(&mut Toy::stepper(&scripts, &Model::sc_haskell()));
            let replayed = replay.map_err(|error| TestCaseError::fail(format!("{schedule}: {error}")))?.fault.unwrap();
            prop_assert_eq!((replayed.kind, &replayed.name), (fault.kind, &fault.name));
            seen.borrow_mut().insert(fault.kind);
        }
        Ok(())
    })
    .unwrap();
    use FaultKind::*;
    assert_eq!(
        seen.take(),
        BTreeSet::from([Race, Invariant, Exclusion, Exception, Deadlock, Starvation, Livelock, Stuck])
    );
}

/// The data-race-freedom guarantee.
#[test]
fn a_program_without_races_has_only_the_outcomes_of_sc() {
    let sc = Model::new(MachineKind::Sc, Fences::None);
    let has_shared_cells = std::cell::Cell::new(0);
    try_cases(1500, super::random::scripts(&[Monad::Io]), |scripts| {
        if !kinds(&scripts, &sc, Reduction::Stubborn, true)?.contains(&FaultKind::Race) {
            let on = |machine| {
                outcomes(&mut Toy::stepper(&scripts, &Model::new(machine, Fences::None)), Reduction::Stubborn)
            };
            prop_assert_eq!(on(MachineKind::Relaxed)?, on(MachineKind::Sc)?);
            let is_plain = |action: &Action| matches!(action, Action::Read(..) | Action::Write(..));
            let users = scripts.iter().filter(|script| script.body.iter().any(is_plain)).count();
            has_shared_cells.set(has_shared_cells.get() + usize::from(users > 1));
        }
        Ok(())
    })
    .unwrap();
    assert!(has_shared_cells.get() > 20, "only {} race-free programs share a cell", has_shared_cells.get());
}
