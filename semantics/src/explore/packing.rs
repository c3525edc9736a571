//! A state as a short list of numbers, and back.

use super::fusion::Readable;
use super::may_access::{LocalState, MayAccess};
use super::output::Output;
use crate::machine::{Entry, Note};
use crate::program::{Location, ThreadId, Value, Variable};
use crate::state::State;

/// A number takes one word, or else three of which the first is [`LONG`]. Bytes would save a third of the room, but
/// their lengths vary so much that the processor could not predict them.
pub type Word = u16;
const LONG: Word = Word::MAX;

/// A state as the explorer works on it.
#[derive(Clone)]
pub struct Unpacked {
    pub state: State,
    /// One for each thread of `state`.
    pub locals: Vec<LocalState>,
    pub output: Output,
    /// One for each thread if reads are fused, and otherwise none.
    pub readable: Vec<Readable>,
}

impl Unpacked {
    /// Appends to `words`.
    pub fn pack(&self, words: &mut Vec<Word>) {
        let (mut writer, state) = (Writer(words), &self.state);
        writer.rows(&self.locals, |local| [local.0]);
        writer.number(self.output.0);
        let (cells, contents) = (state.memory.cells(), |contents: Option<Value>| contents.map_or(0, |it| it.0 + 1));
        if cells.iter().all(|cell| cell.0.index == 0) {
            writer.rows(cells, |cell| [cell.0.variable.0 << 1, contents(cell.1)]);
        } else {
            writer.list(cells, |writer, cell| {
                writer.location(cell.0);
                writer.number(contents(cell.1));
            });
        }
        // What most states lack comes last, and is left off.
        let has_tail = state.clock > 0 || !self.readable.is_empty();
        if !state.private.is_empty() || has_tail {
            writer.list(&state.private.buffered, Writer::entry);
        }
        if !state.private.copies.is_empty() || has_tail {
            writer.list(&state.private.copies, Writer::entry);
        }
        if has_tail {
            writer.wide_number(state.clock);
            // These are of one length, so that they can be split off.
            words.extend(self.readable.iter().flat_map(|&values| [0, 16, 32, 48].map(|bit| (values >> bit) as Word)));
        }
    }

    pub fn unpack(&mut self, words: &[Word], may_access: &MayAccess) {
        let (mut reader, state) = (Reader(words.iter()), &mut self.state);
        reader.list(&mut self.locals, |reader| LocalState(reader.number()));
        state.threads.clear();
        state.threads.extend(self.locals.iter().map(|&local| may_access.thread(local)));
        self.output = Output(reader.number());
        reader.list(state.memory.cells_mut(), |reader| (reader.location(), reader.number().checked_sub(1).map(Value)));
        reader.list(&mut state.private.buffered, Reader::entry);
        reader.list(&mut state.private.copies, Reader::entry);
        state.clock = reader.wide_number();
        self.readable.clear();
        self.readable.extend(readable_in(reader.0.as_slice()));
    }
}

/// Splits a state of a search that fuses reads into its core, and what its threads could have read.
pub fn split_core(words: &[Word], threads: usize) -> (&[Word], impl Iterator<Item = Readable>) {
    let (core, readable) = words.split_at(words.len() - 4 * threads);
    (core, readable_in(readable))
}

fn readable_in(words: &[Word]) -> impl Iterator<Item = Readable> {
    words.as_chunks::<4>().0.iter().map(|parts| parts.iter().rfold(0, |values, &part| values << 16 | u64::from(part)))
}

pub fn locals_in(words: &[Word]) -> impl Iterator<Item = LocalState> {
    let mut reader = Reader(words.iter());
    (0..reader.number()).map(move |_| LocalState(reader.number()))
}

struct Writer<'a>(&'a mut Vec<Word>);

impl Writer<'_> {
    #[inline]
    fn number(&mut self, number: u32) {
        if number < u32::from(LONG) {
            self.0.push(number as Word);
        } else {
            self.0.extend([LONG, number as Word, (number >> 16) as Word]);
        }
    }

    fn wide_number(&mut self, number: u64) {
        self.number(number as u32);
        self.number((number >> 32) as u32);
    }

    #[inline]
    fn location(&mut self, location: Location) {
        self.number(location.variable.0 << 1 | u32::from(location.index > 0));
        if location.index > 0 {
            self.number(location.index);
        }
    }

    fn entry(&mut self, entry: &Entry) {
        self.number(entry.thread.0);
        self.location(entry.location);
        let has_note = entry.note != Note::default();
        self.number(entry.value.0 << 2 | u32::from(has_note) << 1 | u32::from(entry.is_release));
        if has_note {
            self.number(entry.note.to_bits());
        }
    }

    /// As `list`, and much faster if every number is short.
    #[inline]
    fn rows<T, const N: usize>(&mut self, items: &[T], row: impl Fn(&T) -> [u32; N]) {
        self.number(items.len() as u32);
        let (start, mut bits) = (self.0.len(), 0);
        self.0.extend(items.iter().flat_map(|item| {
            let row = row(item);
            bits = row.iter().fold(bits, |bits, number| bits | number);
            row.map(|number| number as Word)
        }));
        if bits >= u32::from(LONG) {
            self.0.truncate(start);
            items.iter().flat_map(row).for_each(|number| self.number(number));
        }
    }

    #[inline]
    fn list<T>(&mut self, items: &[T], write: impl Fn(&mut Self, &T)) {
        self.number(items.len() as u32);
        items.iter().for_each(|item| write(self, item));
    }
}

/// Past the end, it reads zeros.
struct Reader<'a>(std::slice::Iter<'a, Word>);

impl Reader<'_> {
    #[inline]
    fn word(&mut self) -> u32 {
        self.0.next().map_or(0, |&word| word.into())
    }

    #[inline]
    fn number(&mut self) -> u32 {
        let first = self.word();
        if first < u32::from(LONG) { first } else { self.word() | self.word() << 16 }
    }

    fn wide_number(&mut self) -> u64 {
        u64::from(self.number()) | u64::from(self.number()) << 32
    }

    #[inline]
    fn location(&mut self) -> Location {
        let tagged = self.number();
        Variable(tagged >> 1).cell(if tagged & 1 == 0 { 0 } else { self.number() })
    }

    fn entry(&mut self) -> Entry {
        let (thread, location, tagged) = (ThreadId(self.number()), self.location(), self.number());
        let note = if tagged & 2 == 0 { Note::default() } else { Note::from_bits(self.number()) };
        Entry { thread, location, value: Value(tagged >> 2), is_release: tagged & 1 == 1, note }
    }

    #[inline]
    fn list<T>(&mut self, items: &mut Vec<T>, read: impl Fn(&mut Self) -> T) {
        items.clear();
        let length = self.number();
        items.extend((0..length).map(|_| read(self)));
    }
}
