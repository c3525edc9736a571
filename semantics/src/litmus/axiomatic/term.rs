//! Values in terms of what the loads return, which is not known until each has been given a write to read.

use crate::litmus::word::{Operator, Trouble, Word};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// Equal terms have equal numbers, so `x ^ x` is known to be 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Known(Word),
    Loaded { thread: usize, event: usize },
    Apply(Operator, Term, Term),
}

#[derive(Default)]
pub struct Terms(IndexSet<Node, FxBuildHasher>);

impl Terms {
    fn intern(&mut self, node: Node) -> Term {
        Term(self.0.insert_full(node).0 as u32)
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn known(&mut self, word: Word) -> Term {
        self.intern(Node::Known(word))
    }

    pub fn loaded(&mut self, thread: usize, event: usize) -> Term {
        self.intern(Node::Loaded { thread, event })
    }

    pub fn as_known(&self, term: Term) -> Option<Word> {
        if let Node::Known(word) = self.0[term.0 as usize] { Some(word) } else { None }
    }

    pub fn apply(&mut self, operator: Operator, left: Term, right: Term) -> Term {
        let folded = match (operator, self.as_known(left), self.as_known(right)) {
            (_, Some(left), Some(right)) => operator.apply(left, right).ok(),
            (Operator::Add | Operator::Or | Operator::ShiftLeft, _, Some(Word::ZERO)) => return left,
            (Operator::Or, Some(Word::ZERO), _) => return right,
            (Operator::And, _, Some(Word::ZERO)) => Some(Word::ZERO),
            _ => operator.of_equals().filter(|_| left == right),
        };
        self.intern(folded.map_or(Node::Apply(operator, left, right), Node::Known))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undefined {
    /// The value is computed from itself: it would come out of thin air.
    Circular,
    Trouble(Trouble),
}

/// What a load reads.
pub enum Source {
    Initial(Word),
    Stored(Term),
}

/// The values of terms in one execution.
pub struct Valuation<'a> {
    terms: &'a Terms,
    source: &'a dyn Fn(usize, usize) -> Source,
    known: FxHashMap<Term, Result<Word, Undefined>>,
}

impl<'a> Valuation<'a> {
    /// `source` is asked about a thread's event.
    pub fn new(terms: &'a Terms, source: &'a dyn Fn(usize, usize) -> Source) -> Self {
        Valuation { terms, source, known: FxHashMap::default() }
    }

    pub fn of(&mut self, term: Term) -> Result<Word, Undefined> {
        let node = self.terms.0[term.0 as usize];
        if let Node::Known(word) = node {
            return Ok(word);
        }
        if let Some(&value) = self.known.get(&term) {
            return value;
        }
        self.known.insert(term, Err(Undefined::Circular));
        let value = self.compute(node);
        self.known.insert(term, value);
        value
    }

    fn compute(&mut self, node: Node) -> Result<Word, Undefined> {
        match node {
            Node::Known(word) => Ok(word),
            Node::Loaded { thread, event } => match (self.source)(thread, event) {
                Source::Initial(word) => Ok(word),
                Source::Stored(term) => self.of(term),
            },
            Node::Apply(operator, left, right) => {
                operator.apply(self.of(left)?, self.of(right)?).map_err(Undefined::Trouble)
            }
        }
    }
}
