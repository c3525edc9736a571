//! Probes: random runs from the start, which reach outcomes and deep faults long before a breadth-first search would.
//! They expand the states that they pass, so their work is not lost. The dice are the same in every search.

use super::Watcher;
use super::graph::{Edge, Expansion};
use super::search::{Choice, Halt, Search};
use super::visited::StateId;
use crate::program::Site;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::ControlFlow::{self, Continue};

/// Each round makes at least so many moves, and one for every so many states that the search has.
const FEWEST_MOVES: usize = 3_000;
const STATES_PER_MOVE: usize = 8;
const MOST_PROBES: usize = 256;
/// A probe that has come back to where it has been so often in a row is going round in circles.
const MOST_RETURNS: usize = 64;

pub struct Prober {
    dice: Pcg64Mcg,
    /// For each call, the most new states that any probe had passed when a thread got through that call.
    pub last_passed: FxHashMap<Site, u32>,
}

impl Prober {
    pub fn new() -> Prober {
        Prober { dice: Pcg64Mcg::seed_from_u64(0), last_passed: FxHashMap::default() }
    }
}

impl Search<'_, '_> {
    pub fn probe(&mut self, watcher: Watcher) -> ControlFlow<Halt> {
        let fewest = if self.options.reduction.is_hasty() { 0 } else { FEWEST_MOVES };
        let mut moves_left = fewest.max(self.reached / STATES_PER_MOVE);
        let longest = moves_left / 2;
        for _ in 0..MOST_PROBES {
            moves_left = moves_left.saturating_sub(self.probe_once(longest, watcher)?);
            if moves_left == 0 {
                break;
            }
        }
        Continue(())
    }

    /// Gives the number of moves that it made.
    fn probe_once(&mut self, longest: usize, watcher: Watcher) -> ControlFlow<Halt, usize> {
        // Some faults need quick changes of thread, and others one thread that runs for long.
        let switch = [1.0, 0.3, 0.05, 0.01][self.prober.dice.random_range(0..4)];
        let wake = [1.0, 0.01][self.prober.dice.random_range(0..2)];
        let (mut at, mut running) = (StateId::START, None);
        let (mut seen, mut returns) = (FxHashSet::default(), 0);
        for length in 0..longest {
            returns = if seen.insert(at) { 0 } else { returns + 1 };
            if returns > 0 {
                self.note_return(at);
            }
            if self.graph[at].expansion == Expansion::NotYet {
                self.expand(at, Choice::First(length as u32), watcher)?;
            } else if self.is_out_of_date(at) {
                self.expand(at, Choice::Repaired, watcher)?;
            }
            let (graph, dice) = (&self.graph, &mut self.prober.dice);
            let (may_wake, must_switch) = (dice.random_bool(wake), returns > 0 || dice.random_bool(switch));
            let mut edges: Vec<Edge> = graph.edges(at).to_vec();
            prefer(&mut edges, |edge| may_wake || !graph.transition(edge).wakes_main);
            prefer(&mut edges, |edge| must_switch || graph.transition(edge).mover == running);
            let Some(&edge) = edges.choose(dice).filter(|_| returns < MOST_RETURNS) else {
                return Continue(length + 1);
            };
            let transition = graph.transition(edge);
            running = transition.mover.map_or(running, |mover| transition.fate(mover).to);
            if let Some(mover) = transition.made.served().filter(|_| seen.len() == length + 1) {
                let mut threads = self.visited.locals(at).map(|local| self.may_access.thread(local));
                let site =
                    threads.find(|thread| thread.id == mover).and_then(|thread| self.stepper.pending(thread).site);
                if let Some(last) = site.map(|site| self.prober.last_passed.entry(site).or_default()) {
                    *last = (*last).max(length as u32);
                }
            }
            at = edge.target;
        }
        Continue(longest)
    }
}

/// Keeps the wanted edges, if there are any.
fn prefer(edges: &mut Vec<Edge>, is_wanted: impl Fn(Edge) -> bool) {
    if edges.iter().any(|&edge| is_wanted(edge)) {
        edges.retain(|&edge| is_wanted(edge));
    }
}
