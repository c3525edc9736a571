//! The cycle provisos, which keep a reduction from putting a move off for ever.
//!
//! The weak one asks that each terminal component have a fully expanded state. It leaves out the moves that wake
//! `main`, so that what the others do while it sleeps is explored to the end. The strong one asks that of each cycle.
//! A fair run takes some move of every stubborn set sooner or later, so the reduced graph then has a reordering of it.

use super::Watcher;
use super::components::for_each_component;
use super::graph::{Expansion, Graph};
use super::knots::sift;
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
        if !self.may_have_cycles {
            return Continue(false);
        }
        let proviso = &mut self.proviso;
        if is_strong && !std::mem::replace(&mut proviso.is_strong, true) {
            proviso.in_doubt = self.graph.states().collect();
        }
        proviso.in_doubt.retain(|&state| is_reduced(&self.graph, state));
        let states = match is_strong {
            true => on_reduced_cycles(&self.graph, std::mem::take(&mut proviso.in_doubt)),
            false => proviso.in_reduced_terminal_components(&self.graph),
        };
        for &id in &states {
            self.expand(id, Choice::All, watcher)?;
        }
        Continue(!states.is_empty())
    }
}

/// A program may need a round for each turn of a long loop, so a round looks only at what is new.
#[derive(Default)]
pub struct Proviso {
    /// The states that have got reduced moves since the last round, and those that it could not decide.
    pub in_doubt: Vec<StateId>,
    /// By state, its place in that list during a round.
    places: Vec<Option<u32>>,
    is_strong: bool,
}

fn is_reduced(graph: &Graph, state: StateId) -> bool {
    matches!(graph[state].expansion, Expansion::Reduced { .. })
}

impl Proviso {
    /// One state of each terminal component that has no fully expanded one.
    fn in_reduced_terminal_components(&mut self, graph: &Graph) -> Vec<StateId> {
        self.places.resize(graph.len(), None);
        let places = &mut self.places;
        self.in_doubt.retain(|state| places[state.index()].replace(0).is_none());
        self.in_doubt = sift(std::mem::take(&mut self.in_doubt), |state| {
            let is_cleared =
                |target: StateId| places[target.index()].is_none() && graph[target].expansion != Expansion::NotYet;
            let clears = graph.edges(state).iter().any(|&it| is_cleared(it.target) && !graph.transition(it).wakes_main);
            clears && places[state.index()].take().is_some()
        });
        let count = self.in_doubt.len() as u32;
        self.in_doubt.iter().zip(0..).for_each(|(state, place)| places[state.index()] = Some(place));
        let targets = |place: u32| {
            let edges = graph.edges(self.in_doubt[place as usize]).iter();
            edges.filter(|&&edge| !graph.transition(edge).wakes_main).map(|edge| edge.target)
        };
        let successors = |place| targets(place).filter_map(|target| places[target.index()]);
        // For each component that is done: whether it leads to a fully expanded state, or only to unexpanded ones.
        let mut is_cleared: Vec<Option<bool>> = vec![None; count as usize];
        let mut chosen = Vec::new();
        for_each_component(count as usize, 0..count, successors, |members| {
            let beyond = |target: StateId| match places[target.index()] {
                Some(place) => is_cleared[place as usize],
                None => Some(graph[target].expansion != Expansion::NotYet),
            };
            let verdict = members.iter().flat_map(|&place| targets(place)).filter_map(beyond).max();
            chosen.extend(verdict.is_none().then(|| self.in_doubt[members[0] as usize]));
            members.iter().for_each(|&place| is_cleared[place as usize] = verdict.or(Some(true)));
        });
        self.in_doubt
            .retain(|state| places[state.index()].take().is_some_and(|it| is_cleared[it as usize] == Some(false)));
        chosen
    }
}

/// States that between them lie on every cycle of reduced states through a root: those at which a depth-first search
/// turns back.
fn on_reduced_cycles(graph: &Graph, roots: Vec<StateId>) -> Vec<StateId> {
    #[derive(Clone, Copy, PartialEq, Eq)]
    enum Status {
        Unseen,
        OnStack,
        Done,
    }
    let mut status = vec![Status::Unseen; graph.len()];
    let (mut chosen, mut stack) = (Vec::new(), Vec::new());
    for root in roots {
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
