//! A thread of evaluation: a growable stack of frames, which is all its state while it is not running.
//!
//! A frame is its registers, then a [`Link`], then a return address. So the frame under any point can be found
//! from the two words just below it, and no word of a stack holds the address of another.

use std::mem::MaybeUninit;

use smallvec::SmallVec;

use crate::hardware::Hardware;
use crate::heap::{Address, Collection, Tracer};
use crate::link::code::{FRAME_ALLOWANCE, Instruction, Link};
use crate::link::{Executable, Frame, FrameKind, frames_between};
use crate::value::Value;

const FIRST_STACK_WORDS: usize = FRAME_ALLOWANCE + 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Mask {
    Unmasked,
    Interruptible,
    Uninterruptible,
}

impl Mask {
    /// The number that the library knows it by.
    pub fn to_value(self) -> Value {
        Value::small(self as i64)
    }

    pub fn from_value(value: Value) -> Mask {
        match value.as_small() {
            Some(0) => Mask::Unmasked,
            Some(1) => Mask::Interruptible,
            _ => Mask::Uninterruptible,
        }
    }
}

pub struct Thread {
    stack: Vec<MaybeUninit<u64>>,
    pub(super) bottom: Address,
    /// Just above the return address of the newest frame.
    pub(super) top: Address,
    /// A frame that starts below this has its allowance.
    pub(super) limit: Address,
    /// The words above the running frame that an instruction has found no room for.
    pub(super) wanted: usize,
    /// What this thread writes into the thunks that it is evaluating.
    pub(super) claim: Value,
    pub mask: Mask,
    /// What the newest frame receives when the thread next runs: the answer to its request.
    pub answer: Value,
    /// What the thread stopped with; see [`Stop`](super::Stop). The next run empties it.
    pub arguments: SmallVec<[Value; 3]>,
}

impl Thread {
    /// A thread with nothing to do yet. No other live thread may have its `number`.
    pub fn new(program: &Executable, number: u64) -> Thread {
        let mut stack = vec![MaybeUninit::uninit(); FIRST_STACK_WORDS];
        let bottom = Address::of_buffer(&mut stack);
        let mut thread = Thread {
            stack,
            bottom,
            top: bottom,
            limit: bottom.plus(FIRST_STACK_WORDS - FRAME_ALLOWANCE),
            wanted: 0,
            claim: Value::black_hole(number + 1),
            mask: Mask::Unmasked,
            answer: Value::UNIT,
            arguments: SmallVec::new(),
        };
        thread.push_frame(program.builtins.link(FrameKind::Bottom, 0), &[], program.builtins.finish);
        thread
    }

    /// Makes the thread run an action next, and give its result to the frame that was newest.
    pub fn run_action(&mut self, program: &Executable, action: Value) {
        self.push_frame(program.builtins.link(FrameKind::Plain, 1), &[action], program.builtins.run);
    }

    /// As [`Thread::run_action`], for the action that a function gives for an argument.
    pub fn run_applied(&mut self, program: &Executable, function: Value, argument: Value) {
        self.push_frame(program.builtins.link(FrameKind::Plain, 2), &[function, argument], program.builtins.handle);
    }

    /// Makes the thread evaluate a term next, and give its value to the frame that was newest.
    pub fn evaluate(&mut self, program: &Executable, term: Value) {
        self.push_frame(program.builtins.link(FrameKind::Plain, 1), &[term], program.builtins.enter);
    }

    /// Runs an action above a frame that marks it out, and that passes its result on.
    pub(crate) fn run_within(&mut self, program: &Executable, kind: FrameKind, notes: &[Value], action: Value) {
        self.push_frame(program.builtins.link(kind, notes.len()).awaiting(0), notes, program.builtins.pass_on);
        self.run_action(program, action);
    }

    /// Gives the handler that a thrown exception is about to start another exception in its place.
    pub fn replace_exception(&mut self, program: &Executable, exception: Value) {
        match self.frames(program).next() {
            Some(frame) if frame.kind() == FrameKind::Plain => frame.base.set(1, exception),
            _ => self.answer = exception,
        }
    }

    /// Newest first.
    pub fn frames<'p>(&self, program: &'p Executable) -> impl Iterator<Item = Frame> + use<'p> {
        frames_between(program, self.bottom, self.top)
    }

    /// Whether a frame can start here.
    pub(super) fn has_room_at(&self, frame: Address) -> bool {
        self.bottom <= frame && frame.words_after(self.bottom) < self.stack.len()
    }

    pub fn stack_words(&self) -> usize {
        self.top.words_after(self.bottom)
    }

    /// What its frames take, or the least that a stack does.
    pub fn stack_bytes(&self) -> usize {
        (self.stack_words() + FRAME_ALLOWANCE).max(FIRST_STACK_WORDS) * size_of::<Value>()
    }

    /// Suspends the running frame, which goes on at `resume`.
    #[inline(always)]
    pub(super) fn suspend(&mut self, frame: Address, link: Link, resume: Instruction) {
        self.top = frame.plus(link.size());
        self.top.minus(2).write(link.0);
        self.top.minus(1).set(0, resume.as_value());
    }

    pub(super) fn push_frame(&mut self, link: Link, registers: &[Value], resume: Instruction) {
        let frame = self.make_room(self.top, link.size());
        registers.iter().enumerate().for_each(|(index, &value)| frame.set(index, value));
        self.suspend(frame, link, resume);
    }

    /// Makes sure that `words` and an allowance fit above `frame`, and returns where that frame is afterwards.
    #[inline(always)]
    pub(super) fn make_room(&mut self, frame: Address, words: usize) -> Address {
        if frame.plus(words) < self.limit { frame } else { self.grow(frame, words) }
    }

    #[cold]
    fn grow(&mut self, frame: Address, words: usize) -> Address {
        let depth = frame.words_after(self.bottom);
        let size = (depth + words + FRAME_ALLOWANCE + 1).max(self.stack.len() * 3 / 2);
        if self.stack.try_reserve_exact(size - self.stack.len()).is_err() {
            crate::heap::out_of_memory();
        }
        self.stack.resize_with(size, MaybeUninit::uninit);
        let top = self.stack_words();
        self.bottom = Address::of_buffer(&mut self.stack);
        self.top = self.bottom.plus(top);
        self.limit = self.bottom.plus(size - FRAME_ALLOWANCE);
        self.bottom.plus(depth)
    }

    /// Shows a collection every value that the thread holds.
    pub fn trace<H: Hardware>(&mut self, tracer: &mut Tracer<'_, '_, H>) {
        tracer.value(&mut self.answer);
        self.arguments.iter_mut().for_each(|argument| tracer.value(argument));
        tracer.stack_words += self.stack_words();
        let program = tracer.heap.program;
        // The frames between these two have been traced, and point to no young term.
        let (mut settled_bottom, mut settled_top) = (self.bottom, self.top);
        for frame in self.frames(program) {
            if frame.link.is_settled() {
                if tracer.collection == Collection::Minor {
                    settled_bottom = frame.end();
                    break;
                }
                frame.link_word().write(frame.link.settled(false).0);
            }
            let young_before = tracer.young_roots;
            frame.map.for_each_live(frame.link, |register| {
                frame.base.set(register, tracer.copy(frame.base.get(register)));
            });
            if tracer.young_roots != young_before {
                settled_top = frame.base;
            }
            if let Some(reachable) = &mut tracer.reachable {
                reachable.mark(frame.map.node());
            }
        }
        for frame in frames_between(program, settled_bottom, settled_top) {
            frame.link_word().write(frame.link.settled(true).0);
        }
    }
}
