//! Which top-level thunks a running program can still use.
//!
//! `primes = sieve [2 ..]` must not keep every prime alive once no code that mentions it can run again. A full
//! collection marks the definitions whose code or static terms it meets, and with them all that they mention.

use super::{Executable, frames_between};
use crate::memory::{Address, Header, Kind};

/// What the collector needs to know of a linked definition.
#[derive(Clone, Default)]
pub(super) struct Mentions {
    /// The definitions that it names.
    pub definitions: Vec<u32>,
    /// Its static thunk, if its value is one.
    pub constant: Option<Address>,
}

/// Who mentions whom, in a program to which nothing more will be linked.
#[derive(Clone, Default)]
pub(super) struct Graph {
    pub mentions: Vec<Mentions>,
    /// Where each run of static terms starts, in order, and the definition that it belongs to.
    pub owners: Vec<(Address, u32)>,
}

impl Graph {
    pub fn owner_of(&self, term: Address) -> usize {
        let after = self.owners.partition_point(|&(start, _)| start <= term);
        after.checked_sub(1).map_or(0, |index| self.owners[index].1 as usize)
    }
}

pub(crate) struct Reachable<'p> {
    program: &'p Executable,
    graph: &'p Graph,
    is_marked: Vec<bool>,
    unvisited: Vec<u32>,
}

impl<'p> Reachable<'p> {
    pub(super) fn new(program: &'p Executable, graph: &'p Graph) -> Self {
        let mut reachable =
            Reachable { program, graph, is_marked: vec![false; graph.mentions.len()], unvisited: Vec::new() };
        program.faults.iter().for_each(|&fault| reachable.mark_term(Address::of(fault)));
        reachable
    }

    pub fn mark(&mut self, definition: usize) {
        if !std::mem::replace(&mut self.is_marked[definition], true) {
            self.unvisited.push(definition as u32);
        }
    }

    /// Marks the definition that a static term is part of.
    pub fn mark_term(&mut self, term: Address) {
        self.mark(self.graph.owner_of(term));
    }

    /// Marks the definitions whose code a term of the heap can run.
    #[inline]
    pub fn mark_code_of(&mut self, term: Address, header: Header) {
        match header.kind() {
            Kind::FUNCTION | Kind::THUNK if header.identity() != 0 => {
                self.mark(self.program.entry(header).0.minus(3).read() as usize);
            }
            Kind::FRAMES => {
                let frames = frames_between(self.program, term.plus(1), term.plus(1 + header.size()));
                frames.for_each(|frame| self.mark(frame.map.definition()));
            }
            _ => {}
        }
    }

    /// A thunk of a marked definition that has not been returned before.
    pub fn next_constant(&mut self) -> Option<Address> {
        while let Some(definition) = self.unvisited.pop() {
            let mentions = &self.graph.mentions[definition as usize];
            mentions.definitions.iter().for_each(|&mentioned| self.mark(mentioned as usize));
            if mentions.constant.is_some() {
                return mentions.constant;
            }
        }
        None
    }

    pub fn dead_constants(&self) -> impl Iterator<Item = Address> {
        let unmarked = self.graph.mentions.iter().zip(&self.is_marked).filter(|&(_, &is_marked)| !is_marked);
        unmarked.filter_map(|(mentions, _)| mentions.constant)
    }
}
