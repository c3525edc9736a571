//! The `exclusive` and `eventually` sections that a thread is inside, as one number.

use super::Stepper;
use crate::program::{Label, Mark, Section, Site};
use crate::shared::Shared;
use crate::state::Thread;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Sections(pub(crate) u32);

impl Sections {
    pub const NONE: Sections = Sections(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct OpenSection {
    pub section: Section,
    pub label: Label,
    pub site: Option<Site>,
}

/// Each entry is a section, and those around it.
#[derive(Default)]
pub(super) struct Table(IndexSet<(OpenSection, Sections), FxBuildHasher>);

impl Table {
    fn innermost(&self, sections: Sections) -> Option<(OpenSection, Sections)> {
        Some(self.0[(sections.0 as usize).checked_sub(1)?])
    }
}

impl Shared<Table> {
    pub(super) fn after(&mut self, before: Sections, mark: Mark, label: Label, site: Option<Site>) -> Sections {
        match mark {
            Mark::Enter(section) => {
                let entry = (OpenSection { section, label, site }, before);
                let index = self.0.get_index_of(&entry).or_else(|| Some(self.learner()?.0.insert_full(entry).0));
                index.map_or(before, |index| Sections(index as u32 + 1))
            }
            Mark::Leave(_) => self.innermost(before).map_or(before, |(_, outer)| outer),
            Mark::Sometimes(_) | Mark::Held(_) => before,
        }
    }
}

impl Stepper<'_> {
    /// Innermost first.
    pub fn open_sections(&self, thread: Thread) -> impl Iterator<Item = OpenSection> {
        let innermost = self.sections.innermost(thread.sections);
        std::iter::successors(innermost, |&(_, outer)| self.sections.innermost(outer)).map(|(open, _)| open)
    }
}
