//! A worker with nothing to run: it pauses, accounts for the time, and looks for a deadlock.

use std::time::Duration;

use super::exchange::Activity;
use super::green::Slot;
use super::worker::Worker;
use crate::hardware::Hardware;

/// Pauses before a worker of several looks for a deadlock, which needs a lock.
const PATIENCE: u32 = 300;
/// Pauses after which a spark that is neither on the stack nor started is taken to be lost.
const PAUSES_BEFORE_OFFER: u32 = 8;

impl<H: Hardware> Worker<'_, H> {
    pub fn wait(&mut self, pauses: u32) {
        if !self.has_company() || pauses >= PATIENCE {
            self.look_for_deadlock();
        }
        if pauses >= PAUSES_BEFORE_OFFER && !self.offered.is_empty() {
            self.offer_lost_sparks();
        }
        self.pause(pauses, pauses > 0);
    }

    /// If this goes on from the last pause, the polling in between counts as waiting too.
    pub fn pause(&mut self, attempt: u32, goes_on: bool) {
        if !goes_on {
            self.running_before_wait = self.running_time();
        }
        if !self.runtime.exchange.has_mail(self.core) {
            self.hardware().pause(attempt, self.runtime.os.clock());
        }
        let waited = self.running_time().saturating_sub(self.running_before_wait);
        let times = &mut self.counted.times;
        *(if self.stalled.is_empty() { &mut times.idle } else { &mut times.black_hole }) += waited;
    }

    /// All the time that has not been put down to something else.
    pub fn running_time(&self) -> Duration {
        (self.clock() - self.started).saturating_sub(self.counted.times.total())
    }

    pub fn stalled_time(&self) -> Option<Duration> {
        self.hardware().tile().map(|tile| tile.stalled())
    }

    pub fn look_for_deadlock(&mut self) {
        let exchange = &self.runtime.exchange;
        let can_wake_others = |&slot: &Slot| !self.threads[slot].is_spark || self.threads[slot].has_run_effect;
        let has_work = !self.sleepers.is_empty() || !self.crowd.is_empty() || self.ready.iter().any(can_wake_others);
        if has_work || exchange.is_waiting(self.core) && !self.has_run {
            return;
        }
        let has_run = std::mem::take(&mut self.has_run);
        self.hardware().indivisibly(true);
        self.hardware().fence();
        exchange.declare(self.core, has_run, || match self.stalled.iter().all(|&slot| self.is_still_stalled(slot)) {
            true => Activity::Waiting {
                runs_sparks: !self.ready.is_empty(),
                awaits_thunk: !self.stalled.is_empty(),
                has_blocked: self.threads.has_blocked(),
            },
            false => Activity::Busy,
        });
        self.hardware().indivisibly(false);
    }
}
