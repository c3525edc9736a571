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
    is_terminal: bool,
}

impl Graph {
    /// Those that the roots reach.
    pub fn cyclic_knots(&self, roots: impl IntoIterator<Item = StateId>) -> Vec<Knot> {
        self.knots_from(roots, |_| true, |knot| knot.is_cyclic)
    }

    pub fn terminal_knots(&self, follows: impl Fn(Edge) -> bool) -> Vec<Knot> {
        let mut escapes: Vec<bool> = self.states().map(|state| self[state].is_open() || self[state].is_exit).collect();
        let doubtful = sift(self.states().filter(|state| !escapes[state.index()]).collect(), |state| {
            escapes[state.index()] =
                self.edges(state).iter().any(|&edge| escapes[edge.target.index()] && follows(edge));
            escapes[state.index()]
        });
        let stays = |edge: Edge| !escapes[edge.target.index()] && follows(edge);
        let has_exit = |&state: &StateId| self.edges(state).iter().any(|&edge| follows(edge) && !stays(edge));
        self.knots_from(doubtful, stays, |knot| knot.is_terminal && !knot.states.iter().any(has_exit))
    }

    /// The wanted ones among the cyclic or terminal components that the roots reach by the edges that `follows` accepts.
    fn knots_from(
        &self,
        roots: impl IntoIterator<Item = StateId>,
        follows: impl Fn(Edge) -> bool,
        is_wanted: impl Fn(&Knot) -> bool,
    ) -> Vec<Knot> {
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
                knots.extend(Some(Knot { states: states.collect(), is_cyclic, is_terminal }).filter(&is_wanted));
            }
        });
        knots.iter_mut().for_each(|knot| knot.states.sort_unstable_by_key(|&state| (self[state].depth, state)));
        knots.sort_by_key(|knot| (self[knot.states[0]].depth, knot.states[0]));
        knots
    }
}

/// Takes out the states that `is_settled` accepts, which may rest on its earlier answers, for as long as that goes fast.
///
/// Most edges lead to newer states. So a sweep from the newest to the oldest settles most, and a few more to and fro
/// nearly all. They read memory in order, which a depth-first search does not.
pub fn sift(mut states: Vec<StateId>, mut is_settled: impl FnMut(StateId) -> bool) -> Vec<StateId> {
    loop {
        let before = states.len();
        for _direction in 0..2 {
            states.reverse();
            states.retain(|&state| !is_settled(state));
        }
        if states.is_empty() || states.len() > before - before.div_ceil(4) {
            return states;
        }
    }
}
