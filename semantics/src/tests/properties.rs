//! What must hold of every program.

use super::random::{model, scripts};
use super::toy::{Action, Script, Toy};
use super::{outcomes, search, try_cases};
use crate::explore::{Outcome, Reduction};
use crate::model::{Delays, Fences, MachineKind, Model};
use crate::program::{Ending, Monad};
use crate::sample::{Conclusion, Run};
use crate::schedule::Schedule;
use crate::trace::{Trace, tidy};
use crate::walk::Walk;
use proptest::prelude::*;
use proptest::test_runner::TestError;

const BOTH_MONADS: &[Monad] = &[Monad::Io, Monad::Io, Monad::St];

fn compare_with_plain_search(reduction: Reduction) -> Result<(), TestError<(Vec<Script>, Model)>> {
    try_cases(2000, (scripts(BOTH_MONADS), model()), |(scripts, model)| {
        let plain = outcomes(&mut Toy::stepper(&scripts, &model), Reduction::Literal)?;
        prop_assert_eq!(outcomes(&mut Toy::stepper(&scripts, &model), reduction)?, plain);
        Ok(())
    })
}

#[test]
fn the_reduced_search_equals_the_plain_one() {
    compare_with_plain_search(Reduction::Stubborn).unwrap();
}

#[test]
fn that_comparison_catches_wrong_reductions() {
    for wrong in [Reduction::TrustingFirstGuesses, Reduction::IgnoringCycles] {
        assert!(matches!(compare_with_plain_search(wrong), Err(TestError::Fail(..))), "{wrong:?} went unnoticed");
    }
}

#[test]
fn a_no_op_changes_nothing() {
    let cases = (scripts(BOTH_MONADS), model(), any::<[prop::sample::Index; 2]>());
    try_cases(400, cases, |(mut scripts, model, [thread, position])| {
        let before = outcomes(&mut Toy::stepper(&scripts, &model), Reduction::Stubborn)?;
        let body = &mut thread.get_mut(&mut scripts).body;
        body.insert(position.index(body.len() + 1), Action::Yield);
        prop_assert_eq!(outcomes(&mut Toy::stepper(&scripts, &model), Reduction::Stubborn)?, before);
        Ok(())
    })
    .unwrap();
}

#[test]
fn each_machine_allows_all_that_the_one_before_does() {
    try_cases(400, scripts(BOTH_MONADS), |scripts| {
        let on =
            |machine| outcomes(&mut Toy::stepper(&scripts, &Model::new(machine, Fences::None)), Reduction::Stubborn);
        let sets = MachineKind::CHAIN.into_iter().map(on).collect::<Result<Vec<_>, _>>()?;
        prop_assert!(sets.windows(2).all(|pair| pair[0].is_subset(&pair[1])), "{sets:?}");
        Ok(())
    })
    .unwrap();
}

/// The SC-Haskell theorem, and its counterparts on the weaker machines.
#[test]
fn fenced_io_is_sequentially_consistent() {
    try_cases(400, scripts(&[Monad::Io]), |scripts| {
        let on = |model: &Model| outcomes(&mut Toy::stepper(&scripts, model), Reduction::Stubborn);
        let sequential = on(&Model::sc_haskell().sequential())?;
        for model in [
            Model::sc_haskell(),
            Model::new(MachineKind::Pso, Fences::Writes),
            Model::new(MachineKind::Relaxed, Fences::All),
        ] {
            prop_assert_eq!(&on(&model)?, &sequential, "on {:?}", model);
        }
        Ok(())
    })
    .unwrap();
}

#[test]
fn a_seeded_run_repeats_and_gives_an_outcome_that_the_search_lists() {
    try_cases(300, (scripts(BOTH_MONADS), model()), |(scripts, model)| {
        let mut stepper = Toy::stepper(&scripts, &Model { delays: Delays::Any, ..model });
        let listed = outcomes(&mut stepper, Reduction::Stubborn)?;
        let mut outcome_of = |seed| {
            let (mut run, mut stdout) = (Run::new(&mut stepper, seed), Vec::new());
            let conclusion = run.proceed(&mut stdout, 500);
            let stdout = String::from_utf8(stdout).unwrap();
            match conclusion {
                Some(Conclusion::Ended(ending)) => Some(Outcome { stdout, ending }),
                _ => run.is_livelocked(20_000).then_some(Outcome { stdout, ending: Ending::Livelock }),
            }
        };
        for seed in 0..8 {
            let outcome = outcome_of(seed);
            prop_assert!(
                outcome.as_ref().is_some_and(|outcome| listed.contains(outcome)),
                "seed {seed} gave {outcome:?}"
            );
            prop_assert_eq!(outcome_of(seed), outcome);
        }
        Ok(())
    })
    .unwrap();
}

#[test]
fn each_schedule_replays_to_its_outcome_in_a_fresh_program() {
    try_cases(300, (scripts(BOTH_MONADS), model()), |(scripts, model)| {
        let mut stepper = Toy::stepper(&scripts, &model);
        for (outcome, path) in search(&mut stepper, Reduction::Stubborn, 20_000).outcomes.into_iter().take(6) {
            let tidied = tidy(&mut stepper, &path);
            prop_assert!(tidied.moves.len() <= path.moves.len());
            for path in [path, tidied] {
                let schedule: Schedule = Schedule::of(&mut stepper, &path).to_string().parse().unwrap();
                let mut fresh = Toy::stepper(&scripts, &Model::sc_haskell());
                let path = schedule.path(&mut fresh).map_err(|error| TestCaseError::fail(error.to_string()))?;
                let trace = Trace::of(&mut fresh, &path);
                prop_assert_eq!((&trace.stdout(), trace.ending.as_ref()), (&outcome.stdout, Some(&outcome.ending)));
            }
        }
        Ok(())
    })
    .unwrap();
}

#[test]
fn a_walk_does_what_it_previews_and_can_be_undone() {
    let cases = (scripts(BOTH_MONADS), model(), any::<[prop::sample::Index; 12]>());
    try_cases(100, cases, |(scripts, model, picks)| {
        let mut walk = Walk::new(Toy::stepper(&scripts, &model));
        let start = walk.state().clone();
        for pick in picks {
            let choices = walk.choices();
            prop_assert!(!walk.take(choices.len()));
            if !choices.is_empty() {
                prop_assert!(walk.take(pick.index(choices.len())));
                prop_assert_eq!(format!("{:?}", walk.trace().steps.last()), format!("{:?}", Some(pick.get(&choices))));
            }
        }
        while walk.undo() {}
        prop_assert_eq!(walk.state(), &start);
        Ok(())
    })
    .unwrap();
}
