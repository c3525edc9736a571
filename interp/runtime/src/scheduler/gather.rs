//! Gathering every thread on the first worker, and spreading them again.
//!
//! Talk between cores takes a lock, makes each message global and may have to wake a sleeping worker. So when the
//! [`Judge`] favours it, the other workers hand over their threads and park. The first demotes the global heap, and
//! goes on exactly as in a run on one core.

use std::time::Duration;

use heddle_semantics::model::Fences;
use rustc_hash::FxHashMap;

use super::exchange::{Mail, Status, lock};
use super::green::{Slot, State};
use super::judge::{Judge, SHORTEST_STRETCH, Stretch, Tally};
use super::migrate::WORDS_PER_CALL;
use super::worker::Worker;
use crate::hardware::Hardware;
use crate::heap::Collection;
use crate::parallel::Signal;

/// A busy worker reads the clock once in this many chances.
const CHANCES_BETWEEN_CLOCKS: u32 = 16;
/// A worker that has paused this often is in no hurry.
const PAUSES_UNTIL_IDLE: u32 = 64;
/// About what promoting a word and then demoting it takes.
const NANOSECONDS_PER_WORD: u64 = 4;
/// Under collector stress, a run is gathered and spread by turns, each time for this long more than moving takes.
const STRESSED_STRETCH: Duration = Duration::from_micros(200);
/// The calls that a thread which has lost its core makes before it is asked whether it spins.
pub const TRIAL_FUEL: i64 = 64;
/// It may, if it has made so many uses by then.
const USES_OF_A_SPINNER: u64 = 4;

/// What the first worker keeps, to decide for all.
#[derive(Default)]
pub struct Oversight {
    judge: Judge,
    chances: u32,
    /// When the current stretch began, and how things stood with each worker then.
    began: Duration,
    statuses: Vec<Status>,
}

