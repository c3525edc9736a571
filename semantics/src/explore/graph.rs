//! The explored moves between states: what each does to the threads, and the shortest ways through them.

use super::visited::StateId;
use crate::program::{Site, ThreadId};
use crate::state::Move;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::collections::VecDeque;
use std::hash::{Hash, Hasher};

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

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transition {
    /// In the names of the source.
    pub made: Move,
    /// How many times it is made in a row.
    pub steps: u8,
    /// The thread whose request is served.
    pub mover: Option<Position>,
    pub effort: Effort,
    /// It ends a sleep of `main`, or gives it input.
    pub wakes_main: bool,
    /// By position. Empty if all threads stay where they are.
    pub fates: Vec<Fate>,
    /// A new thread, and its position unless it is over at once.
    pub birth: Option<(Identity, Option<Position>)>,
}

impl Hash for Transition {
    /// The fields that most often differ, in few words.
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let detail = match self.made {
            Move::Step { copy, .. } => copy.map_or(0, |value| value.0 + 1),
            Move::Choose { index, .. } => index,
            Move::Drain { location, .. } | Move::Promise { location, .. } => location.variable.0 ^ location.index << 8,
            Move::Deadlock => 0,
        };
        hasher.write_u64(u64::from(self.made.thread().map_or(0, |thread| thread.0)) << 32 | u64::from(detail));
        let child = self.birth.map_or(0, |(identity, _)| identity.0.0);
        hasher.write_u64(u64::from(self.mover.unwrap_or(0) << 8 | self.effort as u32) << 32 | u64::from(child));
        self.fates.iter().for_each(|fate| hasher.write_u32(fate.to.unwrap_or(u32::MAX)));
    }
}

impl Transition {
    /// Nobody moves.
    pub const NONE: Transition = Transition {
        made: Move::Deadlock,
        steps: 1,
        mover: None,
        effort: Effort::Idle,
        wakes_main: false,
        fates: Vec::new(),
        birth: None,
    };

    pub fn moves(&self) -> impl Iterator<Item = Move> + use<> {
        std::iter::repeat_n(self.made, self.steps.into())
    }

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

/// How the state that a move leads to stands to the target of its edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrival {
    Same,
    Renamed,
    /// All that can follow it can follow the target. No path that is reported takes such an edge.
    Covered,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    pub target: StateId,
    /// The number of the transition, and in the two low bits the arrival.
    label: u32,
}

impl Edge {
    pub fn arrival(self) -> Arrival {
        [Arrival::Same, Arrival::Renamed, Arrival::Covered][self.label as usize & 3]
    }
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
    /// In all states together.
    thread_count: usize,
    /// Some move wakes `main`.
    pub has_wakes: bool,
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
#[derive(Default)]
pub struct ShortestPaths(Vec<Hop>);

/// That of the start, and of a state that has not been come to.
const NO_HOP: Hop = (StateId::START, Edge { target: StateId::START, label: 0 });

impl ShortestPaths {
    pub fn backwards_from(&self, state: StateId) -> impl Iterator<Item = Hop> {
        let last_hop = |state: StateId| Some(self.0[state.index()]).filter(|&hop| hop != NO_HOP);
        std::iter::successors(last_hop(state), move |&(before, _)| last_hop(before))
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

    /// What it takes for a while to look through the graph: for paths and components, and to follow threads' tracks.
    pub fn bytes_to_analyse(&self, follows_tracks: bool) -> usize {
        let for_tracks =
            self.len() * 3 * size_of::<usize>() + self.edges.len() * size_of::<Hop>() + 3 * self.thread_count;
        self.len() * 2 * size_of::<Hop>() + if follows_tracks { for_tracks } else { 0 }
    }

    pub fn add_vertex(&mut self, threads: u32) {
        self.thread_count += threads as usize;
        self.vertices.push(Vertex {
            first_edge: 0,
            edge_count: 0,
            depth: Vertex::UNREACHED,
            is_left: false,
            expansion: Expansion::NotYet,
            threads,
            is_exit: false,
            is_obscure: false,
        });
    }

    pub fn number_of(&self, transition: &Transition) -> Option<u32> {
        self.transitions.get_index_of(transition).map(|index| index as u32)
    }

    pub fn intern(&mut self, transition: &Transition) -> u32 {
        self.number_of(transition).unwrap_or_else(|| {
            self.fate_count += transition.fates.len();
            self.has_wakes |= transition.wakes_main;
            self.transitions.insert_full(transition.clone()).0 as u32
        })
    }

    pub fn add_edge(&mut self, source: StateId, transition: u32, (target, arrival): (StateId, Arrival)) -> Edge {
        let vertex = &mut self.vertices[source.index()];
        let existing = vertex.first_edge as usize..(vertex.first_edge + vertex.edge_count) as usize;
        // A state's edges stay together, so a late addition moves them to the end.
        if existing.end != self.edges.len() {
            vertex.first_edge = self.edges.len() as u32;
            self.edges.extend_from_within(existing);
        }
        vertex.edge_count += 1;
        let edge = Edge { target, label: transition << 2 | arrival as u32 };
        self.edges.push(edge);
        edge
    }

    pub fn edges(&self, source: StateId) -> &[Edge] {
        let vertex = &self[source];
        &self.edges[vertex.first_edge as usize..][..vertex.edge_count as usize]
    }

    pub fn transition(&self, edge: Edge) -> &Transition {
        &self.transitions[edge.label as usize >> 2]
    }

    pub fn transitions_from(&self, source: StateId) -> impl Iterator<Item = &Transition> {
        self.edges(source).iter().map(|&edge| self.transition(edge))
    }

    pub fn has_transition(&self, is_wanted: impl Fn(&Transition) -> bool) -> bool {
        self.transitions.iter().any(is_wanted)
    }

    /// Searches breadth first from the start, and shows `visit` each state, nearest first.
    pub fn shortest_paths(&self, mut visit: impl FnMut(StateId)) -> ShortestPaths {
        let mut last_hops = vec![NO_HOP; self.len()];
        let mut queue = VecDeque::from([StateId::START]);
        while let Some(state) = queue.pop_front() {
            visit(state);
            for &edge in self.edges(state) {
                let is_new = edge.target != StateId::START && last_hops[edge.target.index()] == NO_HOP;
                if is_new && edge.arrival() != Arrival::Covered {
                    last_hops[edge.target.index()] = (state, edge);
                    queue.push_back(edge.target);
                }
            }
        }
        ShortestPaths(last_hops)
    }
}
