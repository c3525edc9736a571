//! Calls whose callee is unevaluated, partly applied, or takes another number of arguments.

use super::{Next, Position, Reducer, Stop, Thread};
use crate::hardware::Hardware;
use crate::heap::{Address, Header, Kind};
use crate::link::FrameKind;
use crate::link::code::{FIRST_CAPTURES, Instruction};
use crate::terms::Fault;
use crate::value::Value;

impl<H: Hardware> Reducer<'_, H> {
    /// Puts a closure and what it captured after its arguments, and returns where its code starts.
    #[inline(always)]
    pub(super) fn load_closure(&self, after_arguments: Address, closure: Value, header: Header) -> Instruction {
        after_arguments.set(0, closure);
        self.load_captures(after_arguments.plus(1), Address::of(closure).plus(1), header.small_size());
        self.entry(header)
    }

    /// Loads the first few of `count` captures. Registers past the last are dead, so what they get does not matter.
    #[inline(always)]
    pub(super) fn load_captures(&self, registers: Address, captures: Address, count: usize) {
        for index in 0..if H::LOADS_ARE_FREE { FIRST_CAPTURES } else { FIRST_CAPTURES.min(count) } {
            registers.plus(index).write(self.heap.hardware.load(captures.plus(index)));
        }
    }

    #[inline(always)]
    pub(super) fn entry(&self, closure: Header) -> Instruction {
        Instruction(self.code.plus(closure.identity() as usize))
    }

    /// Where a frame is once the stack has room for `words` above it, unless that passes the limit.
    #[cold]
    pub(super) fn grow_stack(&self, thread: &mut Thread, frame: Address, words: usize) -> Option<Address> {
        thread.top = frame;
        ((thread.stack_words() + words) * 8 <= self.heap.limits.stack).then(|| thread.make_room(frame, words))
    }

    /// The arguments lie just above the top of the stack.
    #[inline]
    pub(super) fn apply(&mut self, thread: &mut Thread, callee: Value, mut count: usize) -> Next {
        let mut callee = self.heap.resolve(callee);
        let mut header = if callee.is_address() { self.heap.header(callee) } else { Header::sized(Kind::BYTES, 0) };
        if header.kind() == Kind::PARTIAL {
            let earlier = header.small_size() - 1;
            let frame = thread.make_room(thread.top, earlier + count);
            (0..count).rev().for_each(|index| frame.plus(earlier + index).write(frame.plus(index).read_alone()));
            (0..earlier).for_each(|index| frame.set(index, self.heap.payload(callee, 1 + index)));
            count += earlier;
            callee = self.heap.resolve(self.heap.payload(callee, 0));
            header = self.heap.header(callee);
        }
        let arity = header.detail();
        match header.kind() {
            Kind::FUNCTION if count < arity => {
                let arguments = (0..count).map(|index| thread.top.get(index));
                let partial = Header::sized(Kind::PARTIAL, 1 + count);
                thread.answer = self.heap.new_term(partial, [callee].into_iter().chain(arguments));
                self.resume_or_collect()
            }
            Kind::FUNCTION => {
                if count > arity {
                    self.keep_waiting(thread, arity, count);
                }
                self.start_closure(thread, callee, header)
            }
            Kind::THUNK | Kind::MOVED => {
                self.keep_waiting(thread, 0, count);
                thread.evaluate(self.program(), callee);
                Next::Resume
            }
            // Only `unsafeCoerce` can call what is no function.
            _ => self.fail(thread, Fault::NonTermination),
        }
    }

    pub(super) fn resume_or_collect(&self) -> Next {
        if self.heap.wants_collection() { Next::Stop(Stop::Collect) } else { Next::Resume }
    }

    /// Suspends all but the first `passed` arguments in a frame that applies whatever is returned to it.
    fn keep_waiting(&mut self, thread: &mut Thread, passed: usize, count: usize) {
        let builtins = &self.program().builtins;
        let waiting = count - passed;
        let frame = thread.make_room(thread.top, count + 4);
        self.scratch.clear();
        self.scratch.extend((0..count).map(|index| frame.get(index)));
        frame.set(0, Value::UNIT);
        frame.set(1, Value::small(waiting as i64));
        (2..).zip(&self.scratch[passed..]).for_each(|(index, &argument)| frame.set(index, argument));
        thread.suspend(frame, builtins.link(FrameKind::Plain, 2 + waiting).awaiting(0), builtins.apply_waiting);
        (0..).zip(&self.scratch[..passed]).for_each(|(index, &argument)| thread.top.set(index, argument));
    }

    fn start_closure(&mut self, thread: &mut Thread, closure: Value, header: Header) -> Next {
        let words = header.detail();
        let frame = match thread.top.plus(words) < thread.limit {
            true => Some(thread.top),
            false => self.grow_stack(thread, thread.top, words),
        };
        let Some(frame) = frame.filter(|_| thread.stack_words() * 8 <= self.heap.limits.stack) else {
            return self.fail(thread, Fault::StackOverflow);
        };
        let next = self.load_closure(frame.plus(header.detail()), closure, header);
        self.fuel -= 1;
        if self.fuel < 0 {
            thread.suspend(frame, next.entry_link(), next);
            return Next::Stop(Stop::OutOfFuel);
        }
        Next::At(Position { frame, next })
    }
}
