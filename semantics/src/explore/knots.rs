//! Knots: the places where the graph goes round, or stops.

use super::components::for_each_component;
use super::graph::{Edge, Graph};
use super::visited::StateId;

/// A strongly connected component of states.
pub struct Knot {
    /// Nearest first.
    pub states: Vec<StateId>,
    pub is_cyclic: bool,
    /// No edge leaves it, nothing about it is unknown, and the program cannot end in it.
    pub is_terminal: bool,
}

impl Graph {
    pub fn knots(&self) -> Vec<Knot> {
        self.knots_from(self.states(), |_| true)
    }

    pub fn terminal_knots(&self, follows: impl Fn(Edge) -> bool) -> Vec<Knot> {
        let mut escapes: Vec<bool> = self.states().map(|state| self[state].is_open() || self[state].is_exit).collect();
        let doubtful = sift(self.states().filter(|state| !escapes[state.index()]).collect(), |state| {
            escapes[state.index()] =
                self.edges(state).iter().any(|&edge| escapes[edge.target.index()] && follows(edge));
            escapes[state.index()]
        });
        let mut knots = self.knots_from(doubtful, |edge| !escapes[edge.target.index()] && follows(edge));
        let escapes = |&state: &StateId| self.edges(state).iter().any(|&it| escapes[it.target.index()] && follows(it));
        knots.retain(|knot| knot.is_terminal && !knot.states.iter().any(escapes));
        knots
    }

    pub fn has_cycle(&self) -> bool {
        let mut ends = vec![false; self.len()];
        let doubtful = sift(self.states().collect(), |state| {
            ends[state.index()] = self.edges(state).iter().all(|edge| ends[edge.target.index()]);
            ends[state.index()]
        });
        self.knots_from(doubtful, |_| true).iter().any(|knot| knot.is_cyclic)
    }

    /// The strongly connected components that the roots reach by the edges that `follows` accepts, but for lone states
    /// that such an edge leaves and none returns to.
    pub fn knots_from(&self, roots: impl IntoIterator<Item = StateId>, follows: impl Fn(Edge) -> bool) -> Vec<Knot> {
        let mut roots = roots.into_iter().map(|root| root.0).peekable();
        if roots.peek().is_none() {
            return Vec::new();
        }
        let successors =
            |state| self.edges(StateId(state)).iter().filter(|&&edge| follows(edge)).map(|edge| edge.target.0);
        let (mut knots, mut is_member) = (Vec::new(), vec![false; self.len()]);
        for_each_component(self.len(), roots, successors, |members| {
            members.iter().for_each(|&state| is_member[state as usize] = true);
            let (mut is_cyclic, mut is_terminal) = (false, true);
            for target in members.iter().flat_map(|&state| successors(state)) {
                is_cyclic |= is_member[target as usize];
                is_terminal &= is_member[target as usize];
            }
            members.iter().for_each(|&state| is_member[state as usize] = false);
            let states = members.iter().map(|&state| StateId(state));
            is_terminal &= !states.clone().any(|state| self[state].is_open() || self[state].is_exit);
            if is_cyclic || is_terminal {
                let mut states: Vec<StateId> = states.collect();
                states.sort_unstable_by_key(|&state| (self[state].depth, state));
                knots.push(Knot { states, is_cyclic, is_terminal });
            }
        });
        knots.sort_by_key(|knot| (self[knot.states[0]].depth, knot.states[0]));
        knots
    }
}

/// Takes out the states that `is_settled` accepts, which may rest on its earlier answers, for as long as that goes fast.
///
/// Most edges lead to newer states. So a few sweeps from the newest to the oldest settle nearly all, and read memory in
/// order, which a depth-first search does not.
pub fn sift(mut states: Vec<StateId>, mut is_settled: impl FnMut(StateId) -> bool) -> Vec<StateId> {
    states.reverse();
    loop {
        let before = states.len();
        states.retain(|&state| !is_settled(state));
        if states.is_empty() || states.len() > before - before.div_ceil(8) {
            states.reverse();
            return states;
        }
    }
}
