//! Frames, and the evaluation of thunks.

use super::{Cursor, Flow, return_to, unrolled};
use crate::hardware::Hardware;
use crate::heap::{Address, Header, Kind};
use crate::link::code::{FIRST_CAPTURES, Instruction, Link};
use crate::reducer::Position;
use crate::reducer::detour::Detour;
use crate::value::Value;

impl<H: Hardware> Cursor<'_, '_, H> {
    /// Starts a frame above the running one, which goes on at `resume` when that returns.
    #[inline(always)]
    pub(super) fn push(&mut self, link: Link, resume: Instruction) {
        self.frame = self.frame.plus(link.size());
        self.frame.minus(2).write(link.0);
        self.frame.minus(1).set(0, resume.as_value());
    }

    #[inline(always)]
    pub fn leave(&mut self, value: Value) -> Flow {
        let Position { frame, next } = return_to(self.frame, value);
        self.frame = frame;
        self.branch(next)
    }

    /// Whether the stack must grow before it has `words` above the frame. If so, it notes how many.
    #[inline(always)]
    pub(super) fn lacks_room(&mut self, words: usize) -> bool {
        let lacks_room = self.frame.plus(words) >= self.thread.limit;
        if lacks_room {
            self.thread.wanted = words;
        }
        lacks_room
    }

    #[inline(always)]
    pub(super) fn reserve(&mut self) -> Flow {
        if self.lacks_room(self.at.extra()) { Flow::Detour(Detour::Stack) } else { self.go_on(self.at.skip(1)) }
    }

    #[inline(always)]
    pub(super) fn unpack(&mut self) -> Flow {
        let register = self.at.register();
        // A thunk's captures follow its indirection word.
        let captures = Address::of(self.frame.get(register)).plus(1 + usize::from(register == 0));
        let registers = self.frame.plus(register + 1);
        unrolled(self.at.extra() - FIRST_CAPTURES, |index| {
            let index = FIRST_CAPTURES + index;
            registers.plus(index).write(self.reducer.heap.hardware.load(captures.plus(index)));
        });
        self.go_on(self.at.skip(1))
    }

    /// Runs a thunk in a frame above this one, or with no `caller`, in its place. The frame takes what the thunk
    /// captured, so that the thunk itself keeps nothing alive.
    #[inline(always)]
    fn start_thunk(&mut self, thunk: Value, caller: Option<(Link, Instruction)>) -> Flow {
        let header = self.header(thunk);
        if let Some((link, resume)) = caller {
            if self.lacks_room(link.size()) {
                return Flow::Detour(Detour::Stack);
            }
            self.push(link, resume);
        }
        self.frame.set(0, thunk);
        let reducer = &*self.reducer;
        if reducer.heap.payload(thunk, 0) != Value::UNCLAIMED || header.kind() != Kind::THUNK {
            return Flow::Detour(Detour::BlackHole);
        }
        // Two cores may both get this far. Then both evaluate the thunk, which wastes time and no more.
        reducer.heap.claim(thunk, self.thread.claim);
        reducer.load_captures(self.frame.plus(1), Address::of(thunk).plus(2), header.small_size() - 1);
        self.branch(reducer.entry(header))
    }

    /// Evaluates a term into the link's register, and goes on at `resume`.
    #[inline(always)]
    pub fn force(&mut self, term: Value, link: Link, resume: Instruction) -> Flow {
        match self.reducer.heap.follow(term) {
            Ok(value) => {
                self.frame.set(link.result_register(), value);
                self.go_on(resume)
            }
            Err(_) if link.is_speculative() => self.branch(self.at.fallback()),
            Err(thunk) => self.start_thunk(thunk, Some((link, resume))),
        }
    }

    #[inline(always)]
    pub(super) fn enter(&mut self) -> Flow {
        match self.reducer.heap.follow(self.operand(0)) {
            Ok(value) => self.leave(value),
            Err(thunk) => self.start_thunk(thunk, None),
        }
    }

    #[inline(always)]
    pub(super) fn update(&mut self) -> Flow {
        let (thunk, value) = (self.frame.get(0), self.operand(0));
        if !self.reducer.heap.young.holds(thunk) || Header::at(Address::of(thunk)).kind() != Kind::THUNK {
            return Flow::Detour(Detour::Update);
        }
        Address::of(thunk).set(1, value);
        self.leave(value)
    }
}
