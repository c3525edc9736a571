//! Runs a thread's pure code: collects the heap for it, shares out time, and gives up on a loop that never returns.

use heddle_compile::bytecode::Prim;
use heddle_semantics::program::{Masking, Obstacle, Overrun, Pending, Request, Site};

use super::callers::is_caller;
use super::{Cause, Modelled, Stopped, Store};
use crate::heap::Collection;
use crate::link::FrameKind;
use crate::reducer::{Mask, Stop};
use crate::terms::Fault;
use crate::value::Value;

/// Each step copies the stack, so the explorer does not follow one that keeps growing.
const MOST_STACK_WORDS: usize = 1 << 15;
/// Once one loop has passed the limit the search is incomplete anyway, so it waits less for the next.
const MOST_CALLS_ONCE_INCOMPLETE: u64 = 1_000_000;

/// In a linear run, another thread may have a turn after this many calls and jumps.
const TIME_SLICE: i64 = 1_000;

// The numbers with which threads claim thunks.
pub const SPECULATING_THREAD: u64 = 0;
pub const INTERNED_THREAD: u64 = 1;
pub const FIRST_LINEAR_THREAD: u64 = 2;

/// The time that the running thread has had since the machine last moved it.
pub(super) struct Turn {
    slices: u64,
    /// Whether it may be left for another thread in the middle of pure code.
    can_pause: bool,
}

