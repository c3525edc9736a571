//! The visited set: every state found, packed into a few dozen bytes and numbered in order of discovery.

use super::futures::{Futures, LocalState};
use super::output::Output;
use crate::machine::{Entry, Memory};
use crate::program::{Location, ThreadId, Value, Variable};
use crate::state::State;
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StateId(pub u32);

impl StateId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A state as the explorer works on it.
pub struct Unpacked {
    pub state: State,
    /// One for each thread of `state`.
    pub locals: Vec<LocalState>,
    pub output: Output,
}

pub struct Visited {
    bytes: Vec<u8>,
    /// Where each state starts in `bytes`, and then where the last one ends.
    offsets: Vec<usize>,
    /// Each state with its hash, so that growing the table reads no state.
    table: HashTable<(u32, StateId)>,
}

impl Visited {
    pub fn new() -> Visited {
        Visited { bytes: Vec::new(), offsets: vec![0], table: HashTable::new() }
    }

    pub fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    pub fn size_in_bytes(&self) -> usize {
        self.bytes.len() + size_of_val(&*self.offsets) + self.table.allocation_size()
    }

    pub fn packed_size(&self, id: StateId) -> usize {
        self.offsets[id.index() + 1] - self.offsets[id.index()]
    }

    /// The number of a normalised state, and whether it is new.
    pub fn insert(&mut self, unpacked: &Unpacked) -> (StateId, bool) {
        let (start, fresh) = (self.bytes.len(), StateId(self.len() as u32));
        pack(unpacked, &mut self.bytes);
        let packed = &self.bytes[start..];
        let hash = FxBuildHasher.hash_one(packed) as u32;
        let widen = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_same = |&(other_hash, other): &(u32, StateId)| {
            other_hash == hash && &self.bytes[self.offsets[other.index()]..self.offsets[other.index() + 1]] == packed
        };
        let id = self.table.entry(widen(hash), is_same, |entry| widen(entry.0)).or_insert((hash, fresh)).get().1;
        if id == fresh {
            self.offsets.push(self.bytes.len());
        } else {
            self.bytes.truncate(start);
        }
        (id, id == fresh)
    }

    fn reader(&self, id: StateId) -> Reader<'_> {
        Reader(self.bytes[self.offsets[id.index()]..].iter())
    }

    pub fn locals(&self, id: StateId) -> impl Iterator<Item = LocalState> {
        let mut reader = self.reader(id);
        (0..reader.number()).map(move |_| LocalState(reader.number()))
    }

    pub fn unpack(&self, id: StateId, futures: &Futures, into: &mut Unpacked) {
        let mut reader = self.reader(id);
        reader.list(&mut into.locals, |reader| LocalState(reader.number()));
        into.state.threads.clear();
        into.state.threads.extend(into.locals.iter().map(|&local| futures.thread(local)));
        into.output = Output(reader.number());
        let Memory::Sorted(cells) = &mut into.state.memory else { unreachable!("the explorer's memory is sorted") };
        reader.list(cells, |reader| (reader.location(), reader.number().checked_sub(1).map(Value)));
        for entries in [&mut into.state.private.buffered, &mut into.state.private.copies] {
            reader.list(entries, |reader| Entry {
                thread: ThreadId(reader.number()),
                location: reader.location(),
                value: Value(reader.number()),
            });
        }
    }
}

fn pack(unpacked: &Unpacked, bytes: &mut Vec<u8>) {
    let mut writer = Writer(bytes);
    writer.list(&unpacked.locals, |writer, local| writer.number(local.0));
    writer.number(unpacked.output.0);
    let Memory::Sorted(cells) = &unpacked.state.memory else { unreachable!("the explorer's memory is sorted") };
    writer.list(cells, |writer, &(location, contents)| {
        writer.location(location);
        writer.number(contents.map_or(0, |value| value.0 + 1));
    });
    for entries in [&unpacked.state.private.buffered, &unpacked.state.private.copies] {
        writer.list(entries, |writer, entry| {
            writer.number(entry.thread.0);
            writer.location(entry.location);
            writer.number(entry.value.0);
        });
    }
}

/// Numbers take seven bits a byte, and a set top bit means that more follow.
struct Writer<'a>(&'a mut Vec<u8>);

impl Writer<'_> {
    fn number(&mut self, mut number: u32) {
        while number >= 0x80 {
            self.0.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.0.push(number as u8);
    }

    fn location(&mut self, location: Location) {
        self.number(location.variable.0);
        self.number(location.index);
    }

    fn list<T>(&mut self, items: &[T], write: impl Fn(&mut Self, &T)) {
        self.number(items.len() as u32);
        items.iter().for_each(|item| write(self, item));
    }
}

struct Reader<'a>(std::slice::Iter<'a, u8>);

impl Reader<'_> {
    fn number(&mut self) -> u32 {
        let (mut number, mut shift) = (0, 0);
        for &byte in &mut self.0 {
            number |= u32::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                break;
            }
            shift += 7;
        }
        number
    }

    fn location(&mut self) -> Location {
        Variable(self.number()).cell(self.number())
    }

    fn list<T>(&mut self, items: &mut Vec<T>, read: impl Fn(&mut Self) -> T) {
        items.clear();
        let length = self.number();
        items.extend((0..length).map(|_| read(self)));
    }
}
