//! The visited set: every state found, packed into a few dozen bytes and numbered in order of discovery.

use super::may_access::LocalState;
use super::packing::{Word, locals_in};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StateId(pub u32);

impl StateId {
    pub const START: StateId = StateId(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A state with the hash of its canonical form, so that growing the table reads no state.
#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    id: StateId,
}

impl Slot {
    const EMPTY: Slot = Slot { hash: 0, id: StateId(u32::MAX) };

    fn is_empty(self) -> bool {
        self.id == Slot::EMPTY.id
    }
}

const FIRST_SLOTS: usize = 1 << 10;

pub struct Visited {
    words: Vec<Word>,
    /// Where each state starts in `words`, and then where the last one ends.
    offsets: Vec<usize>,
    /// A hash table with linear probing. Unlike a library's, it can be read ahead: see [`Visited::warm`].
    slots: Vec<Slot>,
}

impl Visited {
    pub fn new() -> Visited {
        Visited { words: Vec::new(), offsets: vec![0], slots: vec![Slot::EMPTY; FIRST_SLOTS] }
    }

    pub fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    /// With the room that the table needs for a moment when it next grows.
    pub fn size_in_bytes(&self) -> usize {
        let slots = if self.is_full(self.len() + self.len() / 8) { 3 } else { 1 } * size_of_val(&*self.slots);
        size_of_val(&*self.words) + size_of_val(&*self.offsets) + slots
    }

    pub fn packed(&self, id: StateId) -> &[Word] {
        &self.words[self.offsets[id.index()]..self.offsets[id.index() + 1]]
    }

    pub fn locals(&self, id: StateId) -> impl Iterator<Item = LocalState> {
        locals_in(self.packed(id))
    }

    /// By the top bits, so that growing the table writes it from front to back.
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    fn places_from_home(&self, hash: u32) -> impl Iterator<Item = usize> + use<> {
        let last = self.slots.len() - 1;
        (self.home(hash)..).map(move |place| place & last)
    }

    pub fn with_hash(&self, hash: u32) -> impl Iterator<Item = StateId> {
        let run = self.places_from_home(hash).map(|place| self.slots[place]).take_while(|slot| !slot.is_empty());
        run.filter(move |slot| slot.hash == hash).map(|slot| slot.id)
    }

    /// A look-up in a large table mostly waits for memory. This makes several waits overlap.
    pub fn warm(&self, hashes: impl Iterator<Item = u32>) {
        std::hint::black_box(hashes.fold(0, |sum, hash| sum ^ self.slots[self.home(hash)].hash));
    }

    /// Adds a state that is known to be new.
    pub fn insert(&mut self, hash: u32, packed: &[Word]) -> StateId {
        if self.is_full(self.len()) {
            let larger = vec![Slot::EMPTY; 2 * self.slots.len()];
            let old = std::mem::replace(&mut self.slots, larger);
            old.into_iter().filter(|slot| !slot.is_empty()).for_each(|slot| self.place(slot));
        }
        let id = StateId(self.len() as u32);
        self.place(Slot { hash, id });
        self.words.extend_from_slice(packed);
        self.offsets.push(self.words.len());
        id
    }

    fn is_full(&self, states: usize) -> bool {
        states > self.slots.len() / 4 * 3
    }

    fn place(&mut self, slot: Slot) {
        let free = self.places_from_home(slot.hash).find(|&place| self.slots[place].is_empty());
        self.slots[free.expect("the table is never full")] = slot;
    }
}