impl<H: Hardware> Worker<'_, H> {
    pub fn post_status(&self) {
        let heap = &self.reducer.heap;
        let work = self.tally.work + heap.counters().allocated_words / WORDS_PER_CALL;
        let status = Status {
            tally: Tally { work, ..self.tally },
            kept_words: (heap.kept_words() + self.threads.bytes / 8) as u64,
            sparks: self.counted.sparks,
            runs_sparks: self.spark_threads > 0,
        };
        self.runtime.exchange.set_status(self.core, status);
    }

    #[inline]
    pub fn oversee(&mut self, pauses: u32) {
        self.oversight.chances = (self.oversight.chances + 1) % CHANCES_BETWEEN_CLOCKS;
        // Without fences, a run is meant to show what several cores do to memory.
        if (self.oversight.chances == 0 || pauses >= PAUSES_UNTIL_IDLE) && self.runtime.options.fences != Fences::None {
            self.judge_stretch();
        }
    }

    #[cold]
    fn judge_stretch(&mut self) {
        if self.oversight.statuses.is_empty() {
            return self.begin_stretch();
        }
        let (time, is_stressed) = (self.clock() - self.oversight.began, self.reducer.heap.limits.stress);
        if time < if is_stressed { STRESSED_STRETCH } else { SHORTEST_STRETCH } {
            return;
        }
        let statuses = self.runtime.exchange.statuses();
        let changes = || statuses.iter().zip(&self.oversight.statuses);
        let latest = Stretch::new(time, changes().map(|(now, before)| now.tally - before.tally));
        let has_sparks = self.sparks.depth(self.hardware()) > 0
            || changes().any(|(now, before)| now.runs_sparks || now.sparks != before.sparks);
        let kept_words: u64 = statuses.iter().map(|status| status.kept_words).sum();
        let copying = Duration::from_nanos(kept_words * NANOSECONDS_PER_WORD);
        if if is_stressed { time < STRESSED_STRETCH + copying } else { !latest.is_telling() } {
            return;
        }
        self.begin_stretch();
        if !self.has_company() {
            let has_work_to_share = self.ready.len() > 1 || !self.crowd.is_empty();
            if self.oversight.judge.favours_spreading(latest) && has_work_to_share || is_stressed {
                self.spread();
            }
        } else if !has_sparks && (self.oversight.judge.favours_gathering(latest, copying) || is_stressed) {
            self.barrier.request(self.hardware());
            self.meet_at_barrier(true);
            self.oversight.judge.note_gathering(self.clock() - self.oversight.began);
            self.begin_stretch();
        }
    }

    fn begin_stretch(&mut self) {
        (self.oversight.began, self.oversight.statuses) = (self.clock(), self.runtime.exchange.statuses());
    }

    /// Asked by the first worker, while the others wait at the barrier.
    pub fn can_gather(&mut self) -> bool {
        let exchange = &self.runtime.exchange;
        let is_telling = lock(&exchange.census).is_some() || (0..self.cores).any(|core| exchange.is_deadlocked(core));
        if is_telling || exchange.statuses().iter().any(|status| status.runs_sparks) {
            return false;
        }
        let unstarted = self.drain_sparks();
        self.sparks.refill(self.hardware(), &unstarted);
        unstarted.is_empty()
    }

    /// Takes the place of this worker's turn to collect. `None` if the program ended meanwhile.
    pub fn gather(&mut self) -> Option<()> {
        self.offered.clear();
        if self.core != 0 {
            self.hand_over();
        }
        self.barrier.await_others(&self.reducer.heap.hardware).ok()?;
        if self.core == 0 {
            self.take_over();
        }
        Some(())
    }

    fn hand_over(&mut self) {
        self.admit_crowd();
        self.ready.clear();
        self.stalled.clear();
        self.sleepers.clear();
        let migrants = Vec::from_iter(self.threads.all().into_iter().map(|slot| ((self.core, slot), self.pack(slot))));
        lock(&self.runtime.exchange.handed_over).extend(migrants);
        self.reducer.heap.vacate_slice();
        self.runtime.exchange.total_thread_bytes(self.core, 0);
        self.post_status();
    }

    fn take_over(&mut self) {
        let exchange = &self.runtime.exchange;
        let migrants = std::mem::take(&mut *lock(&exchange.handed_over));
        let slots = FxHashMap::from_iter(migrants.into_iter().map(|(place, migrant)| (place, self.welcome(migrant))));
        for core in 1..self.cores {
            let mut unread = Vec::new();
            exchange.take_mail(core, &mut unread);
            for mut mail in unread {
                if let Mail::Wake { slot, .. } | Mail::JoinCrowd { slot } | Mail::Forsaken { slot } = &mut mail {
                    *slot = slots[&(core, *slot)];
                }
                exchange.post(0, mail);
            }
        }
        lock(&exchange.unfinished).values_mut().for_each(|core| *core = 0);
        self.read_mail();
        lock(&exchange.unfinished).clear();

        // On one core, nothing allows for two threads that are evaluating the same thunk.
        for slot in self.threads.all() {
            if matches!(self.threads[slot].state, State::Ready | State::Stalled) {
                while !self.reducer.claim_exclusively(&mut self.threads[slot].thread) {}
            }
        }
        self.reducer.heap.stop_sharing();
        self.least_thread_bytes = self.threads.bytes;
        if let Err(fault) = self.collect_locally(Collection::Major) {
            self.throw_at_main(fault);
        }
    }

    /// Whether the run is gathered, and the thread is one that the program expects to stay on a core of its own.
    #[inline]
    pub fn has_lost_its_core(&self, slot: Slot) -> bool {
        self.cores > 1 && !self.has_company() && self.threads[slot].habits.is_none()
    }

    /// Such a thread may wait for another by polling a variable, and never yield. So its turns are kept short.
    pub fn may_be_spinning(&self, slot: Slot, uses: u64) -> bool {
        uses >= USES_OF_A_SPINNER && !self.threads[slot].transaction.is_open
    }

    /// Waits until the run is spread again, or over.
    pub fn park(&mut self) {
        let (before, stop) = (self.clock(), Signal::stop(&self.runtime.program.memory));
        while self.runtime.exchange.is_gathered() && stop.poll(self.hardware()) == 0 {
            std::thread::park();
        }
        self.is_over |= stop.poll(self.hardware()) != 0;
        self.counted.times.idle += self.clock() - before;
    }

    /// Sends each thread home. One that is waiting goes when it is next ready.
    #[cold]
    pub fn spread(&mut self) {
        let (runtime, heap) = (self.runtime, &mut self.reducer.heap);
        heap.start_sharing();
        lock(&runtime.weak_table).promote(heap);
        runtime.exchange.for_each_value_in_mail(0, |value| *value = heap.promote(*value));
        for slot in self.threads.all() {
            self.note_unfinished(self.threads[slot].id, 0);
            self.threads[slot].is_due_home = self.threads[slot].home != 0;
        }
        self.oversight.judge.note_spreading();
        self.unattended_turns = 0;
        runtime.exchange.set_gathered(false);
        for slot in std::mem::take(&mut self.ready) {
            if !self.migrates(slot) {
                self.ready.push_back(slot);
            }
        }
    }
}
