//! The visited set: every state found, packed into a few dozen bytes and numbered in order of discovery.

use super::may_access::{LocalState, MayAccess};
use super::output::Output;
use crate::machine::{Entry, Note};
use crate::program::{Location, ThreadId, Value, Variable};
use crate::state::State;
use hashbrown::HashTable;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StateId(pub u32);

impl StateId {
    pub const START: StateId = StateId(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A state as the explorer works on it.
#[derive(Clone)]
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
    /// Each state with the hash of its canonical form, so that growing the table reads no state.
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

    pub fn packed(&self, id: StateId) -> &[u8] {
        &self.bytes[self.offsets[id.index()]..self.offsets[id.index() + 1]]
    }

    pub fn with_hash(&self, hash: u32) -> impl Iterator<Item = StateId> {
        self.table.iter_hash(widen(hash)).filter(move |entry| entry.0 == hash).map(|entry| entry.1)
    }

    /// Adds a state that is known to be new.
    pub fn insert(&mut self, hash: u32, packed: &[u8]) -> StateId {
        let id = StateId(self.len() as u32);
        self.table.insert_unique(widen(hash), (hash, id), |entry| widen(entry.0));
        self.bytes.extend_from_slice(packed);
        self.offsets.push(self.bytes.len());
        id
    }

    fn reader(&self, id: StateId) -> Reader<'_> {
        Reader(self.bytes[self.offsets[id.index()]..].iter())
    }

    pub fn locals(&self, id: StateId) -> impl Iterator<Item = LocalState> {
        let mut reader = self.reader(id);
        (0..reader.number()).map(move |_| LocalState(reader.number()))
    }

    pub fn unpack(&self, id: StateId, may_access: &MayAccess, into: &mut Unpacked) {
        let mut reader = self.reader(id);
        reader.list(&mut into.locals, |reader| LocalState(reader.number()));
        into.state.threads.clear();
        into.state.threads.extend(into.locals.iter().map(|&local| may_access.thread(local)));
        into.output = Output(reader.number());
        into.state.clock = u64::from(reader.number()) | u64::from(reader.number()) << 32;
        let cells = into.state.memory.cells_mut();
        reader.list(cells, |reader| (reader.location(), reader.number().checked_sub(1).map(Value)));
        for entries in [&mut into.state.private.buffered, &mut into.state.private.copies] {
            reader.list(entries, |reader| {
                let (thread, location, tagged) = (ThreadId(reader.number()), reader.location(), reader.number());
                let note = if tagged & 2 == 0 { Note::default() } else { Note::from_bits(reader.number()) };
                Entry { thread, location, value: Value(tagged >> 2), is_release: tagged & 1 == 1, note }
            });
        }
    }
}

fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

pub fn pack(unpacked: &Unpacked, bytes: &mut Vec<u8>) {
    bytes.clear();
    let mut writer = Writer(bytes);
    writer.list(&unpacked.locals, |writer, local| writer.number(local.0));
    writer.number(unpacked.output.0);
    writer.number(unpacked.state.clock as u32);
    writer.number((unpacked.state.clock >> 32) as u32);
    writer.list(unpacked.state.memory.cells(), |writer, &(location, contents)| {
        writer.location(location);
        writer.number(contents.map_or(0, |value| value.0 + 1));
    });
    for entries in [&unpacked.state.private.buffered, &unpacked.state.private.copies] {
        writer.list(entries, |writer, entry| {
            writer.number(entry.thread.0);
            writer.location(entry.location);
            let has_note = entry.note != Note::default();
            writer.number(entry.value.0 << 2 | u32::from(has_note) << 1 | u32::from(entry.is_release));
            if has_note {
                writer.number(entry.note.to_bits());
            }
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
