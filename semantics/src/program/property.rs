//! The requests by which a program states its properties.

use serde::Serialize;

/// A name that the program gave to a property or an operation. Equal texts have equal numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Section {
    /// No two threads may be inside sections of one name.
    Exclusive,
    /// On a fair schedule, a thread that enters must leave.
    Eventually,
}

/// A step that touches no memory, and at which no exception arrives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mark {
    Enter(Section),
    Leave(Section),
    /// On some schedule this must be true.
    Sometimes(bool),
    /// A property that the program checks itself has held this time.
    Held(Failure),
}

/// A property that the program checks itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Failure {
    Assertion,
    Invariant,
    Linearizability,
}
