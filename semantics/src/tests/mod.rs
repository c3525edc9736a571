//! Tests of the whole crate, on programs that need no compiler.

mod arm;
mod by_the_book;
mod faults;
mod large;
mod litmus;
mod properties;
mod random;
mod toy;

use crate::explore::{Exploration, Options, Outcome, Reduction, explore};
use crate::step::Stepper;
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestCaseError, TestError, TestRunner};
use std::collections::BTreeSet;
use std::ops::ControlFlow;

fn search(stepper: &mut Stepper, reduction: Reduction, max_states: usize) -> Exploration {
    let options = Options { reduction, max_states, ..Options::default() };
    explore(stepper, options, &mut |_| ControlFlow::Continue(())).expect("nothing here is refused")
}

/// A random program that is too large is passed over.
fn outcomes(stepper: &mut Stepper, reduction: Reduction) -> Result<BTreeSet<Outcome>, TestCaseError> {
    let found = search(stepper, reduction, 20_000);
    match found.limit {
        None => Ok(found.outcomes.into_iter().map(|(outcome, _)| outcome).collect()),
        Some(limit) => Err(TestCaseError::reject(format!("{limit:?}"))),
    }
}

/// Tries a property on the same random cases every time. `HEDDLE_TEST_EFFORT=100` tries a hundred times as many.
fn try_cases<S: Strategy>(
    cases: u32,
    strategy: S,
    property: impl Fn(S::Value) -> Result<(), TestCaseError>,
) -> Result<(), TestError<S::Value>> {
    let cases = cases * std::env::var("HEDDLE_TEST_EFFORT").map_or(1, |effort| effort.parse().expect("a number"));
    let config = Config {
        cases,
        max_global_rejects: cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        // A failure that is expected need not be small.
        max_shrink_iters: std::env::var("HEDDLE_TEST_EFFORT").map_or(0, |_| 4_000),
        ..Config::default()
    };
    TestRunner::new(config).run(&strategy, property)
}
