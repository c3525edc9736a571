//! An execution told to a person: its accesses in an order in which they can take effect, and the cycle in it.

use super::graph::{COHERENCE, Communication, FROM_READS, READS_FROM, Rule, rule};
use super::location::{communication, is_atomic};
use super::relation::{Relation, Set, members};
use super::search::Execution;
use super::term::Term;
use crate::litmus::Place;
use std::ops::Range;

#[derive(Clone, Debug)]
pub struct Witness {
    /// As herd7 prints it.
    pub final_state: String,
    pub accesses: Vec<Access>,
    /// In an allowed execution, why no interleaving explains it. In a forbidden one, what forbids it.
    pub cycle: Vec<Link>,
}

/// Other accesses are named by their places in the witness.
#[derive(Clone, Debug)]
pub struct Access {
    pub thread: usize,
    /// Its place among its thread's instructions, and in the text.
    pub instruction: usize,
    pub span: Range<usize>,
    /// Rises with program order.
    pub rank: usize,
    pub location: String,
    pub first_value: String,
    pub read: Option<String>,
    /// The write that it read, unless that is the first value.
    pub source: Option<usize>,
    pub written: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub rule: &'static str,
    /// A clause about the first and the second access.
    pub reason: &'static str,
    /// No rule keeps these two in order, and they take effect the other way round.
    pub is_relaxed: bool,
}

pub const PROGRAM_ORDER: &str = "program order";

impl Execution<'_> {
    fn communication(&self) -> Communication {
        communication(self.graph.events.len(), self.histories.iter().copied())
    }

    /// The rules of sequential consistency, with `order` for program order.
    fn sequential_rules(&self, order: &Relation) -> Vec<Rule> {
        let Communication { reads_from, coherence, from_reads } = self.communication();
        vec![
            rule("reads-from", READS_FROM, reads_from),
            rule("coherence", COHERENCE, coherence),
            rule("from-reads", FROM_READS, from_reads),
            rule(
                PROGRAM_ORDER,
                "the first comes first in its thread",
                order.from(self.graph.accesses).to(self.graph.accesses),
            ),
        ]
    }

    fn observed_rules(&self) -> Vec<Rule> {
        (self.prepared.axioms.observed)(self.graph, &self.communication())
    }

    pub fn is_sequential(&self) -> bool {
        let Communication { reads_from, coherence, from_reads } = self.communication();
        self.graph.program_order.extended(&(reads_from | &coherence | &from_reads)).is_some()
    }

    pub fn final_state(&self) -> String {
        let test = self.prepared.test;
        let facts = test.observed.iter().zip(&self.final_state).map(|(&place, &word)| test.scope.fact(place, word));
        facts.collect::<Vec<_>>().join(" ")
    }

    /// Of an allowed execution.
    pub fn witness(&mut self) -> Witness {
        let (graph, observed) = (self.graph, self.observed_rules());
        let sequential = self.sequential_rules(&graph.program_order);
        let order =
            linearised(graph.accesses, graph.union(self.local.iter().chain(&observed)), graph.union(&sequential));
        let cycle = graph.union(&sequential).shortest_cycle().unwrap_or_default();
        let (communication, program_order) = sequential.split_at(3);
        let mut witness =
            self.told(&order, &cycle, communication.iter().chain(self.local).chain(&observed).chain(program_order));
        witness.cycle.iter_mut().for_each(|link| link.is_relaxed = link.to < link.from);
        witness
    }

    /// Of a forbidden execution, with the name of the axiom that it breaks.
    pub fn refutation(&mut self) -> Option<(&'static str, Witness)> {
        let (graph, axioms, observed) = (self.graph, self.prepared.axioms, self.observed_rules());
        let per_location = self.sequential_rules(&graph.same_location);
        let in_program_order: Vec<usize> = members(graph.accesses).collect();
        if let Some(cycle) = graph.union(&per_location).shortest_cycle() {
            return Some(("coherence", self.told(&in_program_order, &cycle, per_location.iter())));
        }
        for history in self.histories {
            for &(read, seen) in history.reads.iter().filter(|read| !is_atomic(graph, axioms, history, read.0, read.1))
            {
                let write = members(graph.pairs.after(read)).next()?;
                let intruder = history.between(seen, write).iter().find(|&&other| !graph.same_thread.has(read, other));
                let back = rule(
                    "atomic pair",
                    "nothing may come between an atomic's write and its read",
                    graph.pairs.inverse(),
                );
                if let Some(&intruder) = intruder {
                    let rules = [&back].into_iter().chain(&per_location);
                    return Some(("atomicity", self.told(&in_program_order, &[read, intruder, write], rules)));
                }
            }
        }
        let rules = self.local.iter().chain(&observed);
        let cycle = graph.union(rules.clone()).shortest_cycle()?;
        Some((axioms.main_axiom, self.told(&in_program_order, &cycle, rules)))
    }

    /// Each link of the cycle is put down to the first of the rules that has it.
    fn told<'r>(&mut self, order: &[usize], cycle: &[usize], rules: impl Iterator<Item = &'r Rule> + Clone) -> Witness {
        let place = |event: usize| order.iter().position(|&other| other == event).expect("the order has every access");
        let link = |(&from, &to): (&usize, &usize)| {
            let rule = rules.clone().find(|rule| rule.pairs.has(from, to))?;
            Some(Link { from: place(from), to: place(to), rule: rule.name, reason: rule.reason, is_relaxed: false })
        };
        let cycle = cycle.iter().zip(cycle.iter().cycle().skip(1)).filter_map(link).collect();
        let accesses = order.iter().map(|&at| self.access(at, &place)).collect();
        Witness { final_state: self.final_state(), accesses, cycle }
    }

    fn access(&mut self, at: usize, place: &dyn Fn(usize) -> usize) -> Access {
        let (graph, test) = (self.graph, self.prepared.test);
        let (thread, event) = graph.events[at];
        let location = event.location.expect("an access has a location");
        let show = |word| test.scope.show_in(Place::Location(location), word);
        let first_value = show(test.initial(Place::Location(location)));
        let source = self.histories[location].source(at);
        let mut shown = |term: Term| self.values.of(term).map_or_else(|_| "?".to_owned(), show);
        let found = source.and_then(|write| graph.events[write].1.stored).map(&mut shown);
        Access {
            thread,
            instruction: event.instruction,
            span: self.prepared.code[thread][event.instruction].1.clone(),
            rank: at,
            location: test.scope.location_name(location),
            read: (graph.reads >> at & 1 == 1).then(|| found.unwrap_or_else(|| first_value.clone())),
            source: source.map(place),
            written: event.stored.map(shown),
            first_value,
        }
    }
}

/// An order that keeps all that is required, and as much of what is wished for as it can.
fn linearised(mut left: Set, required: Relation, wished: Relation) -> Vec<usize> {
    let (required, wished) = (required.closure().inverse(), wished.inverse());
    let mut order = Vec::new();
    let overtaken = |event, left: Set| (wished.after(event) & left).count_ones();
    while let Some(next) =
        members(left).filter(|&at| required.after(at) & left == 0).min_by_key(|&at| overtaken(at, left))
    {
        order.push(next);
        left &= !(1 << next);
    }
    order
}
