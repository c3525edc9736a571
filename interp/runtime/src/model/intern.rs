//! Numbers terms by their exact structure, through indirections and around cycles.
//!
//! The first term of each structure stays in the heap to stand for it, and is known by its address from then on. So
//! interning costs only as much as is new. Such a term may hold thunks that are evaluated later; that changes its
//! shape but not its meaning, so the number stays right.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Heap;
use super::chance::unknown_number;
use super::roots::{Roots, Tracer};
use super::shapes::{Draft, Shapes, name_of};
use crate::heap::{Collection, Header, Kind, Shape};
use crate::value::Value;

/// Equal for terms of equal structure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Word {
    /// An immediate value or a static term, which means the same for ever.
    Fixed(Value),
    Node(u32),
}

// In a key, a field that is no fixed value looks like an address that no machine has.
const NODE: u64 = 1 << 63;
const MEMBER_OF_SAME_CYCLE: u64 = 1 << 62;
const ADDRESS_SHIFT: u32 = 3;

pub struct Interner {
    /// The key of each group of terms that reach each other (mostly a single term), and its first member's number.
    groups: FxHashMap<Box<[u64]>, u32>,
    representatives: Roots,
    was_thunk: Vec<bool>,
    pub shapes: Shapes,
    addresses: Addresses,
    /// Whether cells that pure code made may still be written.
    has_lazy_writes: bool,
    key_words: usize,
}

/// The number of each representative. Those that a minor collection moves are kept apart.
#[derive(Default)]
struct Addresses {
    young: FxHashMap<Value, u32>,
    old: FxHashMap<Value, u32>,
}

impl Addresses {
    fn get(&self, heap: &Heap, term: Value) -> Option<u32> {
        if heap.young.holds(term) { &self.young } else { &self.old }.get(&term).copied()
    }

    fn insert(&mut self, heap: &Heap, term: Value, node: u32) {
        if heap.young.holds(term) { &mut self.young } else { &mut self.old }.insert(term, node);
    }
}

#[derive(Clone, Copy)]
enum Progress {
    /// It waits, at this place in the list of open terms, for the rest of its cycle.
    Open(usize),
    Done(Word),
}

/// A term on the path from the root, in Tarjan's search for strongly connected components.
struct Visit {
    term: Value,
    fields: Range<usize>,
    place: usize,
    /// The earliest open term that it reaches.
    earliest: usize,
}

type Seen = FxHashMap<Value, Progress>;

impl Interner {
    pub fn new(has_lazy_writes: bool) -> Self {
        let (groups, representatives, was_thunk, shapes, addresses) = Default::default();
        Interner { groups, representatives, was_thunk, shapes, addresses, has_lazy_writes, key_words: 0 }
    }

    /// An estimate, for the tables and for the representatives, each of which is as large as its key.
    pub fn size_in_bytes(&self) -> usize {
        const ENTRIES_OF_A_NODE: usize = 96;
        2 * self.key_words * size_of::<u64>()
            + self.representatives.len() * ENTRIES_OF_A_NODE
            + self.shapes.size_in_bytes()
    }

    pub fn term(&self, word: Word) -> Value {
        match word {
            Word::Fixed(value) => value,
            Word::Node(node) => self.representatives.get(node),
        }
    }

    /// Whether a term, past its indirections, has been interned before.
    pub fn knows(&self, heap: &Heap, term: Value) -> bool {
        self.addresses.get(heap, term).is_some()
    }

    pub fn has_no_unknown(&self, heap: &Heap, term: Value) -> bool {
        self.addresses.get(heap, term).is_some_and(|node| !self.shapes.has_unknown(node))
    }

    pub fn intern(&mut self, heap: &mut Heap, root: Value) -> Word {
        let (mut seen, mut open, mut path) = (Seen::default(), Vec::new(), Vec::<Visit>::new());
        let mut next = root;
        loop {
            match (self.progress(heap, &seen, next), path.last_mut()) {
                (Some(Progress::Done(word)), None) => return word,
                (Some(Progress::Open(place)), Some(visit)) => visit.earliest = visit.earliest.min(place),
                (Some(_), _) => {}
                (None, _) => {
                    let (term, place) = (heap.resolve(next), open.len());
                    seen.insert(term, Progress::Open(place));
                    open.push(term);
                    path.push(Visit { term, fields: self.fields(heap, term), place, earliest: place });
                }
            }
            let visit = path.last_mut().expect("the root is open");
            next = match visit.fields.next() {
                Some(index) => heap.payload(visit.term, index),
                None => {
                    let Visit { term, place, earliest, .. } = *visit;
                    path.pop();
                    match path.last_mut() {
                        Some(parent) if earliest < place => parent.earliest = parent.earliest.min(earliest),
                        _ => self.close(heap, &mut seen, &open.split_off(place), place),
                    }
                    term
                }
            };
        }
    }

    fn progress(&self, heap: &Heap, seen: &Seen, value: Value) -> Option<Progress> {
        match heap.shape(value) {
            Shape::Immediate(value) | Shape::Static(value) => Some(Progress::Done(Word::Fixed(value))),
            Shape::Term(term, _) => match self.addresses.get(heap, term) {
                Some(node) => Some(Progress::Done(Word::Node(node))),
                None => seen.get(&term).copied(),
            },
        }
    }

