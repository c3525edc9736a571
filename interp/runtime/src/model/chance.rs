//! Unknowns: what a search gives a program in place of a random number or a time, until that is found to matter.
//!
//! An unknown is a thunk that nobody will ever finish, so whoever needs its value stalls, and the search hears of it.
//! A delay or a print gets a copy of its argument in which each unknown is replaced by a sample, and so leaves no mark.

use heddle_semantics::program::{Assumptions, Chance, Obstacle, Overrun, Site};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::handles::{STANDARD_ERROR, STANDARD_OUTPUT};
use super::{Heap, Modelled, Stopped, Store, Stored};
use crate::heap::{Header, Shape};
use crate::terms::Terms;
use crate::value::Value;

/// Unknowns belong to threads with numbers from this one on, which do not exist.
const FIRST_OWNER: u64 = 1 << 40;

/// A call that draws, and whether it draws a time.
type Draw = (Option<Site>, bool);

/// Terms, each with the places of those that point at it.
type Parents = IndexMap<Value, Vec<usize>, FxBuildHasher>;

#[derive(Default)]
pub struct Unknowns {
    chance: Chance,
    /// Each unknown's draw and sample.
    unknowns: IndexSet<(Draw, Stored), FxBuildHasher>,
    that_matter: FxHashSet<Draw>,
    has_drawn: bool,
    pub assumptions: Assumptions,
}

impl Unknowns {
    pub fn treat(&mut self, chance: Chance, has_clocks: bool) {
        if std::mem::replace(&mut self.chance, chance) != chance && self.has_drawn {
            self.assumptions.revision += 1;
        }
        self.assumptions.tells_time = match chance {
            Chance::Refused => false,
            Chance::Chosen => has_clocks,
            Chance::Assumed { .. } => self.that_matter.iter().any(|&(_, is_time)| is_time),
        };
    }
}

/// Which unknown a term is, if it is one.
pub fn unknown_number(heap: &Heap, term: Value, header: Header) -> Option<usize> {
    (header == Header::BLACK_HOLE).then_some(())?;
    let number = heap.payload(term, 0).owner().checked_sub(FIRST_OWNER)?;
    (number < FIRST_OWNER).then_some(number as usize)
}

impl Modelled<'_> {
    /// Serves `Prim::Unknown`.
    pub(super) fn draw(&mut self) -> Result<(), Stopped> {
        self.unknowns.has_drawn = true;
        let draw = (self.innermost_site(), self.thread.arguments[0] == Value::TRUE);
        let unknown = match self.unknowns.chance {
            Chance::Refused => return Err(self.refuse("a clock, or an unseeded random number")),
            Chance::Assumed { .. } if !self.unknowns.that_matter.contains(&draw) => {
                let sample = self.store_last_argument();
                let number = self.unknowns.unknowns.insert_full((draw, sample)).0;
                Some(self.new_unknown(number))
            }
            Chance::Assumed { .. } | Chance::Chosen => None,
        };
        self.thread.answer = self.reducer.heap.new_maybe(unknown);
        Ok(())
    }

    pub(super) fn new_unknown(&mut self, number: usize) -> Value {
        self.reducer.heap.new_term(Header::BLACK_HOLE, [Value::black_hole(FIRST_OWNER + number as u64)])
    }

    pub(super) fn as_unknown(&self, value: Value) -> Option<usize> {
        let Shape::Term(term, header) = self.reducer.heap.shape(value) else { return None };
        unknown_number(&self.reducer.heap, term, header)
    }

    pub(super) fn sample_of(&self, unknown: usize) -> Value {
        self.fetch(self.unknowns.unknowns[unknown].1)
    }

    /// Serves `Prim::Disregard`.
    pub(super) fn disregard(&mut self) {
        let matters = match (self.unknowns.chance, self.int_argument(0)) {
            (Chance::Assumed { delays_matter, .. }, handle) if handle < 0 => delays_matter,
            (Chance::Assumed { output_matters, .. }, STANDARD_OUTPUT) => output_matters,
            (_, handle) => handle != STANDARD_ERROR,
        };
        let term = self.thread.arguments[1];
        self.thread.answer = if matters { term } else { self.copy_above_unknowns(term, true) };
    }

    /// If the running thread has stalled on an unknown, revises the assumption behind that, and gives up on the thread.
    pub(super) fn revise_if_unknown(&mut self, thunk: Value) -> Result<(), Stopped> {
        let Some(number) = self.as_unknown(thunk) else { return Ok(()) };
        let unknowns = &mut self.unknowns;
        let (draw @ (_, is_time), _) = unknowns.unknowns[number];
        unknowns.that_matter.insert(draw);
        unknowns.assumptions.revision += 1;
        unknowns.assumptions.tells_time |= is_time;
        Err(self.stuck(Obstacle::Limit(Overrun::Cancelled)))
    }

    /// A term that can be evaluated without leaving a mark on anything that leads to an unknown.
    pub(super) fn copy_above_unknowns(&mut self, root: Value, shows_samples: bool) -> Value {
        if self.unknowns.unknowns.is_empty() {
            return root;
        }
        let (mut terms, unknowns) = self.terms_below(root);
        let mut copies: Vec<Option<Value>> = vec![None; terms.len()];
        let mut above = Vec::new();
        for (place, number) in unknowns {
            let (unknown, sample) =
                (*terms.get_index(place).expect("it was found").0, self.unknowns.unknowns[number].1);
            copies[place] =
                Some(if shows_samples { self.copy_above_unknowns(self.fetch(sample), true) } else { unknown });
            above.append(&mut terms[place]);
        }
        let heap = &mut self.reducer.heap;
        let mut made = Vec::new();
        while let Some(place) = above.pop() {
            if copies[place].is_none() {
                let term = *terms.get_index(place).expect("it was found").0;
                let payload: Vec<Value> =
                    (0..heap.header(term).size()).map(|index| heap.payload(term, index)).collect();
                made.push(*copies[place].insert(heap.new_term(heap.header(term), payload)));
                above.append(&mut terms[place]);
            }
        }
        let copy_of = |heap: &Heap, value| copies[terms.get_index_of(&heap.resolve(value))?];
        for copy in made {
            for index in 0..heap.header(copy).size() {
                if let Some(field) = copy_of(heap, heap.payload(copy, index)) {
                    heap.set_field(copy, index, field);
                }
            }
        }
        copy_of(heap, root).unwrap_or(root)
    }

    /// The terms that may lead from the root to an unknown, and the place and number of each unknown.
    fn terms_below(&self, root: Value) -> (Parents, Vec<(usize, usize)>) {
        let heap = &self.reducer.heap;
        let is_clear =
            |term| matches!(&self.store, Store::Interned(interned) if interned.interner.has_no_unknown(heap, term));
        let (mut terms, mut unknowns) = (Parents::default(), Vec::new());
        let mut work = vec![(root, None)];
        while let Some((value, parent)) = work.pop() {
            let Shape::Term(term, header) = heap.shape(value) else { continue };
            if header.kind().is_raw() || is_clear(term) {
                continue;
            }
            let (count, entry) = (terms.len(), terms.entry(term));
            let place = entry.index();
            entry.or_default().extend(parent);
            if place == count {
                unknowns.extend(unknown_number(heap, term, header).map(|number| (place, number)));
                work.extend((0..header.size()).map(|index| (heap.payload(term, index), Some(place))));
            }
        }
        (terms, unknowns)
    }
}
