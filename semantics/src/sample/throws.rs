//! Exceptions that wait for their target. As in GHC, one arrives at the first moment that it can.

use super::{Host, Run};
use crate::program::{Answer, Masking, Request, ThreadId};
use crate::state::Move;
use crate::step::Readiness;

impl Run<'_, '_> {
    /// Lets through what waits for the threads that have just moved or blocked, before they can move again.
    pub(super) fn deliver_waiting_throws(&mut self, host: &mut dyn Host) {
        while let Some(target) = self.queues.next_stirred_target() {
            while let Some(thrower) = self.queues.first_thrower_at(target).filter(|_| self.opens(host, target)) {
                let thread = self.state.thread(thrower).expect("a finished thread leaves the queues");
                debug_assert_eq!(self.stepper.readiness_untried(&self.state, thread), Readiness::Ready);
                self.apply(host, Move::step(thrower));
            }
        }
        self.is_interrupted |= host.takes_interrupt();
        if self.is_interrupted
            && let Some(exception) = self.stepper.program.as_linear().map(|program| program.user_interrupt())
            && self.opens(host, ThreadId::MAIN)
        {
            self.is_interrupted = false;
            self.intervene(host, ThreadId::MAIN, Answer::Interrupt(exception));
        }
    }

    /// Whether an exception can arrive at this thread now. If so, this drains its buffer, as arrival does.
    fn opens(&mut self, host: &mut dyn Host, target: ThreadId) -> bool {
        let Some(thread) = self.state.thread(target) else { return true };
        let is_open = !self.may_commit(target) && self.stepper.is_interruptible(&self.state, thread);
        while is_open && !self.state.private.is_drained(target) {
            self.drain_one(host, target);
        }
        is_open
    }

    /// Whether a thread is under `mask` at a transaction that is not known to retry. The stepper would try it to find
    /// out, and a linear one cannot be undone.
    pub(super) fn may_commit(&self, thread: ThreadId) -> bool {
        self.queues.is_runnable(thread)
            && self.state.thread(thread).map(|thread| self.stepper.pending(thread)).is_some_and(|pending| {
                matches!(pending.request, Request::Atomic(_)) && pending.masking == Masking::Interruptible
            })
    }

    pub(super) fn intervene(&mut self, host: &mut dyn Host, id: ThreadId, answer: Answer) {
        let thread = self.state.thread(id).expect("only a live thread is told anything");
        self.stepper.intervene(&mut self.state, thread, answer);
        self.follow_changes(host);
    }
}
