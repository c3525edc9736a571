//! A term as a pattern and the names that fill its holes. `(x, [y, x])` is the pattern `(0, [1, 0])` with `x` and `y`.

use super::{Continuation, ThreadId, Value, Variable};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Continuation(Continuation),
    Value(Value),
}

/// Terms with one pattern behave alike, but for the names that they use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Pattern(pub u32);

/// Something whose identity is all that a program knows of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Name {
    Variable(Variable),
    Thread(ThreadId),
}
