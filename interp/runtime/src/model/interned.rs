//! Stopped threads and values for the explorer: equal ones get one number, and a thread can be resumed many times.

use heddle_semantics::program::{Continuation, Name, Pattern, Request, Term};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::intern::{Interner, Word};
use super::shapes::Outline;
use super::{Heap, Stopped, Stored, stack};
use crate::hardware::RealMemory;
use crate::reducer::{Reducer, Thread};
use crate::value::Value;

pub struct Interned {
    pub interner: Interner,
    /// Each with the term that [`stack::freeze`] made of it.
    continuations: IndexSet<(Stopped, Word), FxBuildHasher>,
    values: IndexSet<Word, FxBuildHasher>,
    /// The last continuation to be resumed.
    loaded: Option<Continuation>,
    /// Those of values, and with how their threads stopped, those of continuations.
    patterns: IndexSet<(Option<Stopped>, Result<Outline, Value>), FxBuildHasher>,
}

impl Interned {
    pub fn new(has_lazy_writes: bool) -> Self {
        let interner = Interner::new(has_lazy_writes);
        let (continuations, values, patterns) = Default::default();
        Interned { interner, continuations, values, loaded: None, patterns }
    }

    pub fn shape(&mut self, term: Term, names: &mut Vec<Name>) -> Option<Pattern> {
        let shapes = Some(&self.interner.shapes).filter(|shapes| !shapes.has_overflowed)?;
        let (stopped, word) = match term {
            Term::Value(stored) => (None, self.values[stored.0 as usize]),
            Term::Continuation(at) => {
                // All that a request names is also among the arguments on the stack.
                let (mut stopped, word) = self.continuations[at.0 as usize].clone();
                stopped.pending.request = Request::Yield;
                (Some(stopped), word)
            }
        };
        let outline = match word {
            Word::Fixed(value) => Err(value),
            Word::Node(node) => {
                names.extend_from_slice(shapes.names(node));
                Ok(shapes.outline(node))
            }
        };
        Some(Pattern(self.patterns.insert_full((stopped, outline)).0 as u32))
    }

    pub fn stopped(&self, at: Continuation) -> &Stopped {
        &self.continuations[at.0 as usize].0
    }

    pub fn park(&mut self, heap: &mut Heap, stopped: Stopped, frozen: Value) -> Continuation {
        let word = self.interner.intern(heap, frozen);
        Continuation(self.continuations.insert_full((stopped, word)).0 as u32)
    }

    pub fn load(&mut self, reducer: &mut Reducer<RealMemory>, at: Continuation, thread: &mut Thread) {
        self.loaded = Some(at);
        stack::thaw(reducer, self.frozen(at), thread);
    }

    pub fn freeze(&self, reducer: &mut Reducer<RealMemory>, thread: &Thread) -> Value {
        stack::freeze(reducer, thread, self.loaded.map(|at| self.frozen(at)))
    }

    fn frozen(&self, at: Continuation) -> Value {
        self.interner.term(self.continuations[at.0 as usize].1)
    }

    pub fn size_in_bytes(&self) -> usize {
        self.interner.size_in_bytes()
            + (self.continuations.len() + self.patterns.len()) * size_of::<(Stopped, Word, [usize; 2])>()
    }

    pub fn store(&mut self, heap: &mut Heap, term: Value) -> Stored {
        let word = self.interner.intern(heap, term);
        heddle_semantics::program::Value(self.values.insert_full(word).0 as u32)
    }

    pub fn fetch(&self, stored: Stored) -> Value {
        self.interner.term(self.values[stored.0 as usize])
    }
}
