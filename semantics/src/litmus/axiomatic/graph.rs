//! One run of each thread, side by side: the events and relations in whose terms the axioms are written.

use super::relation::{Relation, Set, members};
use super::run::{Event, Run};
use crate::litmus::load_store::{Tags, tag};

/// Events are numbered thread by thread, in program order.
pub struct Graph<'a> {
    pub runs: Vec<&'a Run>,
    /// The number of each thread's first event.
    pub starts: Vec<usize>,
    /// Each event, with its thread.
    pub events: Vec<(usize, &'a Event)>,
    pub reads: Set,
    pub writes: Set,
    pub accesses: Set,
    pub program_order: Relation,
    /// Program order between accesses to one location.
    pub same_location: Relation,
    /// From an access to those that follow it at its location, up to and including the next write.
    pub until_next_write: Relation,
    pub same_thread: Relation,
    /// From a read to each access whose address is computed from it.
    pub address: Relation,
    /// From a read to each write whose value is computed from it.
    pub data: Relation,
    /// From a read to all that follows a branch on it.
    pub control: Relation,
    /// From the read to the write of an atomic or of an exclusive pair.
    pub pairs: Relation,
}

impl<'a> Graph<'a> {
    pub fn new(runs: Vec<&'a Run>) -> Graph<'a> {
        let (mut starts, mut events) = (Vec::new(), Vec::new());
        for (thread, run) in runs.iter().enumerate() {
            starts.push(events.len());
            events.extend(run.events.iter().map(|event| (thread, event)));
        }
        let set =
            |wanted: &dyn Fn(usize) -> bool| (0..events.len()).filter(|&at| wanted(at)).map(|at| 1 << at).sum::<Set>();
        let [reads, writes] = [tag::READ, tag::WRITE].map(|tag| set(&|at| events[at].1.tags & tag != 0));
        let same_thread = Relation::from_successors(events.len(), |from| set(&|to| events[from].0 == events[to].0));
        let program_order =
            Relation::from_successors(events.len(), |from| same_thread.after(from) >> from >> 1 << 1 << from);
        let same_location = Relation::from_successors(events.len(), |from| {
            program_order.after(from) & (reads | writes) & set(&|to| events[from].1.location == events[to].1.location)
        });
        let until_next_write = same_location.clone() - &same_location.to(writes).then(&same_location);
        let depending = |sources: fn(&Event) -> Set| dependency(&events, &starts, sources);
        Graph {
            address: depending(|event| event.address.computed),
            data: depending(|event| event.data.computed),
            control: depending(|event| event.control.computed),
            pairs: depending(|event| event.partner.map_or(0, |read| 1 << read)),
            accesses: reads | writes,
            runs,
            starts,
            events,
            reads,
            writes,
            program_order,
            same_location,
            until_next_write,
            same_thread,
        }
    }

    /// The events that have any of these tags.
    pub fn tagged(&self, tags: Tags) -> Set {
        self.events.iter().enumerate().filter(|(_, (_, event))| event.tags & tags != 0).map(|(at, _)| 1 << at).sum()
    }

    /// To each event, from the earlier ones of its thread that it names.
    pub fn depending(&self, sources: fn(&Event) -> Set) -> Relation {
        dependency(&self.events, &self.starts, sources)
    }

    /// Program order from the first set to the second, where a barrier with all these tags stands between.
    pub fn across(&self, before: Set, barrier: Tags, after: Set) -> Relation {
        let barriers = members(self.tagged(barrier)).filter(|&at| self.events[at].1.tags & barrier == barrier);
        self.program_order.from(before).to(barriers.map(|at| 1 << at).sum()).then(&self.program_order).to(after)
    }

    pub fn external(&self, relation: &Relation) -> Relation {
        relation.clone() - &self.same_thread
    }

    pub fn internal(&self, relation: &Relation) -> Relation {
        relation.clone() & &self.same_thread
    }

    pub fn union<'r>(&self, rules: impl IntoIterator<Item = &'r Rule>) -> Relation {
        rules.into_iter().fold(Relation::empty(self.events.len()), |union, rule| union | &rule.pairs)
    }
}

fn dependency(events: &[(usize, &Event)], starts: &[usize], sources: fn(&Event) -> Set) -> Relation {
    Relation::from_predecessors(events.len(), |at| sources(events[at].1) << starts[events[at].0])
}

/// How threads talk through memory.
pub struct Communication {
    /// From a write to each read that returns its value.
    pub reads_from: Relation,
    /// The one order of each location's writes.
    pub coherence: Relation,
    /// From a read to each write that replaces the value that it returns.
    pub from_reads: Relation,
}

/// Pairs of events that stay in order, and why.
pub struct Rule {
    /// As the architecture's manual has it.
    pub name: &'static str,
    /// A clause about the first and the second event.
    pub reason: &'static str,
    pub pairs: Relation,
}

pub fn rule(name: &'static str, reason: &'static str, pairs: Relation) -> Rule {
    Rule { name, reason, pairs }
}

/// A memory model. An execution is allowed if each location is coherent on its own, atomics are atomic, and the
/// pairs of all the rules together have no cycle.
pub struct Axioms {
    /// As `--model` has it.
    pub model: &'static str,
    /// What the manual calls the last of those three demands.
    pub main_axiom: &'static str,
    /// The order that a thread's instructions impose, whatever it reads.
    pub local: fn(&Graph) -> Vec<Rule>,
    /// The order that follows from who reads what. Each rule is about one location at a time.
    pub observed: fn(&Graph, &Communication) -> Vec<Rule>,
    /// Whether a pair is atomic, given whether its own thread and whether another has a write between its halves.
    pub is_atomic: fn(own: bool, foreign: bool) -> bool,
}

pub const READS_FROM: &str = "the second reads the first";
pub const COHERENCE: &str = "the second overwrites the first";
pub const FROM_READS: &str = "the first reads a value that the second overwrites";
