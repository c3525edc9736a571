//! Any text, as a `.litmus` file. One that parses is explored a little.
#![no_main]

use heddle_semantics::explore::{Options, explore};
use heddle_semantics::litmus::{Litmus, axiomatic};
use heddle_semantics::model::{Fences, MachineKind, Model};
use heddle_semantics::step::Stepper;
use std::ops::ControlFlow;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let test = match Litmus::parse(text) {
        Ok(test) => test,
        Err(error) => return assert!(text.get(error.span.clone()).is_some(), "{} at {:?}", error.problem, error.span),
    };
    let options = Options { max_states: 200, max_local_states: 200, ..Options::default() };
    let Some(program) = test.program("fuzz.litmus") else {
        let Ok(decision) = axiomatic::decide(&test, "fuzz.litmus", options, &mut |_| ControlFlow::Continue(())) else {
            return;
        };
        if let Some(allowed) = decision.allowed.first() {
            test.satisfies(&allowed.witness.final_state);
            assert!(axiomatic::replay(&test, &allowed.schedule.to_string().parse().unwrap()).is_some());
        }
        return;
    };
    let mut stepper = Stepper::interned(program, Model::new(MachineKind::Relaxed, Fences::None));
    if let Ok(found) = explore(&mut stepper, options, &mut |_| ControlFlow::Continue(())) {
        found.outcomes.into_iter().for_each(|(outcome, _)| _ = test.satisfies(&outcome.stdout));
    }
});
