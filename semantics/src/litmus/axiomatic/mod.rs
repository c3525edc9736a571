//! Decides AArch64 and RISC-V tests as their architectures define them: by listing every execution that could be
//! drawn, and keeping those that break no axiom.
//!
//! `run` follows each thread alone, `location` lists what each location can do, and `search` puts these together.
//! The models themselves are `arm` and `riscv`.

mod arm;
mod graph;
mod location;
mod relation;
mod riscv;
mod run;
mod schedule;
mod search;
mod term;
mod witness;

pub use run::MOST_TURNS;
pub use schedule::Order;
pub use witness::{Access, Link, PROGRAM_ORDER, Witness};

use super::Litmus;
use super::word::Word;
use crate::explore::{Options, Refusal, Watcher};
use location::Demands;
use rustc_hash::FxHashMap;
use search::{Budget, Execution, Prepared, Stop};
use std::ops::ControlFlow::{Break, Continue};

/// An explanation is not worth a long wait.
const MOST_CANDIDATES_TO_EXPLAIN: usize = 500_000;

/// Why a search is incomplete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cutoff {
    Candidates(usize),
    Bytes(usize),
    Cancelled,
    /// A thread can go round a loop more than [`MOST_TURNS`] times.
    Loop,
}

/// A final state that the architecture allows.
#[derive(Clone, Debug)]
pub struct Allowed {
    pub witness: Witness,
    pub schedule: Order,
    /// Whether some interleaving gives it. If so, the witness is one.
    pub is_sequential: bool,
}

#[derive(Clone, Debug)]
pub struct Decision {
    /// Sorted by final state.
    pub allowed: Vec<Allowed>,
    pub candidates: usize,
    pub cutoff: Option<Cutoff>,
}

/// An execution that would satisfy the test's proposition, and the axiom that forbids it.
#[derive(Clone, Debug)]
pub struct Refutation {
    pub axiom: &'static str,
    pub witness: Witness,
}

/// `file` is for refusals.
pub fn decide(test: &Litmus, file: &str, options: Options, watcher: Watcher) -> Result<Decision, Refusal> {
    let prepared = Prepared::new(test, file)?;
    let mut budget = Budget { options, watcher, spent: 0, has_cut_loop: false };
    let (mut found, mut size) = (FxHashMap::<Vec<Word>, Allowed>::default(), 0);
    let stop = prepared.search(Demands::All, &mut budget, &mut |execution| {
        let known = found.get(&execution.final_state);
        if known.is_none_or(|known| !known.is_sequential && execution.is_sequential()) {
            let witness = execution.witness();
            size += 2 * size_of_val(&witness.accesses[..]) + witness.final_state.len();
            let (schedule, is_sequential) = (Order::of(prepared.axioms.model, &witness), witness.cycle.is_empty());
            found.insert(execution.final_state.clone(), Allowed { witness, schedule, is_sequential });
        }
        if size > options.max_bytes { Break(Stop::Cut(Cutoff::Bytes(options.max_bytes))) } else { Continue(()) }
    });
    let cutoff = match stop {
        Break(Stop::Refused(refusal)) => return Err(refusal),
        Break(Stop::Cut(cutoff)) => Some(cutoff),
        Break(Stop::Done) | Continue(()) => budget.has_cut_loop.then_some(Cutoff::Loop),
    };
    let mut allowed: Vec<Allowed> = found.into_values().collect();
    allowed.sort_by(|left, right| left.witness.final_state.cmp(&right.witness.final_state));
    Ok(Decision { allowed, candidates: budget.spent, cutoff })
}

/// What the first execution to give an answer gives.
fn first<T>(
    prepared: &Prepared,
    demands: Demands,
    max_states: usize,
    mut answer: impl FnMut(&mut Execution) -> Option<T>,
) -> Option<T> {
    let (options, mut found) = (Options { max_states, ..Options::default() }, None);
    let mut budget = Budget { options, watcher: &mut |_| Continue(()), spent: 0, has_cut_loop: false };
    _ = prepared.search(demands, &mut budget, &mut |execution| {
        found = answer(execution);
        if found.is_some() { Break(Stop::Done) } else { Continue(()) }
    });
    found
}

/// Why no allowed execution satisfies the proposition. `None` if no forbidden one was found to satisfy it either.
pub fn refute(test: &Litmus) -> Option<Refutation> {
    let prepared = Prepared::new(test, "").ok()?;
    let (axiom, witness) =
        [Demands::Atomicity, Demands::Coherence, Demands::Nothing].into_iter().find_map(|demands| {
            first(&prepared, demands, MOST_CANDIDATES_TO_EXPLAIN, |execution| {
                test.satisfies(&execution.final_state()).then(|| execution.refutation())?
            })
        })?;
    Some(Refutation { axiom, witness })
}

/// The allowed execution that a schedule stands for, if the test has one.
pub fn replay(test: &Litmus, schedule: &Order) -> Option<Witness> {
    let prepared = Prepared::new(test, "").ok().filter(|prepared| prepared.axioms.model == schedule.model)?;
    let wanted = |execution: &mut Execution| schedule.gives(execution).then(|| execution.witness());
    first(&prepared, Demands::All, Options::default().max_states, wanted)
}
