//! The cycle provisos, which keep a reduction from putting a move off for ever.
//!
//! The weak one asks that each terminal component have a fully expanded state. It leaves out the moves that wake
//! `main`, so that what the others do while it sleeps is explored to the end. The strong one asks that of each cycle.
//! A fair run takes some move of every stubborn set sooner or later, so the reduced graph then has a reordering of it.

use super::Watcher;
use super::components::for_each_component;
use super::graph::{Expansion, Graph};
use super::search::{Choice, Halt, Search};
use super::visited::StateId;
use std::ops::ControlFlow::{self, Continue};

impl Search<'_, '_> {
    /// Expands states fully where a proviso fails, and says whether it failed anywhere.
    pub fn enforce_proviso(&mut self, watcher: Watcher) -> ControlFlow<Halt, bool> {
        #[cfg(test)]
        match self.options.reduction {
            super::Reduction::IgnoringCycles => return Continue(false),
            super::Reduction::IgnoringFairness => return self.expand_fully(false, watcher),
            _ => {}
        }
        self.expand_fully(self.keeps_fair_cycles, watcher)
    }

    fn expand_fully(&mut self, is_strong: bool, watcher: Watcher) -> ControlFlow<Halt, bool> {
        let states =
            if is_strong { on_reduced_cycles(&self.graph) } else { in_reduced_terminal_components(&mut self.graph) };
        for &id in &states {
            self.expand(id, Choice::All, watcher)?;
        }
        Continue(!states.is_empty())
    }
}

fn is_reduced(graph: &Graph, state: StateId) -> bool {
    matches!(graph[state].expansion, Expansion::Reduced { .. })
}

/// One state of each terminal component that has no fully expanded one.
fn in_reduced_terminal_components(graph: &mut Graph) -> Vec<StateId> {
    let shared = &*graph;
    let targets = |state: u32| {
        let edges = shared.edges(StateId(state)).iter().filter(|&&edge| !shared.transition(edge).wakes_main);
        edges.map(|edge| edge.target)
    };
    let is_in_doubt = |state: &StateId| is_reduced(shared, *state) && !shared[*state].meets_proviso;
    // These lead to a fully expanded state, or else to one that has not been expanded.
    let (mut is_cleared, mut is_undecided) = (vec![false; graph.len()], vec![false; graph.len()]);
    let mut chosen = Vec::new();
    let successors = |state| targets(state).filter(is_in_doubt).map(|target| target.0);
    for_each_component(graph.len(), graph.states().filter(is_in_doubt).map(|state| state.0), successors, |members| {
        let mut exits = members.iter().flat_map(|&state| targets(state));
        let clears =
            |to: StateId| shared[to].expansion == Expansion::Full || shared[to].meets_proviso || is_cleared[to.index()];
        let marks = if exits.clone().any(clears) {
            &mut is_cleared
        } else if exits.any(|to| shared[to].expansion == Expansion::NotYet || is_undecided[to.index()]) {
            &mut is_undecided
        } else {
            chosen.push(StateId(members[0]));
            &mut is_cleared
        };
        members.iter().for_each(|&state| marks[state as usize] = true);
    });
    graph.states().filter(|state| is_cleared[state.index()]).for_each(|state| graph[state].meets_proviso = true);
    chosen
}

/// States that between them lie on every cycle of reduced states: those at which a depth-first search turns back.
fn on_reduced_cycles(graph: &Graph) -> Vec<StateId> {
    #[derive(Clone, Copy, PartialEq, Eq)]
    enum Status {
        Unseen,
        OnStack,
        Done,
    }
    let mut status = vec![Status::Unseen; graph.len()];
    let (mut chosen, mut stack) = (Vec::new(), Vec::new());
    for root in graph.states().filter(|&state| is_reduced(graph, state)) {
        if status[root.index()] == Status::Unseen {
            status[root.index()] = Status::OnStack;
            stack.push((root, graph.edges(root).iter()));
        }
        while let Some((state, edges)) = stack.last_mut() {
            let state = *state;
            let Some(target) = edges.next().map(|edge| edge.target) else {
                status[state.index()] = Status::Done;
                stack.pop();
                continue;
            };
            match status[target.index()] {
                Status::Unseen if is_reduced(graph, target) => {
                    status[target.index()] = Status::OnStack;
                    stack.push((target, graph.edges(target).iter()));
                }
                // Once it is fully expanded, no cycle through it matters.
                Status::OnStack => {
                    chosen.push(target);
                    status[target.index()] = Status::Done;
                }
                _ => {}
            }
        }
    }
    chosen
}
