//! Any text, as a schedule for store buffering. One that parses must survive being printed, and one that fits must replay.
#![no_main]

use heddle_semantics::litmus::{Litmus, axiomatic};
use heddle_semantics::schedule::Schedule;
use heddle_semantics::step::Stepper;
use heddle_semantics::trace::Trace;
use std::sync::LazyLock;

static TEST: LazyLock<Litmus> =
    LazyLock::new(|| Litmus::parse(include_str!("../../examples/litmus/store-buffering.litmus")).unwrap());
static ARM_TEST: LazyLock<Litmus> =
    LazyLock::new(|| Litmus::parse(include_str!("../../examples/litmus/message-passing-arm.litmus")).unwrap());

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(order) = text.parse::<axiomatic::Order>() {
        assert_eq!(order.to_string().parse().ok().as_ref(), Some(&order));
        axiomatic::replay(&ARM_TEST, &order);
    }
    let Ok(schedule) = text.parse::<Schedule>() else { return };
    let printed = schedule.to_string();
    assert_eq!(printed.parse::<Schedule>().map(|again| again.to_string()).ok(), Some(printed));
    let mut stepper = Stepper::interned(TEST.program("fuzz.litmus").unwrap(), schedule.model.clone());
    if let Ok(path) = schedule.path(&mut stepper) {
        assert!(Trace::of(&mut stepper, &path).ending.is_some());
    }
});
