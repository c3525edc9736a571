//! The explored moves between states: its traps, and the shortest ways through it.

use super::visited::StateId;
use crate::state::Move;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::collections::VecDeque;

/// How much of a state has been explored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expansion {
    NotYet,
    /// The moves of a set that was stubborn for this version of the futures.
    Reduced {
        version: u32,
    },
    Full,
}

#[derive(Clone, Copy)]
struct Edge {
    target: StateId,
    made: u32,
}

pub struct Vertex {
    first_edge: u32,
    edge_count: u32,
    /// The number of moves by which the state was first found.
    pub depth: u32,
    pub expansion: Expansion,
}

#[derive(Default)]
pub struct Graph {
    pub vertices: Vec<Vertex>,
    edges: Vec<Edge>,
    moves: IndexSet<Move, FxBuildHasher>,
    /// A cycle needs an edge that does not lead to a newer state.
    may_have_cycles: bool,
}

/// The last move of a shortest path to each state.
pub struct ShortestPaths(Vec<Option<(StateId, u32)>>);

impl Graph {
    pub fn size_in_bytes(&self) -> usize {
        size_of_val(&*self.vertices) + size_of_val(&*self.edges)
    }

    pub fn add_vertex(&mut self, depth: u32) {
        self.vertices.push(Vertex { first_edge: 0, edge_count: 0, depth, expansion: Expansion::NotYet });
    }

    pub fn add_edge(&mut self, source: StateId, made: Move, target: StateId) {
        self.may_have_cycles |= target <= source;
        let vertex = &mut self.vertices[source.index()];
        let existing = vertex.first_edge as usize..(vertex.first_edge + vertex.edge_count) as usize;
        // A state's edges stay together, so a late addition moves them to the end.
        if existing.end != self.edges.len() {
            vertex.first_edge = self.edges.len() as u32;
            self.edges.extend_from_within(existing);
        }
        vertex.edge_count += 1;
        self.edges.push(Edge { target, made: self.moves.insert_full(made).0 as u32 });
    }

    fn edges(&self, source: StateId) -> &[Edge] {
        let vertex = &self.vertices[source.index()];
        &self.edges[vertex.first_edge as usize..][..vertex.edge_count as usize]
    }

    pub fn moves_from(&self, source: StateId) -> impl Iterator<Item = Move> {
        self.edges(source).iter().map(|edge| self.moves[edge.made as usize])
    }

    /// The traps among the states from `first` on: sets of states that all reach each other, with moves but no move
    /// out. This is Tarjan's algorithm, with its own stack.
    pub fn traps(&self, first: usize) -> Vec<Vec<StateId>> {
        const UNSEEN: u32 = 0;
        const FINISHED: u32 = u32::MAX;
        struct Visit {
            state: StateId,
            next_edge: usize,
            /// Its place on the stack of unfinished states, from 1, and the lowest such place that it reaches.
            place: u32,
            lowest: u32,
            has_exit: bool,
        }
        let mut traps = Vec::new();
        if !self.may_have_cycles {
            return traps;
        }
        let mut places = vec![UNSEEN; self.vertices.len() - first];
        let (mut unfinished, mut visits) = (Vec::new(), Vec::<Visit>::new());
        for root in first..self.vertices.len() {
            let mut entering = (places[root - first] == UNSEEN).then_some(StateId(root as u32));
            loop {
                if let Some(state) = entering.take() {
                    unfinished.push(state);
                    let place = unfinished.len() as u32;
                    places[state.index() - first] = place;
                    visits.push(Visit {
                        state,
                        next_edge: 0,
                        place,
                        lowest: place,
                        has_exit: self.edges(state).is_empty(),
                    });
                }
                let Some(visit) = visits.last_mut() else { break };
                if let Some(edge) = self.edges(visit.state).get(visit.next_edge) {
                    visit.next_edge += 1;
                    match edge.target.index().checked_sub(first).map_or(FINISHED, |index| places[index]) {
                        UNSEEN => entering = Some(edge.target),
                        FINISHED => visit.has_exit = true,
                        place => visit.lowest = visit.lowest.min(place),
                    }
                    continue;
                }
                let Visit { place, lowest, has_exit, .. } = visits.pop().expect("it was just looked at");
                let is_root = lowest == place;
                if is_root {
                    let component = &unfinished[place as usize - 1..];
                    component.iter().for_each(|state| places[state.index() - first] = FINISHED);
                    if !has_exit {
                        traps.push(component.to_vec());
                    }
                    unfinished.truncate(place as usize - 1);
                }
                if let Some(parent) = visits.last_mut() {
                    parent.lowest = parent.lowest.min(lowest);
                    parent.has_exit |= is_root || has_exit;
                }
            }
        }
        traps
    }

    /// Searches breadth first from the start, and shows `visit` each state, nearest first.
    pub fn shortest_paths(&self, mut visit: impl FnMut(StateId)) -> ShortestPaths {
        let mut last_moves = vec![None; self.vertices.len()];
        let mut queue = VecDeque::from([StateId(0)]);
        while let Some(state) = queue.pop_front() {
            visit(state);
            for edge in self.edges(state) {
                if edge.target != StateId(0) && last_moves[edge.target.index()].is_none() {
                    last_moves[edge.target.index()] = Some((state, edge.made));
                    queue.push_back(edge.target);
                }
            }
        }
        ShortestPaths(last_moves)
    }

    pub fn path_to(&self, paths: &ShortestPaths, state: StateId) -> Vec<Move> {
        let backwards = std::iter::successors(paths.0[state.index()], |&(before, _)| paths.0[before.index()]);
        let mut moves: Vec<Move> = backwards.map(|(_, made)| self.moves[made as usize]).collect();
        moves.reverse();
        moves
    }

    /// A way round a trap, from `home` back to it, in which every thread that can move does.
    pub fn tour(&self, home: StateId) -> Vec<Move> {
        let mut moves: Vec<Move> = Vec::new();
        let mut at = home;
        while let Some((leg, end)) =
            self.walk_until(at, |made, _| moves.iter().all(|old| old.thread() != made.thread()))
        {
            moves.extend(leg);
            at = end;
        }
        if at != home {
            moves.extend(self.walk_until(at, |_, target| target == home).expect("a trap is strongly connected").0);
        }
        moves
    }

    /// The shortest walk that ends with a wanted edge, and where it ends.
    fn walk_until(&self, start: StateId, wanted: impl Fn(Move, StateId) -> bool) -> Option<(Vec<Move>, StateId)> {
        let mut reached_by = FxHashMap::<u32, (StateId, Move)>::default();
        let mut queue = VecDeque::from([start]);
        while let Some(state) = queue.pop_front() {
            for edge in self.edges(state) {
                let made = self.moves[edge.made as usize];
                if wanted(made, edge.target) {
                    let backwards =
                        std::iter::successors(Some((state, made)), |(at, _)| reached_by.get(&at.0).copied());
                    let mut moves: Vec<Move> = backwards.map(|(_, made)| made).collect();
                    moves.reverse();
                    return Some((moves, edge.target));
                }
                if edge.target != start && !reached_by.contains_key(&edge.target.0) {
                    reached_by.insert(edge.target.0, (state, made));
                    queue.push_back(edge.target);
                }
            }
        }
        None
    }
}