    /// Whether a term is equal only to itself, because it may hold `ST` variables that are still in use.
    fn has_identity(&self, heap: &Heap, header: Header) -> bool {
        header == heap.program.builtins.thaw
            || self.has_lazy_writes && matches!(header.kind(), Kind::CELLS | Kind::THUNK)
    }

    /// The places in a term's payload that hold values which are part of its structure.
    fn fields(&self, heap: &Heap, term: Value) -> Range<usize> {
        let header = heap.header(term);
        if header.kind().is_raw() || self.has_identity(heap, header) { 0..0 } else { 0..header.size() }
    }

    /// Numbers a group of terms whose fields lead only to each other and to what has been numbered.
    fn close(&mut self, heap: &mut Heap, seen: &mut Seen, group: &[Value], first_place: usize) {
        let key = self.key(heap, seen, group, first_place);
        let known = self.groups.get(key.as_slice()).copied();
        let first = known.unwrap_or(self.representatives.len() as u32);
        if known.is_none() {
            let draft = self.draft(heap, group, &key);
            self.shapes.add(draft, group.len());
        }
        seen.extend(group.iter().zip(first..).map(|(&term, node)| (term, Progress::Done(Word::Node(node)))));
        if known.is_none() {
            self.key_words += key.len();
            self.groups.insert(key.into(), first);
            for &term in group {
                let node = self.representatives.push(heap, term);
                self.addresses.insert(heap, term, node);
                self.was_thunk.push(is_thunk(heap, term));
            }
            group.iter().for_each(|&term| self.point_at_representatives(heap, seen, term));
        }
    }

    fn key(&self, heap: &Heap, seen: &Seen, group: &[Value], first_place: usize) -> Vec<u64> {
        let mut key = Vec::new();
        for &term in group {
            let header = heap.header(term);
            let payload = (0..header.size()).map(|index| heap.payload(term, index));
            key.push(header.bits());
            if self.has_identity(heap, header) {
                key.push(self.representatives.len() as u64);
            } else if header.kind().is_raw() {
                key.extend(payload.map(Value::bits));
            } else {
                key.extend(payload.map(|field| match self.progress(heap, seen, field).expect("it has been visited") {
                    Progress::Done(Word::Fixed(value)) => value.bits(),
                    Progress::Done(Word::Node(node)) => NODE | u64::from(node) << ADDRESS_SHIFT,
                    Progress::Open(place) => MEMBER_OF_SAME_CYCLE | ((place - first_place) as u64) << ADDRESS_SHIFT,
                }));
            }
        }
        key
    }

    /// The shape of a new group, from its key.
    fn draft(&self, heap: &Heap, group: &[Value], key: &[u64]) -> Draft {
        let (mut draft, mut words) = (Draft::default(), key.iter().copied());
        for &term in group {
            let (header, has_identity) = (heap.header(term), self.has_identity(heap, heap.header(term)));
            let mut words = words.by_ref().take(1 + if has_identity { 1 } else { header.size() });
            draft.add_word(words.next().expect("a key has each header"));
            draft.has_unknown |= unknown_number(heap, term, header).is_some();
            if let Some(name) = name_of(heap, term, header) {
                words.next();
                draft.add_name(name);
            }
            let has_fields = !has_identity && !header.kind().is_raw();
            for word in words {
                // A node looks like an address, and no fixed value that does has the top bit set.
                match has_fields && word & (NODE | 7) == NODE {
                    true => draft.add_node(&self.shapes, (word >> ADDRESS_SHIFT) as u32, word),
                    false => draft.add_word(word),
                }
            }
            if has_identity {
                self.add_all_below(heap, term, &mut draft);
            }
        }
        draft
    }

    /// The fields of a term with an identity are no part of its structure, but what they name is in use.
    fn add_all_below(&self, heap: &Heap, root: Value, draft: &mut Draft) {
        let (mut seen, mut work) = (FxHashSet::default(), vec![root]);
        while let Some(value) = work.pop() {
            let Shape::Term(term, header) = heap.shape(value) else { continue };
            if let Some(node) = self.addresses.get(heap, term) {
                draft.add_node(&self.shapes, node, 0);
            } else if !header.kind().is_raw() && seen.insert(term) {
                draft.has_unknown |= unknown_number(heap, term, header).is_some();
                name_of(heap, term, header).into_iter().for_each(|name| draft.add_name(name));
                work.extend((0..header.size()).map(|index| heap.payload(term, index)));
            }
        }
    }

    /// Lets the copies that a new representative holds die, so that no later step walks them again.
    fn point_at_representatives(&self, heap: &mut Heap, seen: &Seen, term: Value) {
        for index in self.fields(heap, term) {
            if let Some(Progress::Done(word @ Word::Node(_))) = self.progress(heap, seen, heap.payload(term, index)) {
                heap.set_field(term, index, self.term(word));
            }
        }
    }

    pub fn trace(&mut self, tracer: &mut Tracer) {
        self.addresses.young.clear();
        if tracer.collection != Collection::Minor {
            self.addresses.old.clear();
        }
        self.representatives.trace(tracer, |heap, node, term| {
            // The collector replaces an evaluated thunk by its value, which is to be numbered for its own structure.
            if term.is_address() && is_thunk(heap, term) == self.was_thunk[node as usize] {
                self.addresses.insert(heap, term, node);
            }
        });
    }
}

fn is_thunk(heap: &Heap, term: Value) -> bool {
    heap.header(term).kind() == Kind::THUNK
}
