//! Facts about one thread in one state, spread backwards along that thread's track through the graph.

use crate::explore::graph::{Edge, Fate, Graph, Hop, Position, Transition};
use crate::explore::visited::StateId;

/// A thread in a state.
pub type Node = (StateId, Position);

pub struct Tracks {
    /// Where each state's threads start in a table of nodes, and where its incoming hops start in `hops`.
    first_node: Vec<usize>,
    first_hop: Vec<usize>,
    hops: Vec<Hop>,
}

/// A set of nodes.
pub struct Marks<'t> {
    tracks: &'t Tracks,
    is_marked: Vec<bool>,
    /// Those that have not been spread yet.
    fresh: Vec<Node>,
}

impl Tracks {
    pub fn new(graph: &Graph) -> Tracks {
        let (mut first_node, mut first_hop) = (vec![0; graph.len() + 1], vec![0; graph.len() + 1]);
        let all_hops = || graph.states().flat_map(|source| graph.edges(source).iter().map(move |&edge| (source, edge)));
        all_hops().for_each(|(_, edge)| first_hop[edge.target.index() + 1] += 1);
        for state in graph.states() {
            first_node[state.index() + 1] = first_node[state.index()] + graph[state].threads as usize;
            first_hop[state.index() + 1] += first_hop[state.index()];
        }
        let (mut hops, mut next) = (all_hops().collect::<Vec<Hop>>(), first_hop.clone());
        for hop @ (_, Edge { target, .. }) in all_hops() {
            hops[next[target.index()]] = hop;
            next[target.index()] += 1;
        }
        Tracks { first_node, first_hop, hops }
    }

    pub fn marks(&self) -> Marks<'_> {
        Marks { tracks: self, is_marked: vec![false; self.first_node[self.first_node.len() - 1]], fresh: Vec::new() }
    }
}

impl Marks<'_> {
    pub fn has(&self, (state, position): Node) -> bool {
        self.is_marked[self.tracks.first_node[state.index()] + position as usize]
    }

    pub fn add(&mut self, node @ (state, position): Node) {
        if !std::mem::replace(&mut self.is_marked[self.tracks.first_node[state.index()] + position as usize], true) {
            self.fresh.push(node);
        }
    }

    /// Adds each node from which a wanted transition starts.
    pub fn add_before(&mut self, graph: &Graph, is_wanted: impl Fn(&Transition, Position) -> bool) {
        for state in graph.states() {
            for transition in graph.transitions_from(state) {
                let positions = (0..graph[state].threads).filter(|&position| is_wanted(transition, position));
                positions.for_each(|position| self.add((state, position)));
            }
        }
    }

    /// Adds each node that leads to a marked one by moves that `passes` accepts.
    pub fn spread_back(&mut self, graph: &Graph, passes: impl Fn(&Transition, Fate) -> bool) {
        let tracks = self.tracks;
        while let Some((state, position)) = self.fresh.pop() {
            for &(source, edge) in &tracks.hops[tracks.first_hop[state.index()]..tracks.first_hop[state.index() + 1]] {
                let transition = graph.transition(edge);
                if let Some(before) = transition.origin(position).filter(|&it| passes(transition, transition.fate(it)))
                {
                    self.add((source, before));
                }
            }
        }
    }
}
