//! What can happen at one location: an order for its writes, and a write for each of its reads.

use super::graph::{Axioms, Communication, Graph};
use super::relation::{Relation, Set, members};
use std::ops::ControlFlow;

/// Which of the three axioms hold. To explain why an outcome is forbidden, they are given up one by one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Demands {
    Nothing,
    Coherence,
    Atomicity,
    All,
}

#[derive(Clone, Default)]
pub struct History {
    /// In coherence order.
    pub writes: Vec<usize>,
    /// Each read, and how many of the writes come before it. It returns the last of those, or the first value.
    pub reads: Vec<(usize, usize)>,
}

impl History {
    /// The write that a read returns, unless that is the first value.
    pub fn source(&self, read: usize) -> Option<usize> {
        let &(_, seen) = self.reads.iter().find(|(other, _)| *other == read)?;
        Some(self.writes[seen.checked_sub(1)?])
    }

    /// The writes between what a read returns and a later write.
    pub fn between(&self, seen: usize, write: usize) -> &[usize] {
        let position = self.writes.iter().position(|&other| other == write).unwrap_or(0);
        self.writes.get(seen..position).unwrap_or_default()
    }
}

pub fn communication<'h>(size: usize, histories: impl IntoIterator<Item = &'h History>) -> Communication {
    let [mut reads_from, mut coherence, mut from_reads] = std::array::from_fn(|_| Relation::empty(size));
    for History { writes, reads } in histories {
        for (position, &write) in writes.iter().enumerate() {
            writes[position + 1..].iter().for_each(|&later| coherence.add(write, later));
        }
        for &(read, seen) in reads {
            writes[..seen].last().into_iter().for_each(|&write| reads_from.add(write, read));
            writes[seen..].iter().filter(|&&later| later != read).for_each(|&later| from_reads.add(read, later));
        }
    }
    Communication { reads_from, coherence, from_reads }
}

/// Lists the histories of one location, and never starts on one that breaks a demand.
pub struct Historian<'a, Stop> {
    pub graph: &'a Graph<'a>,
    pub axioms: &'a Axioms,
    pub demands: Demands,
    pub accesses: Set,
    pub found: &'a mut dyn FnMut(&History) -> ControlFlow<Stop>,
}

impl<Stop> Historian<'_, Stop> {
    pub fn list(&mut self) -> ControlFlow<Stop> {
        self.order_writes(&mut History::default(), self.accesses & self.graph.writes)
    }

    fn order_writes(&mut self, history: &mut History, left: Set) -> ControlFlow<Stop> {
        if left == 0 {
            return self.place_reads(history, self.accesses & self.graph.reads);
        }
        let waiting = members(left).fold(0, |waiting, write| waiting | self.graph.program_order.after(write));
        for write in members(if self.demands >= Demands::Coherence { left & !waiting } else { left }) {
            history.writes.push(write);
            self.order_writes(history, left & !(1 << write))?;
            history.writes.pop();
        }
        ControlFlow::Continue(())
    }

    fn place_reads(&mut self, history: &mut History, left: Set) -> ControlFlow<Stop> {
        let Some(read) = members(left).next() else { return (self.found)(history) };
        for seen in 0..=history.writes.len() {
            if (self.demands < Demands::Coherence || is_coherent(self.graph, history, read, seen))
                && (self.demands < Demands::Atomicity || is_atomic(self.graph, self.axioms, history, read, seen))
            {
                history.reads.push((read, seen));
                self.place_reads(history, left & !(1 << read))?;
                history.reads.pop();
            }
        }
        ControlFlow::Continue(())
    }
}

/// A read sees its thread's earlier writes, none of its later ones, and no less than its earlier reads.
fn is_coherent(graph: &Graph, history: &History, read: usize, seen: usize) -> bool {
    let order = &graph.program_order;
    let fits = |(position, &write): (usize, &usize)| match position < seen {
        _ if write == read => position == seen,
        true => !order.has(read, write),
        false => !order.has(write, read),
    };
    history.writes.iter().enumerate().all(fits)
        && history.reads.iter().all(|&(earlier, had_seen)| had_seen <= seen || !order.has(earlier, read))
}

pub fn is_atomic(graph: &Graph, axioms: &Axioms, history: &History, read: usize, seen: usize) -> bool {
    members(graph.pairs.after(read)).all(|write| {
        let between = history.between(seen, write);
        let own = between.iter().filter(|&&other| graph.same_thread.has(read, other)).count();
        (axioms.is_atomic)(own > 0, own < between.len())
    })
}
