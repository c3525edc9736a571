//! The shape of each term that a search has met, so that the program is asked once.

use super::Fixtures;
use crate::program::{Name, Pattern, Term, Variable};
use crate::shared::Shared;
use crate::step::Stepper;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Shape {
    /// As the program gives it.
    pub pattern: Pattern,
    /// With the fixtures in their holes.
    pub furnished: Pattern,
    pub fixtures: Fixtures,
    first_name: u32,
    name_count: u32,
}

impl Shape {
    /// For after a miss.
    const ANY: Shape =
        Shape { pattern: Pattern(0), furnished: Pattern(0), fixtures: Fixtures::NONE, first_name: 0, name_count: 0 };
    const UNKNOWN: Shape = Shape { name_count: u32::MAX, ..Shape::ANY };

    fn is_known(&self) -> bool {
        self.name_count != Shape::UNKNOWN.name_count
    }

    /// The places in [`Shapes::names`] of those that are no fixtures.
    pub fn names(self) -> Range<usize> {
        self.first_name as usize..(self.first_name + self.name_count) as usize
    }
}

#[derive(Default)]
pub struct Shapes {
    pub fixtures: Fixtures,
    of_continuations: Vec<Shape>,
    of_values: Vec<Shape>,
    pub names: Vec<Name>,
    furnished: IndexSet<(Pattern, Vec<Option<Variable>>), FxBuildHasher>,
    /// The program could not give some term's shape, so whatever was worked out from shapes since is wrong.
    pub has_failed: bool,
}

impl Shared<Shapes> {
    #[inline(always)]
    pub fn of(&mut self, stepper: &mut Stepper, term: Term) -> Shape {
        match self.entry(term) {
            Some(&shape) if shape.is_known() => shape,
            _ => self.ask(stepper, term),
        }
    }

    #[cold]
    fn ask(&mut self, stepper: &mut Stepper, term: Term) -> Shape {
        self.learner().map_or(Shape::ANY, |shapes| shapes.learn(stepper, term))
    }
}

impl Shapes {
    pub fn with(fixtures: Fixtures) -> Shapes {
        Shapes { fixtures, ..Shapes::default() }
    }

    #[inline(always)]
    fn entry(&self, term: Term) -> Option<&Shape> {
        match term {
            Term::Continuation(at) => self.of_continuations.get(at.0 as usize),
            Term::Value(value) => self.of_values.get(value.0 as usize),
        }
    }

    /// The shape of a term that is known, and has no names but those of fixtures.
    #[inline(always)]
    pub fn nameless(&self, term: Term) -> Option<&Shape> {
        self.entry(term).filter(|shape| shape.name_count == 0)
    }

    fn learn(&mut self, stepper: &mut Stepper, term: Term) -> Shape {
        let first_name = self.names.len();
        let pattern = stepper.program.shape(term, &mut self.names);
        self.has_failed |= pattern.is_none();
        let pattern = pattern.unwrap_or(Pattern(0));
        let fixture = |&name: &Name| match name {
            Name::Variable(variable) if self.fixtures.has(variable) => Some(variable),
            _ => None,
        };
        let fixtures = Fixtures::from_iter(self.names[first_name..].iter().filter_map(fixture));
        let furnished = if fixtures == Fixtures::NONE {
            Pattern(2 * pattern.0)
        } else {
            let holes = self.names[first_name..].iter().map(fixture).collect();
            self.names.extract_if(first_name.., |name| fixture(name).is_some()).for_each(drop);
            Pattern(2 * self.furnished.insert_full((pattern, holes)).0 as u32 + 1)
        };
        let name_count = (self.names.len() - first_name) as u32;
        let (table, index) = match term {
            Term::Continuation(at) => (&mut self.of_continuations, at.0 as usize),
            Term::Value(value) => (&mut self.of_values, value.0 as usize),
        };
        table.resize(table.len().max(index + 1), Shape::UNKNOWN);
        table[index] = Shape { pattern, furnished, fixtures, first_name: first_name as u32, name_count };
        table[index]
    }

    /// The names that some value holds.
    pub fn stored_names(&self) -> impl Iterator<Item = Name> {
        self.of_values.iter().filter(|shape| shape.is_known()).flat_map(|shape| &self.names[shape.names()]).copied()
    }

    pub fn size_in_bytes(&self) -> usize {
        const FURNISHED_PATTERN: usize = 160;
        let tables = size_of_val(&*self.of_continuations) + size_of_val(&*self.of_values);
        tables + size_of_val(&*self.names) + self.furnished.len() * FURNISHED_PATTERN
    }
}
