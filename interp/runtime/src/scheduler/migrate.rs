//! Threads that do little but talk to each other are gathered on the first core.
//!
//! Passing a variable between cores costs as much as hundreds of calls, so such threads are faster on one. A thread
//! that turns to computing goes back. Moving makes all that a thread holds global, so none moves without evidence.

use super::exchange::{Mail, lock};
use super::green::{Green, Slot, ThreadId};
use super::worker::Worker;
use crate::hardware::Hardware;
use crate::reducer::{Mask, Thread};
use crate::value::Value;

/// A thread talks if it does less work than this, in calls, for each use of a shared variable.
const WORK_OF_A_CROSSING: u64 = 300;
/// How often a thread must have used a variable just after another core did, before it is gathered.
const CROSSINGS_TO_GATHER: u64 = 128;
/// The work over which a thread's habits are judged.
const WORK_TO_JUDGE: u64 = CROSSINGS_TO_GATHER * WORK_OF_A_CROSSING;
/// A gathered thread is watched this much longer before it is sent back.
const PATIENCE: u64 = 8;
/// A primitive makes no calls, so what it allocates stands for its work.
const WORDS_PER_CALL: u64 = 8;
const MOST_STACK_WORDS: usize = 1 << 16;

/// What a worker has done in all, or what a thread has done since it was last judged.
#[derive(Clone, Copy, Default)]
pub struct Habits {
    pub work: u64,
    /// Synchronising actions on global variables.
    pub uses: u64,
    /// Those of them that followed one by another core.
    pub crossings: u64,
}

impl Habits {
    fn is_talkative(&self) -> bool {
        self.crossings >= CROSSINGS_TO_GATHER && self.work <= self.crossings * WORK_OF_A_CROSSING
    }
}

/// A thread on its way to another core.
pub struct Migrant {
    pub id: ThreadId,
    pub frames: Value,
    pub answer: Value,
    mask: Mask,
    has_run_effect: bool,
}

impl<H: Hardware> Worker<'_, H> {
    /// Puts what the worker has done since the last call down to this thread.
    #[inline]
    pub fn note_habits(&mut self, slot: Slot, calls: u64) {
        let (lately, allocated) = (std::mem::take(&mut self.habits), self.reducer.heap.counters().allocated_words);
        let words = allocated - std::mem::replace(&mut self.allocated_words, allocated);
        if let Some(habits) = self.threads.habits(slot) {
            habits.work += calls + words / WORDS_PER_CALL;
            habits.uses += lately.uses;
            habits.crossings += lately.crossings;
        }
    }

    /// Whether a running thread should end its turn, to be gathered.
    #[inline]
    pub fn is_talking(&mut self, slot: Slot) -> bool {
        self.core != 0 && self.threads.habits(slot).is_some_and(|habits| habits.is_talkative())
    }

    /// Sends a ready thread that is in no queue to a better core, if there is one, and says whether it did.
    #[inline]
    pub fn migrates(&mut self, slot: Slot) -> bool {
        let Some(core) = self.better_core(slot) else { return false };
        let green = &self.threads[slot];
        let can_move =
            green.pending.is_empty() && !green.transaction.is_open && green.thread.stack_words() <= MOST_STACK_WORDS;
        if can_move {
            self.send(slot, core);
        }
        can_move
    }

    #[inline]
    fn better_core(&mut self, slot: Slot) -> Option<usize> {
        let (birthplace, is_stressed) = (self.threads[slot].id as usize % self.cores, self.reducer.heap.limits.stress);
        let is_open = self.threads[slot].transaction.is_open;
        let habits = self.threads.habits(slot).filter(|_| !is_open)?;
        let is_gathered = self.core != birthplace;
        let (moves, is_judged) = match is_gathered {
            _ if is_stressed => (habits.work > 0, true),
            false => (habits.is_talkative(), habits.work >= WORK_TO_JUDGE),
            true => {
                let is_judged = habits.work >= PATIENCE * WORK_TO_JUDGE;
                (is_judged && habits.work > habits.uses * WORK_OF_A_CROSSING, is_judged)
            }
        };
        if is_judged {
            *habits = Habits::default();
        }
        moves.then_some(if is_gathered { birthplace } else { 0 })
    }

    #[cold]
    fn send(&mut self, slot: Slot, core: usize) {
        let Green { id, thread, has_run_effect, .. } = self.threads.remove(slot);
        let frames = self.reducer.freeze(&thread);
        let [frames, answer] = [frames, thread.answer].map(|value| self.reducer.heap.promote(value));
        lock(&self.runtime.exchange.unfinished).insert(id, core);
        self.runtime
            .exchange
            .post(core, Mail::Arrive(Migrant { id, frames, answer, mask: thread.mask, has_run_effect }));
    }

    pub fn welcome(&mut self, Migrant { id, frames, answer, mask, has_run_effect }: Migrant) {
        let mut thread = Thread::new(&self.runtime.program, id);
        self.reducer.thaw(&mut thread, frames);
        (thread.answer, thread.mask) = (answer, mask);
        let mut green = Green::new(id, thread);
        (green.has_run_effect, green.habits) = (has_run_effect, Some(Habits::default()));
        let slot = self.threads.add(green);
        self.ready.push_back(slot);
    }
}
