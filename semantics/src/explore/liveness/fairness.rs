//! Which laps have a fair cycle.
//!
//! One cycle can take every edge of a lap, so a lap is fair if each thread gets its due somewhere on it. If a thread
//! under weak fairness does not, no part of the lap is fair. If one under strong fairness does not, a cycle may still be
//! fair by avoiding the states in which it could move; and likewise the reads of a copy that is never dropped. Those are
//! taken out, and what is left is split into laps again, as in the emptiness check for Streett automata.

use super::lap::{Lap, moves};
use super::outlook::{Claim, Outlooks, Token};
use super::tracks::Node;
use crate::explore::graph::{Edge, Graph, Position};
use crate::explore::search::Search;
use crate::state::Move;
use rustc_hash::{FxHashMap, FxHashSet};

/// What is true of a thread, or of several that change places, all round a lap.
#[derive(Default)]
struct Record {
    has_moved: bool,
    has_rested: bool,
    /// The writes and copies that it has in every state.
    buffered: Option<Vec<Token>>,
    copies: Option<Vec<Token>>,
}

enum Verdict {
    Fair,
    Unfair,
    Split(Vec<Lap>),
}

impl Search<'_, '_> {
    /// The parts of these laps that are fair.
    pub(super) fn fair_laps(&mut self, mut laps: Vec<Lap>, outlooks: &mut Outlooks) -> Vec<Lap> {
        let mut fair = Vec::new();
        laps.reverse();
        while let Some(lap) = laps.pop() {
            lap.nodes.iter().for_each(|node| _ = outlooks.of(self, node.0));
            match judge(&self.graph, &lap, outlooks) {
                Verdict::Fair => fair.push(lap),
                Verdict::Unfair => {}
                Verdict::Split(parts) => laps.extend(parts.into_iter().rev()),
            }
        }
        fair
    }
}

/// The threads of each node of a lap, in classes of those that a link makes one of another (union-find).
struct Classes {
    first: Vec<usize>,
    parents: Vec<usize>,
}

impl Classes {
    fn new(graph: &Graph, lap: &Lap) -> Classes {
        let mut first = vec![0];
        lap.nodes.iter().for_each(|node| first.push(first[first.len() - 1] + graph[node.0].threads as usize));
        let mut classes = Classes { parents: (0..first[lap.nodes.len()]).collect(), first };
        for (node, links) in lap.links.iter().enumerate() {
            for &(edge, to) in links {
                for position in 0..graph[lap.nodes[node].0].threads {
                    if let Some(after) = graph.transition(edge).fate(position).to {
                        let (one, other) = (classes.of(node, position), classes.of(to as usize, after));
                        classes.parents[one.max(other)] = one.min(other);
                    }
                }
            }
        }
        classes
    }

    fn of(&mut self, node: usize, position: Position) -> usize {
        let mut member = self.first[node] + position as usize;
        while self.parents[member] != member {
            self.parents[member] = self.parents[self.parents[member]];
            member = self.parents[member];
        }
        member
    }
}

fn keep_common(common: &mut Option<Vec<Token>>, tokens: impl Iterator<Item = Token> + Clone) {
    common.get_or_insert_with(|| tokens.clone().collect()).retain(|&token| tokens.clone().any(|other| other == token));
}

fn is_some_left(common: &Option<Vec<Token>>) -> bool {
    common.as_ref().is_some_and(|tokens| !tokens.is_empty())
}

fn judge(graph: &Graph, lap: &Lap, outlooks: &Outlooks) -> Verdict {
    let mut classes = Classes::new(graph, lap);
    let (mut records, mut orphaned) = (FxHashMap::<usize, Record>::default(), None);
    for (node, (&(state, _), links)) in lap.nodes.iter().zip(&lap.links).enumerate() {
        keep_common(&mut orphaned, outlooks[state].orphaned.iter().copied());
        for (thread, position) in outlooks[state].threads.iter().zip(0..) {
            let record = records.entry(classes.of(node, position)).or_default();
            record.has_moved |= links.iter().any(|link| moves(graph.transition(link.0), position));
            record.has_rested |= thread.claim == Claim::None;
            keep_common(&mut record.buffered, thread.buffered.iter().copied());
            keep_common(&mut record.copies, thread.copies.iter().map(|copy| copy.1));
        }
    }
    let is_neglected = |record: &Record| !record.has_moved && !record.has_rested || is_some_left(&record.buffered);
    if is_some_left(&orphaned) || records.values().any(is_neglected) {
        return Verdict::Unfair;
    }

    let (mut kept, mut stale_reads) = (Vec::new(), FxHashSet::<(Node, Edge)>::default());
    for (node, (&(state, own), links)) in lap.nodes.iter().zip(&lap.links).enumerate() {
        let threads = &outlooks[state].threads;
        let mut record_of = |position: Position| &records[&classes.of(node, position)];
        if !threads
            .iter()
            .zip(0..)
            .any(|(thread, position)| thread.claim == Claim::Strong && !record_of(position).has_moved)
        {
            kept.push((state, own));
        }
        for &(edge, _) in links {
            let transition = graph.transition(edge);
            if let (Move::Step { copy: Some(value), .. }, Some(reader)) = (transition.made, transition.mover) {
                let lasting = record_of(reader).copies.as_deref().unwrap_or_default();
                if threads[reader as usize].copies.iter().any(|copy| copy.0 == value && lasting.contains(&copy.1)) {
                    stale_reads.insert(((state, own), edge));
                }
            }
        }
    }
    if kept.len() == lap.nodes.len() && stale_reads.is_empty() {
        return Verdict::Fair;
    }
    let links =
        lap.nodes.iter().zip(&lap.links).flat_map(|(&node, links)| links.iter().map(move |link| (node, link.0)));
    let links: FxHashSet<(Node, Edge)> = links.filter(|link| !stale_reads.contains(link)).collect();
    Verdict::Split(Lap::split(graph, &kept, |node, edge| links.contains(&(node, edge))))
}
