//! Laps: the strongly connected components of one thread's track through the graph, and tours round them.

use super::outlook::{Claim, Outlooks};
use super::stuck::works;
use super::tracks::Node;
use crate::explore::components::for_each_component;
use crate::explore::graph::{Edge, Graph, Hop, Jolt, Position, Transition};
use crate::explore::visited::StateId;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// An edge, and the place in the lap of the node that it leads to.
pub type Link = (Edge, u32);

pub struct Lap {
    /// Nearest first.
    pub nodes: Vec<Node>,
    /// By node.
    pub links: Vec<Vec<Link>>,
}

impl Lap {
    /// The laps among these nodes, by the edges that `keeps` accepts. A lone node is a lap if it has an edge to itself,
    /// or if nothing but the waking of `main` can follow it.
    pub fn split(graph: &Graph, nodes: &[Node], keeps: impl Fn(Node, Edge) -> bool) -> Vec<Lap> {
        let places: FxHashMap<Node, u32> = nodes.iter().copied().zip(0..).collect();
        let links_of = |&node @ (state, position): &Node| -> Vec<Link> {
            let link =
                |&edge: &Edge| Some((edge, *places.get(&(edge.target, graph.transition(edge).fate(position).to?))?));
            graph.edges(state).iter().filter(|&&edge| keeps(node, edge)).filter_map(link).collect()
        };
        let links: Vec<Vec<Link>> = nodes.iter().map(links_of).collect();
        let successors = |node: u32| links[node as usize].iter().map(|link| link.1);
        let mut laps = Vec::new();
        for_each_component(nodes.len(), 0..nodes.len() as u32, successors, |members| {
            if let &[lone] = members
                && !successors(lone).any(|next| next == lone)
                && !graph.transitions_from(nodes[lone as usize].0).all(|transition| transition.wakes_main)
            {
                return;
            }
            let mut members = members.to_vec();
            members.sort_unstable();
            let inner = |&(edge, to): &Link| Some((edge, members.binary_search(&to).ok()? as u32));
            let links = members.iter().map(|&node| links[node as usize].iter().filter_map(inner).collect()).collect();
            laps.push(Lap { nodes: members.iter().map(|&node| nodes[node as usize]).collect(), links });
        });
        laps.sort_by_key(|lap| (graph[lap.nodes[0].0].depth, lap.nodes[0]));
        laps
    }

    /// Whether the lap's own thread works on it.
    pub fn has_work(&self, graph: &Graph) -> bool {
        let mut links = self.nodes.iter().zip(&self.links);
        links.any(|(node, links)| links.iter().any(|link| works(graph.transition(link.0), node.1)))
    }

    /// A way round from the first node on which every thread gets its due, and every buffered write drains.
    pub fn fair_tour(&self, graph: &Graph, outlooks: &Outlooks) -> Vec<Hop> {
        let mut walker = Walker::new(self, graph, 0);
        let home = &outlooks[self.nodes[0].0];
        for (thread, outlook) in home.threads.iter().enumerate() {
            let rests = |_: &Transition, _, (state, position): Node| {
                outlooks[state].threads[position as usize].claim == Claim::None
            };
            if !walker.let_move(thread) && outlook.claim != Claim::None {
                walker.go(thread, rests);
            }
            for token in &outlook.buffered {
                walker.go(thread, |_, _, (state, position)| {
                    !outlooks[state].threads[position as usize].buffered.contains(token)
                });
            }
        }
        walker.go_home()
    }
}

/// A way round a component of states, from `home` back to it, on which every thread that can move does.
pub fn tour(graph: &Graph, states: &[StateId], home: StateId) -> Vec<Hop> {
    let nodes: Vec<Node> = states.iter().map(|&state| (state, super::MAIN)).collect();
    let laps = Lap::split(graph, &nodes, |_, _| true);
    let place_of_home = |lap: &Lap| lap.nodes.iter().position(|node| node.0 == home);
    let Some((lap, place)) = laps.iter().find_map(|lap| Some((lap, place_of_home(lap)?))) else { return Vec::new() };
    let mut walker = Walker::new(lap, graph, place as u32);
    for thread in 0..graph[home].threads as usize {
        walker.let_move(thread);
    }
    walker.go_home()
}

