//! The explored moves between states: what each does to the threads, and the shortest ways through them.

use super::components::for_each_component;
use super::visited::StateId;
use crate::program::{Site, ThreadId};
use crate::state::Move;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::collections::VecDeque;

/// How much of a state has been explored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expansion {
    NotYet,
    /// The moves of a set that was stubborn for this version of the may-access sets.
    Reduced {
        version: u32,
    },
    Full,
}

/// A thread's place in the canonical order of a state.
pub type Position = u32;

/// What a move does to one thread.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fate {
    /// Its position afterwards, unless it is over.
    pub to: Option<Position>,
    pub jolt: Jolt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Jolt {
    None,
    /// An exception such as a timeout's reaches it.
    Interrupted,
    /// It is killed, cancelled, or told of a deadlock.
    Killed,
}

/// What tells a thread from all others, whatever the schedule.
pub type Identity = (ThreadId, Option<Site>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Effort {
    /// A step that looks at nothing, such as `yield`.
    Idle,
    Sleep,
    /// A step that changes nothing, or a drain.
    Look,
    Work,
    Print,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Transition {
    /// In the names of the source.
    pub made: Move,
    /// The thread whose request is served.
    pub mover: Option<Position>,
    pub effort: Effort,
    /// It ends a sleep of `main`, or gives it input.
    pub wakes_main: bool,
    /// The move leads to its target under other names.
    pub is_renamed: bool,
    /// By position. Empty if all threads stay where they are.
    pub fates: Vec<Fate>,
    /// A new thread, and its position unless it is over at once.
    pub birth: Option<(Identity, Option<Position>)>,
}

impl Transition {
    pub fn fate(&self, position: Position) -> Fate {
        self.fates.get(position as usize).copied().unwrap_or(Fate { to: Some(position), jolt: Jolt::None })
    }

    /// Where the thread that ends up at this position was, unless it is new.
    pub fn origin(&self, position: Position) -> Option<Position> {
        match self.fates[..] {
            [] => Some(position),
            _ => self.fates.iter().position(|fate| fate.to == Some(position)).map(|from| from as Position),
        }
    }

    pub fn is_work(&self) -> bool {
        matches!(self.effort, Effort::Work | Effort::Print)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    pub target: StateId,
    transition: u32,
}

/// An edge, and the state that it leaves.
pub type Hop = (StateId, Edge);

pub struct Vertex {
    first_edge: u32,
    edge_count: u32,
    /// The number of moves by which the breadth-first search came here. [`Vertex::UNREACHED`] if only a probe has.
    pub depth: u32,
    /// The breadth-first search has gone on from it.
    pub is_left: bool,
    pub expansion: Expansion,
    pub threads: u32,
    /// The program can end here.
    pub is_exit: bool,
    /// More can follow than the edges show: a thread is stuck in pure code, or only samples are tried.
    pub is_obscure: bool,
}

impl Vertex {
    pub const UNREACHED: u32 = u32::MAX;

    /// Whether nobody can say what cannot happen after it.
    pub fn is_open(&self) -> bool {
        self.is_obscure || self.expansion == Expansion::NotYet
    }
}

#[derive(Default)]
pub struct Graph {
    vertices: Vec<Vertex>,
    edges: Vec<Edge>,
    transitions: IndexSet<Transition, FxBuildHasher>,
    fate_count: usize,
}

impl std::ops::Index<StateId> for Graph {
    type Output = Vertex;

    fn index(&self, id: StateId) -> &Vertex {
        &self.vertices[id.index()]
    }
}

impl std::ops::IndexMut<StateId> for Graph {
    fn index_mut(&mut self, id: StateId) -> &mut Vertex {
        &mut self.vertices[id.index()]
    }
}

/// The last hop of a shortest path to each state.
pub struct ShortestPaths(Vec<Option<Hop>>);

impl ShortestPaths {
    pub fn backwards_from(&self, state: StateId) -> impl Iterator<Item = Hop> {
        std::iter::successors(self.0[state.index()], |&(before, _)| self.0[before.index()])
    }

    pub fn to(&self, state: StateId) -> Vec<Hop> {
        let mut hops: Vec<Hop> = self.backwards_from(state).collect();
        hops.reverse();
        hops
    }
}

impl Graph {
    pub fn len(&self) -> usize {
        self.vertices.len()
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.len() as u32).map(StateId)
    }

    pub fn size_in_bytes(&self) -> usize {
        let transitions = self.transitions.len() * size_of::<Transition>() + self.fate_count * size_of::<Fate>();
        size_of_val(&*self.vertices) + size_of_val(&*self.edges) + transitions
    }

    pub fn add_vertex(&mut self, threads: usize) {
        self.vertices.push(Vertex {
            first_edge: 0,
            edge_count: 0,
            depth: Vertex::UNREACHED,
            is_left: false,
            expansion: Expansion::NotYet,
            threads: threads as u32,
            is_exit: false,
            is_obscure: false,
        });
    }

    pub fn add_edge(&mut self, source: StateId, transition: &Transition, target: StateId) -> Edge {
        let vertex = &mut self.vertices[source.index()];
        let existing = vertex.first_edge as usize..(vertex.first_edge + vertex.edge_count) as usize;
        // A state's edges stay together, so a late addition moves them to the end.
        if existing.end != self.edges.len() {
            vertex.first_edge = self.edges.len() as u32;
            self.edges.extend_from_within(existing);
        }
        vertex.edge_count += 1;
        let transition = self.transitions.get_index_of(transition).unwrap_or_else(|| {
            self.fate_count += transition.fates.len();
            self.transitions.insert_full(transition.clone()).0
        });
        let edge = Edge { target, transition: transition as u32 };
        self.edges.push(edge);
        edge
    }

    pub fn edges(&self, source: StateId) -> &[Edge] {
        let vertex = &self[source];
        &self.edges[vertex.first_edge as usize..][..vertex.edge_count as usize]
    }

    pub fn transition(&self, edge: Edge) -> &Transition {
        &self.transitions[edge.transition as usize]
    }

    pub fn transitions_from(&self, source: StateId) -> impl Iterator<Item = &Transition> {
        self.edges(source).iter().map(|&edge| self.transition(edge))
    }

    pub fn has_transition(&self, is_wanted: impl Fn(&Transition) -> bool) -> bool {
        self.transitions.iter().any(is_wanted)
    }

    /// The strongly connected components of the edges that `follows` accepts, but for lone states that such an edge
    /// leaves and none returns to.
    pub fn knots(&self, follows: impl Fn(Edge) -> bool) -> Vec<Knot> {
        let successors =
            |state| self.edges(StateId(state)).iter().filter(|&&edge| follows(edge)).map(|edge| edge.target.0);
        let (mut knots, mut is_member) = (Vec::new(), vec![false; self.len()]);
        for_each_component(self.len(), 0..self.len() as u32, successors, |members| {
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

    /// Searches breadth first from the start, and shows `visit` each state, nearest first.
    pub fn shortest_paths(&self, mut visit: impl FnMut(StateId)) -> ShortestPaths {
        let mut last_hops = vec![None; self.len()];
        let mut queue = VecDeque::from([StateId::START]);
        while let Some(state) = queue.pop_front() {
            visit(state);
            for &edge in self.edges(state) {
                if edge.target != StateId::START && last_hops[edge.target.index()].is_none() {
                    last_hops[edge.target.index()] = Some((state, edge));
                    queue.push_back(edge.target);
                }
            }
        }
        ShortestPaths(last_hops)
    }
}

/// A strongly connected component of states.
pub struct Knot {
    /// Nearest first.
    pub states: Vec<StateId>,
    pub is_cyclic: bool,
    /// No edge leaves it, nothing about it is unknown, and the program cannot end in it.
    pub is_terminal: bool,
}
