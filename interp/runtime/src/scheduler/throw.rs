//! Asynchronous exceptions: `throwTo`, masking, and the exceptions that end a deadlock.

use super::exchange::{Mail, lock};
use super::green::{Slot, State, ThreadId, Throw};
use super::mvar::NONE;
use super::serve::{DONE, Reply};
use super::worker::Worker;
use crate::hardware::Hardware;
use crate::reducer::Mask;
use crate::terms::Fault;
use crate::value::Value;

impl<H: Hardware> Worker<'_, H> {
    pub fn throw_to(&mut self, slot: Slot, target: ThreadId, exception: Value) -> Reply {
        if target == self.threads[slot].id {
            self.interrupt(slot, exception);
            return Reply::Continue;
        }
        // An exception that can arrive at once lets the sender keep its turn.
        if !self.has_company() {
            match self.threads.find(target) {
                None => return DONE,
                Some(target)
                    if self.threads[target].pending.is_empty()
                        && self.deliver(target, Throw { exception, sender: None }) =>
                {
                    return DONE;
                }
                Some(_) => {}
            }
        }
        let ticket = self.issue_ticket(slot, NONE);
        let core = if self.has_company() { self.first_home(target) } else { self.core };
        self.synchronise(false, |worker| {
            let [exception, ticket] = [exception, ticket].map(|value| worker.reducer.heap.promote(value));
            let throw = Throw { exception, sender: Some(ticket) };
            worker.runtime.exchange.post(core, Mail::Throw { target, throw });
        });
        Reply::Wait(State::Throwing)
    }

    pub fn receive(&mut self, target: ThreadId, throw: Throw) {
        match self.threads.find(target) {
            Some(slot) => {
                self.threads[slot].pending.push_back(throw);
                self.deliver_pending(slot);
            }
            None => {
                // It may have moved, or be on its way here.
                let core = lock(&self.runtime.exchange.unfinished).get(&target).copied();
                match core {
                    Some(core) => self.runtime.exchange.post(core, Mail::Throw { target, throw }),
                    None => self.release_sender(throw),
                }
            }
        }
    }

    /// Lets the sender of an exception go on, although the target has finished.
    pub fn release_sender(&mut self, throw: Throw) {
        self.synchronise(true, |worker| {
            if let Some(claim) = throw.sender.and_then(|ticket| worker.claim(ticket)) {
                worker.answer(claim, Value::UNIT);
            }
        });
    }

    pub fn set_mask(&mut self, slot: Slot, mask: Mask) -> Reply {
        let green = &mut self.threads[slot];
        green.thread.mask = mask;
        if !green.pending.is_empty() {
            self.deliver_pending(slot);
        }
        Reply::Continue
    }

    /// Raises the exceptions that wait for a thread, for as long as it can be interrupted.
    pub fn deliver_pending(&mut self, slot: Slot) {
        while let Some(throw) = self.threads[slot].pending.pop_front() {
            if !self.deliver(slot, throw) {
                return self.threads[slot].pending.push_front(throw);
            }
        }
    }

    /// Says whether the exception is done with: it has arrived, or its sender has been interrupted.
    fn deliver(&mut self, slot: Slot, throw: Throw) -> bool {
        let green = &self.threads[slot];
        let is_blocked = !matches!(green.state, State::Ready | State::Stalled);
        if green.thread.mask > if is_blocked { Mask::Interruptible } else { Mask::Unmasked } {
            return false;
        }
        let (is_done, has_arrived) = self.synchronise(true, |worker| {
            if throw.sender.is_some_and(|ticket| worker.is_claimed(ticket)) {
                return (true, false);
            }
            if !worker.stop_waiting(slot) {
                return (false, false);
            }
            if let Some(claim) = throw.sender.and_then(|ticket| worker.claim(ticket)) {
                worker.answer(claim, Value::UNIT);
            }
            (true, true)
        });
        if has_arrived {
            self.interrupt(slot, throw.exception);
        }
        is_done
    }

    /// Makes a thread ready, unless somebody else has claimed its ticket and the answer is on its way.
    fn stop_waiting(&mut self, slot: Slot) -> bool {
        match self.threads[slot].state {
            State::Ready => return true,
            State::Stalled => self.stalled.retain(|&stalled| stalled != slot),
            State::Asleep { until } => drop(self.sleepers.remove(&(until, slot))),
            State::OnMVar | State::OnTransaction | State::Throwing => {
                if self.claim(self.threads[slot].ticket).is_none() {
                    return false;
                }
                if self.threads[slot].state == State::OnMVar {
                    self.repeat_on_resuming(slot);
                }
            }
        }
        self.make_ready(slot);
        true
    }

    pub fn make_ready(&mut self, slot: Slot) {
        let green = &mut self.threads[slot];
        (green.state, green.ticket) = (State::Ready, Value::UNIT);
        self.ready.push_back(slot);
    }

    fn interrupt(&mut self, slot: Slot, exception: Value) {
        let green = &mut self.threads[slot];
        green.transaction.clear();
        self.reducer.interrupt(&mut green.thread, exception);
    }

    /// Tells each waiting thread that it would wait for ever. One that waits for a thunk or to throw is spared if
    /// any thread is blocked on a variable, since it may only be waiting for that one.
    pub fn break_deadlock(&mut self, has_blocked: bool) {
        for slot in self.threads.all() {
            let fault = match self.threads[slot].state {
                State::OnMVar => Fault::BlockedOnMVar,
                State::OnTransaction => Fault::BlockedOnSTM,
                State::Stalled if !has_blocked => Fault::NonTermination,
                State::Throwing if !has_blocked => Fault::BlockedOnMVar,
                _ => continue,
            };
            if self.synchronise(true, |worker| worker.stop_waiting(slot)) {
                self.reducer.raise(&mut self.threads[slot].thread, self.runtime.program.exception(fault));
            }
        }
        self.runtime.exchange.end_deadlock(self.core);
    }
}
