//! Fixtures: variables that keep their own names in every key.
//!
//! Most programs make their variables once, at the start, and no renaming ever merges two of their states. To number
//! those variables afresh in every state would be a large part of the search. Any choice of fixtures is sound, since it
//! can only tell more states apart.

use crate::program::Variable;

/// A set of variables among the first 64 that were made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fixtures(u64);

impl Fixtures {
    pub const NONE: Fixtures = Fixtures(0);

    #[inline]
    fn bit(variable: Variable) -> u64 {
        // A global's number is odd.
        1u64.checked_shl(variable.0.rotate_right(1)).unwrap_or(0)
    }

    #[inline]
    pub fn has(self, variable: Variable) -> bool {
        self.0 & Fixtures::bit(variable) != 0
    }

    /// Just this variable, if it is in the set.
    pub fn among(self, variable: Variable) -> Fixtures {
        Fixtures(self.0 & Fixtures::bit(variable))
    }

    pub fn with(self, others: Fixtures) -> Fixtures {
        Fixtures(self.0 | others.0)
    }

    pub fn without(self, others: Fixtures) -> Fixtures {
        Fixtures(self.0 & !others.0)
    }
}

impl FromIterator<Variable> for Fixtures {
    /// Leaves out those that cannot be fixtures.
    fn from_iter<I: IntoIterator<Item = Variable>>(variables: I) -> Fixtures {
        Fixtures(variables.into_iter().fold(0, |bits, variable| bits | Fixtures::bit(variable)))
    }
}
