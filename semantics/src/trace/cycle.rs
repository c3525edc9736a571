//! The proof that an execution is not sequentially consistent.
//!
//! Each of four relations says that one step must come before another in any interleaving that explains the
//! execution. If they form a cycle, there is no such interleaving.

use super::caches::copies;
use super::{Action, MVarUse, Place, Read, Step, Trace};
use crate::program::Location;
use serde::Serialize;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

/// Something whose writes have one order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Resource {
    Cell(Location),
    Output,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Relation {
    /// Program order: one thread took both steps.
    Po,
    /// Reads-from: the second step read what the first wrote.
    Rf,
    /// Coherence: both wrote one location, and memory took them in this order.
    Co,
    /// From-read: the first step read a value that the second replaced.
    Fr,
    /// A fork, a `throwTo` or a deadlock is a step in the program order of more than one thread.
    Sync,
}

/// A step of a cycle, and how it comes before the next.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Link {
    pub step: usize,
    pub relation: Relation,
    /// The rule that keeps the two in order, where the architecture names one.
    pub label: Option<&'static str>,
    /// The machine need not keep this order, and did not.
    pub is_relaxed: bool,
    pub why: Option<&'static str>,
}

/// For each step, the steps that come directly after it.
struct Graph(Vec<Vec<(usize, Relation)>>);

/// A cycle that crosses between threads as seldom as can be; empty if there is none.
pub fn shortest(trace: &Trace) -> Vec<Link> {
    let graph = Graph::of(trace);
    // Every cycle has an edge that runs against the clock.
    let backwards = graph.0.iter().enumerate().flat_map(|(from, edges)| edges.iter().filter(move |edge| edge.0 < from));
    let cycles = backwards.filter_map(|&(to, _)| graph.cheapest_cycle_through(to));
    let mut cycle = cycles.min_by_key(|(cost, _)| *cost).map_or_else(Vec::new, |(_, cycle)| merged(&cycle));
    let is_entered_from_outside = |at: usize| cycle[(at + cycle.len() - 1) % cycle.len()].relation != Relation::Po;
    let first =
        (0..cycle.len()).filter(|&at| is_entered_from_outside(at)).min_by_key(|&at| trace.steps[cycle[at].step].thread);
    cycle.rotate_left(first.unwrap_or(0));
    if trace.runs_ahead {
        mark_relaxed(trace, &mut cycle);
    }
    cycle
}

fn mark_relaxed(trace: &Trace, cycle: &mut [Link]) {
    let copies = copies(trace);
    // Doubled, so that a stale read can come just before the write that it missed.
    let takes_effect = |number: usize| match &trace.steps[number].action {
        Action::Keep { promised_at, .. } => 2 * promised_at,
        Action::Write { buffered: true, .. } => {
            let drains = |step: &Step| matches!(&step.action, Action::Drain { write, .. } if write.step == number);
            trace.steps.iter().position(drains).map_or(usize::MAX, |drain| 2 * drain)
        }
        Action::Read(read) if read.source == Place::Cache => {
            let own =
                copies.iter().filter(|copy| Some(copy.thread) == trace.steps[number].thread && copy.key == read.key);
            own.filter(|copy| copy.is_held_at(number)).map(|copy| 2 * copy.made_before - 1).min().unwrap_or(2 * number)
        }
        _ => 2 * number,
    };
    for position in 0..cycle.len() {
        let (from, to) = (cycle[position].step, cycle[(position + 1) % cycle.len()].step);
        if matches!(cycle[position].relation, Relation::Po | Relation::Rf) && takes_effect(to) < takes_effect(from) {
            let why = match (&trace.steps[from].action, &trace.steps[to].action) {
                _ if cycle[position].relation == Relation::Rf => "A thread may read its own write before others can.",
                (Action::Read(_), Action::Read(_)) => "A read may overtake a read that does not give it its address.",
                (_, Action::Read(_)) => "A read may overtake a write.",
                (Action::Read(_), _) => "A write may overtake a read that it does not depend on.",
                _ => "A write may overtake a write to another location.",
            };
            (cycle[position].is_relaxed, cycle[position].why) = (true, Some(why));
        }
    }
}

/// Leaves out each step that transitivity passes over.
fn merged(cycle: &[Link]) -> Vec<Link> {
    use Relation::{Co, Fr, Po};
    let arrivals = cycle.iter().cycle().skip(cycle.len() - 1);
    let is_implied =
        |arrival: &Link, link: &Link| matches!((arrival.relation, link.relation), (Po, Po) | (Co | Fr, Co));
    arrivals.zip(cycle).filter(|(arrival, link)| !is_implied(arrival, link)).map(|(_, link)| *link).collect()
}

/// The threads in whose program order a step stands.
fn parties(step: &Step) -> Vec<usize> {
    let others = match &step.action {
        Action::Drain { .. } | Action::Promise { .. } | Action::Local | Action::Create { .. } => return Vec::new(),
        Action::Fork { child: other } | Action::Throw { target: other, .. } => vec![*other],
        Action::Deadlock { waiting } => waiting.iter().map(|wait| wait.thread).collect(),
        _ => Vec::new(),
    };
    step.thread.into_iter().chain(others.into_iter().filter(|&other| Some(other) != step.thread)).collect()
}

