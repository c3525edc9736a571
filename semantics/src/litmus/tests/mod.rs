//! The format and the instruction sets. Expected states are herd7's, unless a test says that they are the hardware's.

mod axioms;
mod syntax;

use super::{Litmus, Observation, axiomatic};
use crate::explore::{Options, explore};
use crate::model::{Fences, MachineKind, Model};
use crate::step::Stepper;
use std::ops::ControlFlow::Continue;

/// On the test's own architecture.
fn states(text: &str) -> Vec<String> {
    let test = Litmus::parse(text).unwrap();
    let Some(program) = test.program("") else {
        return decision(text).allowed.into_iter().map(|allowed| allowed.witness.final_state).collect();
    };
    let mut stepper = Stepper::interned(program, Model::new(MachineKind::Tso, Fences::None));
    let found = explore(&mut stepper, Options::default(), &mut |_| Continue(())).unwrap();
    found.outcomes.into_iter().map(|found| found.0.stdout.trim_end().to_owned()).collect()
}

fn decision(text: &str) -> axiomatic::Decision {
    axiomatic::decide(&Litmus::parse(text).unwrap(), "", Options::default(), &mut |_| Continue(())).unwrap()
}

fn observation(text: &str) -> Observation {
    let test = Litmus::parse(text).unwrap();
    Observation::of(&states(text).iter().map(|state| test.satisfies(state)).collect::<Vec<_>>())
}

/// A test whose threads are given one by one, with `;` between their instructions.
fn test_of(architecture: &str, first_values: &str, threads: &[&str], condition: &str) -> String {
    let columns: Vec<Vec<&str>> = threads.iter().map(|thread| thread.split(';').collect()).collect();
    let header: Vec<String> = (0..threads.len()).map(|thread| format!("P{thread}")).collect();
    let row = |row| columns.iter().map(|cells| *cells.get(row).unwrap_or(&"")).collect::<Vec<_>>().join("|") + ";\n";
    let rows: String = (0..columns.iter().map(Vec::len).max().unwrap_or(0)).map(row).collect();
    format!("{architecture} T\n{{{first_values}}}\n{};\n{rows}{condition}", header.join("|"))
}