impl Modelled<'_> {
    pub(super) fn begin_turn(&mut self, can_pause: bool) -> Turn {
        self.reducer.fuel = TIME_SLICE;
        self.globals.publish();
        Turn { slices: 0, can_pause }
    }

    /// Runs the thread until it needs the machine.
    pub(super) fn advance(&mut self, can_pause: bool) -> Stopped {
        let mut turn = self.begin_turn(can_pause);
        loop {
            if let Err(stopped) = self.next_primitive(&mut turn).and_then(|prim| self.serve(prim)) {
                return stopped;
            }
        }
    }

    pub(super) fn next_primitive(&mut self, turn: &mut Turn) -> Result<Prim, Stopped> {
        if self.reducer.heap.wants_collection() {
            self.collect_or_fail()?;
        }
        loop {
            match self.reducer.run(&mut self.thread) {
                Stop::Request(Prim::Raise) if self.has_overflowed() => {
                    return Err(self.overrun(Overrun::Stack, Self::rethrow));
                }
                Stop::Request(prim) => return Ok(prim),
                Stop::Collect => self.collect_or_fail()?,
                Stop::OutOfFuel if turn.can_pause => return Err(self.stop(Request::Checkpoint, Cause::Paused)),
                Stop::OutOfFuel => self.extend(turn)?,
                Stop::Stalled if turn.can_pause => return Err(self.stop(Request::Yield, Cause::Paused)),
                Stop::Stalled => self.take_over(self.thread.arguments[0])?,
                Stop::Finished | Stop::Uncaught => return Err(self.stop(Request::Finish(None), Cause::Finished)),
            }
        }
    }

    fn extend(&mut self, turn: &mut Turn) -> Result<(), Stopped> {
        self.reducer.fuel = TIME_SLICE;
        turn.slices += 1;
        if self.is_interned() && (self.settings.is_cancelled)() {
            return Err(self.stuck(Obstacle::Limit(Overrun::Cancelled)));
        }
        if self.is_interned() && turn.slices * TIME_SLICE as u64 > self.most_calls {
            self.most_calls = self.most_calls.min(MOST_CALLS_ONCE_INCOMPLETE);
            let limit = Overrun::Calls(self.settings.most_calls);
            return Err(self.overrun(limit, |this| this.reducer.interrupt(&mut this.thread, Value::UNIT)));
        }
        Ok(())
    }

    /// For the explorer, endless recursion is one more loop that never returns, and no outcome.
    fn has_overflowed(&self) -> bool {
        self.is_interned() && self.thread.arguments[0] == self.reducer.program().exception(Fault::StackOverflow)
    }

    /// Gives up on the running pure code. The thread can still be killed, so `unwind` takes it to its handler.
    fn overrun(&mut self, limit: Overrun, unwind: impl FnOnce(&mut Self)) -> Stopped {
        let stopped = self.stop(Request::Stuck, Cause::Overran(limit));
        unwind(self);
        self.thread.arguments.clear();
        if self.enclosing_pure_code().is_some() { self.stuck(Obstacle::Limit(limit)) } else { stopped }
    }

    pub(super) fn unless_too_deep(&self, stopped: Stopped) -> Stopped {
        let is_over = matches!(stopped.cause, Cause::Finished | Cause::Ended(..) | Cause::Stuck(_));
        if is_over || !self.is_interned() || self.thread.stack_words() <= MOST_STACK_WORDS {
            return stopped;
        }
        self.stuck(Obstacle::Limit(Overrun::DeepAction(MOST_STACK_WORDS * size_of::<Value>())))
    }

    /// A transaction cannot wait for a thunk that a paused thread is evaluating, so it takes up the work itself.
    fn take_over(&mut self, thunk: Value) -> Result<(), Stopped> {
        self.revise_if_unknown(thunk)?;
        if let Store::Linear(linear) = &mut self.store {
            linear.paused().for_each(|thread| self.reducer.release_thunks(thread));
        }
        match self.reducer.heap.is_black_hole(thunk) {
            true => Err(self.refuse("pure code that needs the result of an unfinished action")),
            false => Ok(()),
        }
    }

    pub(super) fn collect(&mut self) -> Result<(), Fault> {
        self.collect_as(self.reducer.heap.due_collection())
    }

    pub(super) fn collect_as(&mut self, collection: Collection) -> Result<(), Fault> {
        self.reducer.heap.collect_as(collection, |tracer| {
            self.thread.trace(tracer);
            self.spare_thread.trace(tracer);
            let logged = self.log.iter_mut().map(|(_, term)| term);
            self.unexamined.iter_mut().chain(&mut self.examined).chain(logged).for_each(|term| tracer.value(term));
            match &mut self.store {
                Store::Interned(interned) => interned.interner.trace(tracer),
                Store::Linear(linear) => linear.trace(tracer),
            }
            self.handles.system.close_unreached(&self.weak_table.trace(tracer, |_| true).handles);
        })
    }

    /// The explorer's heap holds every state that it has seen, so a full one is no fault of the running thread.
    fn collect_or_fail(&mut self) -> Result<(), Stopped> {
        match self.collect() {
            Ok(()) => {}
            Err(_) if self.is_interned() => {
                return Err(self.stuck(Obstacle::Limit(Overrun::Heap)));
            }
            Err(fault) => self.fail(fault),
        }
        Ok(())
    }

    pub(super) fn fail(&mut self, fault: Fault) {
        let exception = self.reducer.program().exception(fault);
        self.reducer.raise(&mut self.thread, exception);
    }

    pub(super) fn stop(&self, request: Request, cause: Cause) -> Stopped {
        let masking = match self.thread.mask {
            _ if matches!(cause, Cause::Stuck(_) | Cause::Primitive(Prim::Mark)) => Masking::Uninterruptible,
            Mask::Unmasked => Masking::Unmasked,
            Mask::Interruptible => Masking::Interruptible,
            Mask::Uninterruptible => Masking::Uninterruptible,
        };
        let site = if cause == Cause::Paused { None } else { self.innermost_site() };
        Stopped { pending: Pending { request, masking, site }, cause }
    }

    pub(super) fn stuck(&self, obstacle: Obstacle) -> Stopped {
        self.stop(Request::Stuck, Cause::Stuck(obstacle))
    }

    pub(super) fn refuse(&self, what: &str) -> Stopped {
        self.stuck(Obstacle::Refused(what.to_owned()))
    }

    pub(super) fn innermost_site(&self) -> Option<Site> {
        let mut frames = self.nearby_frames();
        let number = frames
            .find(|frame| frame.kind() == FrameKind::Site && !is_caller(frame.subject()))?
            .subject()
            .as_small()?;
        Some(Site(number as u32))
    }
}