/// Who wrote each location, in memory's order, and who read it from whom.
#[derive(Default)]
struct Accesses {
    writers: BTreeMap<Resource, Vec<usize>>,
    reads: Vec<(usize, Resource, Option<usize>)>,
    /// For each promise, the step that keeps it.
    kept: BTreeMap<usize, usize>,
}

impl Accesses {
    fn of(trace: &Trace) -> Self {
        let mut accesses = Accesses::default();
        trace.steps.iter().enumerate().for_each(|(number, step)| accesses.add(number, step));
        // What is still buffered at the end would have reached memory last.
        for write in trace.steps.last().into_iter().flat_map(|step| &step.buffers) {
            accesses.writers.entry(Resource::Cell(write.key)).or_default().push(write.step);
        }
        accesses
    }

    fn add(&mut self, number: usize, step: &Step) {
        let reading = |read: &Read| {
            (number, Resource::Cell(read.key), read.reads_from.map(|step| *self.kept.get(&step).unwrap_or(&step)))
        };
        let mut writer = number;
        match &step.action {
            Action::Create { .. } => return,
            Action::Read(read) => self.reads.push(reading(read)),
            Action::Atomic { reads, .. } => self.reads.extend(reads.iter().map(reading)),
            Action::Drain { write, .. } => writer = write.step,
            // In memory's order the write is where it was promised, and in its thread's it is here.
            &Action::Keep { promised_at, .. } => {
                let sources = self.reads.iter_mut().filter_map(|read| read.2.as_mut());
                let mentions = self.writers.values_mut().flatten().chain(sources);
                mentions.filter(|step| **step == promised_at).for_each(|step| *step = number);
                self.kept.insert(promised_at, number);
            }
            // A `put` that succeeds has read nothing: it only follows the `take` that made room.
            Action::MVar { operation: MVarUse::Put, value: Some(_), .. } => {}
            Action::MVar { key, .. } => {
                let source = self.writers.get(&Resource::Cell(*key)).and_then(|writers| writers.last());
                self.reads.push((number, Resource::Cell(*key), source.copied()));
            }
            _ => {}
        }
        let stored = step.stored.iter().map(|cell| Resource::Cell(cell.key));
        for location in stored.chain((!step.stdout.is_empty()).then_some(Resource::Output)) {
            self.writers.entry(location).or_default().push(writer);
        }
    }
}

impl Graph {
    fn of(trace: &Trace) -> Graph {
        let mut graph = Graph(vec![Vec::new(); trace.steps.len()]);
        let mut latest: Vec<Option<usize>> = vec![None; trace.threads.len()];
        for (number, step) in trace.steps.iter().enumerate() {
            for earlier in parties(step).into_iter().filter_map(|thread| latest[thread].replace(number)) {
                let is_one_thread = trace.steps[earlier].thread == step.thread;
                graph.add(earlier, number, if is_one_thread { Relation::Po } else { Relation::Sync });
            }
        }
        let Accesses { writers, reads, .. } = Accesses::of(trace);
        for (reader, location, source) in reads {
            let writers = writers.get(&location).map_or(&[][..], Vec::as_slice);
            let replaced_at = writers.iter().position(|&writer| Some(writer) == source).map_or(0, |at| at + 1);
            source.inspect(|&source| graph.add(source, reader, Relation::Rf));
            writers.get(replaced_at).inspect(|&&replacer| graph.add(reader, replacer, Relation::Fr));
        }
        writers
            .values()
            .flat_map(|writers| writers.windows(2))
            .for_each(|pair| graph.add(pair[0], pair[1], Relation::Co));
        graph
    }

    fn add(&mut self, from: usize, to: usize, relation: Relation) {
        if from != to {
            self.0[from].push((to, relation));
        }
    }

    /// Dijkstra's search. Any run of program order costs less than one other edge.
    fn cheapest_cycle_through(&self, start: usize) -> Option<(usize, Vec<Link>)> {
        let mut arrivals: Vec<Option<(usize, Link)>> = vec![None; self.0.len()];
        let mut frontier = BinaryHeap::from([Reverse((0, start))]);
        while let Some(Reverse((cost, step))) = frontier.pop() {
            if step == start && cost > 0 {
                let arrival = |step: usize| arrivals[step].map(|(_, link)| link);
                let previous = |link: &Link| arrival(link.step).filter(|_| link.step != start);
                let mut cycle = Vec::from_iter(std::iter::successors(arrival(start), previous));
                cycle.reverse();
                return Some((cost, cycle));
            }
            for &(next, relation) in &self.0[step] {
                let cost = cost + if relation == Relation::Po { 1 } else { self.0.len() };
                if arrivals[next].is_none_or(|(known, _)| cost < known) {
                    arrivals[next] = Some((cost, Link { step, relation, label: None, is_relaxed: false, why: None }));
                    frontier.push(Reverse((cost, next)));
                }
            }
        }
        None
    }
}
