//! Walking through all that some terms lead to, without moving or changing any.

use rustc_hash::FxHashMap;

use crate::heap::{Address, Header, Kind};
use crate::link::Executable;
use crate::reducer::Thread;
use crate::value::Value;

/// It reads memory itself, since a term may be in any worker's heap. No thread may run until it is over.
#[derive(Default)]
pub struct Walk {
    unvisited: Vec<Value>,
    /// A bit for each word of memory.
    marks: FxHashMap<u64, u64>,
    pub visited: u64,
}

/// A term that can stand for something outside the heap.
pub enum Landmark {
    /// A variable of a machine, or with one word a `ThreadId`.
    Location {
        number: i64,
        words: usize,
    },
    Cells(Value),
    /// A thunk that the thread with this number is evaluating.
    Claim(u64),
}

/// What a stopped thread holds, but for its answer.
pub fn add_values_of(thread: &Thread, program: &Executable, values: &mut Vec<Value>) {
    values.extend_from_slice(&thread.arguments);
    for frame in thread.frames(program) {
        frame.map.for_each_live(frame.link, |register| values.push(frame.base.get(register)));
    }
}

impl Walk {
    pub fn from_top_level(program: &Executable) -> Walk {
        Walk { unvisited: program.constants().map(Address::value).collect(), ..Walk::default() }
    }

    pub fn add(&mut self, values: &[Value]) {
        self.unvisited.extend_from_slice(values);
    }

    pub fn next_landmark(&mut self, program: &Executable) -> Option<Landmark> {
        loop {
            let term = self.unvisited.pop()?;
            if term.is_address()
                && self.mark(term)
                && let Some(landmark) = self.scan(program, term)
            {
                return Some(landmark);
            }
        }
    }

    fn mark(&mut self, term: Value) -> bool {
        let word = term.bits() / 8;
        let (marks, mark) = (self.marks.entry(word / 64).or_default(), 1 << (word % 64));
        std::mem::replace(marks, *marks | mark) & mark == 0
    }

    fn scan(&mut self, program: &Executable, term: Value) -> Option<Landmark> {
        self.visited += 1;
        let at = Address::of(term);
        let header = Header::at(at);
        match header.kind() {
            Kind::MOVED => self.unvisited.push(header.destination()),
            Kind::LOCATION => {
                return at.get(1).as_small().map(|number| Landmark::Location { number, words: header.size() });
            }
            Kind::THUNK if !at.get(1).is_pending() => self.unvisited.push(at.get(1)),
            Kind::THUNK if !at.get(1).is_unclaimed() => return Some(Landmark::Claim(at.get(1).claimant())),
            kind if kind.is_raw() || program.memory.statics().holds(term) => {}
            _ => {
                self.unvisited.extend((1..=header.size()).map(|index| at.get(index)).filter(|field| field.is_address()))
            }
        }
        (header.kind() == Kind::CELLS).then_some(Landmark::Cells(term))
    }
}