/// The positions, at the start of a tour, of the threads that move on it.
pub fn movers(graph: &Graph, tour: &[Hop], threads: u32) -> Vec<Position> {
    let moves = |&start: &Position| {
        let transitions = tour.iter().map(|hop| graph.transition(hop.1));
        let mut steps = transitions.scan(Some(start), |position, transition| {
            let before = (*position)?;
            *position = transition.fate(before).to;
            Some(transition.mover == Some(before))
        });
        steps.any(|has_moved| has_moved)
    };
    (0..threads).filter(moves).collect()
}

/// Builds a tour, and keeps track of the threads that were there at its start.
struct Walker<'a> {
    lap: &'a Lap,
    graph: &'a Graph,
    home: u32,
    at: u32,
    hops: Vec<Hop>,
    positions: Vec<Option<Position>>,
    has_moved: Vec<bool>,
}

impl<'a> Walker<'a> {
    fn new(lap: &'a Lap, graph: &'a Graph, home: u32) -> Self {
        let threads = graph[lap.nodes[home as usize].0].threads;
        let positions = (0..threads).map(Some).collect();
        Walker { lap, graph, home, at: home, hops: Vec::new(), positions, has_moved: vec![false; threads as usize] }
    }

    /// Says whether the thread has moved, or could be made to.
    fn let_move(&mut self, thread: usize) -> bool {
        self.has_moved[thread] || self.go(thread, |transition, position, _| moves(transition, position))
    }

    /// Takes the shortest way to a transition that is wanted for a thread, given its positions before and after.
    fn go(&mut self, thread: usize, is_wanted: impl Fn(&Transition, Position, Node) -> bool) -> bool {
        let Some(position) = self.positions[thread] else { return true };
        let graph = self.graph;
        self.search(position, |(edge, _), before| {
            let transition = graph.transition(edge);
            transition.fate(before).to.is_none_or(|after| is_wanted(transition, before, (edge.target, after)))
        })
    }

    fn go_home(mut self) -> Vec<Hop> {
        let home = self.home;
        if self.at != home || self.hops.is_empty() {
            self.search(super::MAIN, |(_, to), _| to == home);
        }
        self.hops
    }

    fn search(&mut self, position: Position, is_wanted: impl Fn(Link, Position) -> bool) -> bool {
        let start = (self.at, position);
        let mut reached_by = FxHashMap::<(u32, Position), ((u32, Position), Link)>::default();
        let mut queue = VecDeque::from([start]);
        while let Some(here @ (node, position)) = queue.pop_front() {
            for &link in &self.lap.links[node as usize] {
                if is_wanted(link, position) {
                    let backwards = std::iter::successors(Some((here, link)), |(at, _)| reached_by.get(at).copied());
                    let links: Vec<Link> = backwards.map(|(_, link)| link).collect();
                    links.into_iter().rev().for_each(|link| self.take(link));
                    return true;
                }
                let next = self.graph.transition(link.0).fate(position).to.map(|position| (link.1, position));
                if let Some(next) = next.filter(|next| *next != start && !reached_by.contains_key(next)) {
                    reached_by.insert(next, (here, link));
                    queue.push_back(next);
                }
            }
        }
        false
    }

    fn take(&mut self, (edge, to): Link) {
        self.hops.push((self.lap.nodes[self.at as usize].0, edge));
        self.at = to;
        let transition = self.graph.transition(edge);
        for (position, has_moved) in self.positions.iter_mut().zip(&mut self.has_moved) {
            *has_moved |= position.is_some_and(|position| moves(transition, position));
            *position = position.and_then(|position| transition.fate(position).to);
        }
    }
}

/// Whether a transition takes a thread away from its request.
pub fn moves(transition: &Transition, position: Position) -> bool {
    transition.mover == Some(position) || transition.fate(position).jolt != Jolt::None
}
