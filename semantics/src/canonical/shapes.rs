//! The shape of each term that a search has met, so that the program is asked once.

use crate::program::{Name, Pattern, Term};
use crate::step::Stepper;
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Shape {
    pub pattern: Pattern,
    first_name: u32,
    name_count: u32,
}

impl Shape {
    /// Places in [`Shapes::names`].
    pub fn names(self) -> Range<usize> {
        self.first_name as usize..(self.first_name + self.name_count) as usize
    }
}

#[derive(Default)]
pub struct Shapes {
    of_continuations: Vec<Option<Shape>>,
    of_values: Vec<Option<Shape>>,
    pub names: Vec<Name>,
    /// The program could not give some term's shape, so whatever was worked out from shapes since is wrong.
    pub has_failed: bool,
}

impl Shapes {
    #[inline]
    pub fn of(&mut self, stepper: &mut Stepper, term: Term) -> Shape {
        let (table, index) = self.table(term);
        table.get(index).copied().flatten().unwrap_or_else(|| self.learn(stepper, term))
    }

    #[inline]
    fn table(&mut self, term: Term) -> (&mut Vec<Option<Shape>>, usize) {
        match term {
            Term::Continuation(at) => (&mut self.of_continuations, at.0 as usize),
            Term::Value(value) => (&mut self.of_values, value.0 as usize),
        }
    }

    #[cold]
    fn learn(&mut self, stepper: &mut Stepper, term: Term) -> Shape {
        let first_name = self.names.len() as u32;
        let pattern = stepper.program.shape(term, &mut self.names);
        self.has_failed |= pattern.is_none();
        let name_count = self.names.len() as u32 - first_name;
        let shape = Shape { pattern: pattern.unwrap_or(Pattern(u32::MAX)), first_name, name_count };
        let (table, index) = self.table(term);
        table.resize(table.len().max(index + 1), None);
        *table[index].insert(shape)
    }

    pub fn size_in_bytes(&self) -> usize {
        size_of_val(&*self.of_continuations) + size_of_val(&*self.of_values) + size_of_val(&*self.names)
    }
}
