//! Stopped threads and values for the explorer: equal ones get one number, and a thread can be resumed many times.

use heddle_semantics::program::Continuation;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::intern::{Interner, Word};
use super::{Heap, Stopped, Stored};
use crate::hardware::RealMemory;
use crate::heap::{Header, Kind};
use crate::reducer::{Mask, Reducer, Thread};
use crate::value::Value;

pub struct Interned {
    pub interner: Interner,
    /// Each with the term that [`freeze`] made of it.
    continuations: IndexSet<(Stopped, Word), FxBuildHasher>,
    values: IndexSet<Word, FxBuildHasher>,
}

/// All of a stopped thread as one term: its stack, its masking state, and the arguments of its request.
pub fn freeze(reducer: &mut Reducer<RealMemory>, thread: &Thread) -> Value {
    let parts = [reducer.freeze(thread), thread.mask.to_value()].into_iter().chain(thread.arguments.iter().copied());
    reducer.heap.new_term(Header::sized(Kind::PARTIAL, 2 + thread.arguments.len()), parts)
}

impl Interned {
    pub fn new(has_lazy_writes: bool) -> Self {
        let interner = Interner::new(has_lazy_writes);
        Interned { interner, continuations: IndexSet::default(), values: IndexSet::default() }
    }

    pub fn stopped(&self, at: Continuation) -> &Stopped {
        &self.continuations[at.0 as usize].0
    }

    pub fn park(&mut self, heap: &mut Heap, stopped: Stopped, frozen: Value) -> Continuation {
        let word = self.interner.intern(heap, frozen);
        Continuation(self.continuations.insert_full((stopped, word)).0 as u32)
    }

    pub fn load(&self, reducer: &Reducer<RealMemory>, at: Continuation, thread: &mut Thread) {
        let frozen = self.interner.term(self.continuations[at.0 as usize].1);
        let part = |index| reducer.heap.resolve(reducer.heap.payload(frozen, index));
        reducer.thaw(thread, part(0));
        thread.mask = Mask::from_value(part(1));
        thread.arguments = (2..reducer.heap.header(frozen).size()).map(part).collect();
        thread.answer = Value::UNIT;
    }

    pub fn store(&mut self, heap: &mut Heap, term: Value) -> Stored {
        let word = self.interner.intern(heap, term);
        heddle_semantics::program::Value(self.values.insert_full(word).0 as u32)
    }

    pub fn fetch(&self, stored: Stored) -> Value {
        self.interner.term(self.values[stored.0 as usize])
    }
}
