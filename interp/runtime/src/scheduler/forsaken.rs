//! Blocked threads that nobody can reach are told so while others run or sleep, as GHC's collector tells them.

use std::time::Duration;

use super::census::Census;
use super::exchange::{Mail, lock};
use super::green::{Slot, State};
use super::worker::Worker;
use crate::hardware::Hardware;
use crate::terms::Fault;
use crate::value::Value;

/// How long a worker is idle before it looks. GHC's idle collection waits as long.
const IDLE_BEFORE_LOOK: Duration = Duration::from_millis(300);
/// How often a worker looks if it is never idle for that long.
const BETWEEN_LOOKS: Duration = Duration::from_secs(2);
/// Looks take at most one part in this many of the time.
const THRIFT: u32 = 50;
/// A busy worker reads the clock once in this many turns.
const TURNS_BETWEEN_CLOCKS: u32 = 256;
/// Pauses after which a worker counts as idle.
const PAUSES_UNTIL_IDLE: u32 = 256;

/// When a worker next takes a census.
#[derive(Default)]
pub struct Lookout {
    /// Asks for a look at the next chance.
    pub is_wanted: bool,
    turns: u32,
    last: Option<Duration>,
    cost: Duration,
    /// When the worker became idle, unless it has looked since.
    idle_since: Option<Duration>,
}

impl Lookout {
    fn is_due(&mut self, now: Duration, pauses: u32) -> bool {
        if pauses <= PAUSES_UNTIL_IDLE {
            self.idle_since = (pauses == PAUSES_UNTIL_IDLE).then_some(now);
        }
        let waited = now - *self.last.get_or_insert(now);
        let is_bored = self.idle_since.is_some_and(|since| now - since >= IDLE_BEFORE_LOOK);
        self.is_wanted || waited >= self.cost * THRIFT && (is_bored || waited >= BETWEEN_LOOKS)
    }
}

impl<H: Hardware> Worker<'_, H> {
    #[inline]
    pub fn look_for_forsaken_if_due(&mut self, pauses: u32) {
        let lookout = &mut self.lookout;
        lookout.turns = (lookout.turns + 1) % TURNS_BETWEEN_CLOCKS;
        let may_be_due = lookout.is_wanted || lookout.turns == 0 || pauses >= PAUSES_UNTIL_IDLE;
        // One simulated core cannot read another's heap.
        if may_be_due && H::IS_REAL {
            self.look_for_forsaken(pauses);
        }
    }

    #[cold]
    fn look_for_forsaken(&mut self, pauses: u32) {
        let before = self.clock();
        if !self.lookout.is_due(before, pauses) {
            return;
        }
        if self.has_company() && (self.lookout.is_wanted || self.threads.has_blocked()) {
            // The global collection's barrier stops everybody.
            *lock(&self.runtime.exchange.census) = Some(Census::default());
            self.barrier.request(self.hardware());
            self.collect_globally_if_due();
        } else if self.threads.has_blocked() {
            let mut census = Census::default();
            self.enter_threads(&mut census);
            self.condemn(census);
        }
        let now = self.clock();
        self.lookout = Lookout { last: Some(now), cost: now - before, ..Lookout::default() };
    }

    /// Does this worker's part, if a census is being taken. It has just collected, and the others are waiting.
    pub fn take_part_in_census(&mut self, sparks: &[Value]) {
        let mut wanted = lock(&self.runtime.exchange.census);
        let Some(census) = wanted.as_mut() else { return };
        sparks.iter().chain(&self.offered).for_each(|&spark| census.add_root(spark));
        self.enter_threads(census);
        if let Some(census) = wanted.take_if(|_| self.core + 1 == self.cores) {
            self.condemn(census);
        }
    }

    fn enter_threads(&mut self, census: &mut Census) {
        for slot in self.threads.all() {
            let green = &self.threads[slot];
            let is_blocked = green.state.is_blocked() && green.pending.is_empty() && !self.is_claimed(green.ticket);
            census.add_thread(&self.reducer.heap, (self.core, slot), &mut self.threads[slot], is_blocked);
        }
        self.runtime.exchange.for_each_value_in_mail(self.core, |value| census.add_root(*value));
        self.runtime.exchange.for_each_target_in_mail(self.core, |thread| census.add_target(thread));
    }

    /// Every global ticket is claimed before any thread is told, so that a handler on one core cannot wake a thread
    /// on another.
    fn condemn(&mut self, mut census: Census) {
        lock(&self.runtime.weak_table).promised().for_each(|value| census.add_root(value));
        for thread in census.unreachable(&self.runtime.program) {
            if !self.reducer.heap.is_global(thread.ticket) || self.claim(thread.ticket).is_some() {
                self.runtime.exchange.post(thread.core, Mail::Forsaken { slot: thread.slot });
            }
        }
    }

    pub fn tell_forsaken(&mut self, slot: Slot) {
        let fault = match self.threads[slot].state {
            State::OnMVar => Fault::BlockedOnMVar,
            State::OnTransaction => Fault::BlockedOnSTM,
            // A deadlock has told it since.
            _ => return,
        };
        let _claimed_here_or_before = self.synchronise(true, |worker| worker.claim(worker.threads[slot].ticket));
        self.make_ready(slot);
        self.reducer.raise(&mut self.threads[slot].thread, self.runtime.program.exception(fault));
    }
}
