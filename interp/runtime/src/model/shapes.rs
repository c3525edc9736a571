//! The shape of each interned term: its pattern, and the variables and threads that it names.
//!
//! Shapes are built from the leaves up. A term's pattern is its own words, with each field that has names replaced by
//! that field's pattern and the places of its names among the term's. A term without names is its own pattern.

use heddle_semantics::program::{Name, ThreadId, Variable};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::Heap;
use crate::heap::{Header, Kind};
use crate::value::Value;

/// Every state would list them all, so a program with a larger term is searched without renaming.
const MOST_NAMES: usize = 512;

/// In a pattern's words, where no value and no node can be.
const HOLE: u64 = 1 << 61;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Outline {
    /// That of a term without names.
    Node(u32),
    /// A member of a group of terms that reach each other.
    Pattern { group: u32, member: u32 },
}

#[derive(Clone, Copy)]
struct Shape {
    outline: Outline,
    first_name: u32,
    name_count: u32,
    has_unknown: bool,
}

#[derive(Default)]
pub struct Shapes {
    /// By node.
    shapes: Vec<Shape>,
    names: Vec<Name>,
    groups: IndexSet<Box<[u64]>, FxBuildHasher>,
    pattern_words: usize,
    pub has_overflowed: bool,
}

/// The shape of a group, as it is being put together.
#[derive(Default)]
pub struct Draft {
    words: Vec<u64>,
    names: IndexSet<Name, FxBuildHasher>,
    pub has_unknown: bool,
}

/// What a term stands for, if it is a thread, or a variable that is not global.
pub fn name_of(heap: &Heap, term: Value, header: Header) -> Option<Name> {
    (header.kind() == Kind::LOCATION).then_some(())?;
    let number = heap.payload(term, 0).as_small()? as u32;
    match header.size() {
        1 => Some(Name::Thread(ThreadId(number))),
        _ => Variable(number).as_global().is_none().then_some(Name::Variable(Variable(number))),
    }
}

impl Draft {
    pub fn add_word(&mut self, word: u64) {
        self.words.push(word);
    }

    pub fn add_name(&mut self, name: Name) {
        self.words.push(self.names.insert_full(name).0 as u64);
    }

    /// A field that has been numbered. `word` stands for it if it has no names.
    pub fn add_node(&mut self, shapes: &Shapes, node: u32, word: u64) {
        self.has_unknown |= shapes.has_unknown(node);
        let Outline::Pattern { group, member } = shapes.outline(node) else { return self.add_word(word) };
        self.words.extend([HOLE, u64::from(group) << 32 | u64::from(member)]);
        shapes.names(node).iter().for_each(|&name| self.add_name(name));
    }
}

impl Shapes {
    pub fn outline(&self, node: u32) -> Outline {
        self.shapes[node as usize].outline
    }

    pub fn names(&self, node: u32) -> &[Name] {
        let shape = self.shapes[node as usize];
        &self.names[shape.first_name as usize..][..shape.name_count as usize]
    }

    pub fn has_unknown(&self, node: u32) -> bool {
        self.shapes[node as usize].has_unknown
    }

    pub fn size_in_bytes(&self) -> usize {
        size_of_val(&*self.shapes) + size_of_val(&*self.names) + self.pattern_words * size_of::<u64>()
    }

    /// Gives the next so many nodes their shapes.
    pub fn add(&mut self, mut draft: Draft, members: usize) {
        self.has_overflowed |= draft.names.len() > MOST_NAMES;
        if self.has_overflowed {
            draft.names.clear();
        }
        let (first_name, name_count, has_unknown) =
            (self.names.len() as u32, draft.names.len() as u32, draft.has_unknown);
        self.names.extend(draft.names);
        let group = (name_count > 0).then(|| {
            let length = draft.words.len();
            let (group, is_new) = self.groups.insert_full(draft.words.into());
            self.pattern_words += if is_new { length } else { 0 };
            group as u32
        });
        for member in 0..members as u32 {
            let outline =
                group.map_or(Outline::Node(self.shapes.len() as u32), |group| Outline::Pattern { group, member });
            self.shapes.push(Shape { outline, first_name, name_count, has_unknown });
        }
    }
}
