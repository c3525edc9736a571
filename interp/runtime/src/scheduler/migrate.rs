//! Threads that do little but talk to each other are moved to the first core, while others compute elsewhere.
//!
//! Passing a variable between cores costs as much as hundreds of calls, so such threads are faster on one. A thread
//! that turns to computing goes back. Moving makes all that a thread holds global, so none moves without evidence.

use super::exchange::{Mail, lock};
use super::green::{Green, Slot, State, ThreadId};
use super::worker::Worker;
use crate::hardware::Hardware;
use crate::value::Value;

/// A thread talks if it does less work than this, in calls, for each use of a shared variable.
const WORK_OF_A_CROSSING: u64 = 300;
/// How often a thread must have used a variable just after another core did, before it is moved.
const CROSSINGS_TO_MOVE: u64 = 128;
/// The work over which a thread's habits are judged.
const WORK_TO_JUDGE: u64 = CROSSINGS_TO_MOVE * WORK_OF_A_CROSSING;
/// A thread that has moved is watched this much longer before it is sent back.
const PATIENCE: u64 = 8;
/// A primitive makes no calls, so what it allocates stands for its work.
pub const WORDS_PER_CALL: u64 = 8;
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
        self.crossings >= CROSSINGS_TO_MOVE && self.work <= self.crossings * WORK_OF_A_CROSSING
    }
}

/// A thread on its way to another core.
pub struct Migrant {
    green: Green,
    /// Its stack, as a global term.
    frames: Value,
}

impl Migrant {
    pub fn values(&mut self) -> impl Iterator<Item = &mut Value> {
        self.green.values().chain([&mut self.frames])
    }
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

    /// Whether a running thread should end its turn, to be moved.
    #[inline]
    pub fn is_talking(&mut self, slot: Slot) -> bool {
        self.core != 0 && self.threads.habits(slot).is_some_and(|habits| habits.is_talkative())
    }

    /// Sends a ready thread that is in no queue to a better core, if there is one, and says whether it did.
    #[inline]
    pub fn migrates(&mut self, slot: Slot) -> bool {
        let green = &self.threads[slot];
        let (is_due_home, home) = (green.is_due_home, green.home);
        let Some(core) = is_due_home.then_some(home).or_else(|| self.better_core(slot, home)) else { return false };
        self.send(slot, core);
        true
    }

    /// The core that a thread was forked for.
    #[inline]
    pub fn first_home(&self, id: ThreadId) -> usize {
        (id % self.cores as u64) as usize
    }

    /// Gives a thread that has computed for a whole turn a new home, if it keeps others waiting while a core is idle.
    pub fn share_load(&mut self, slot: Slot) {
        let exchange = &self.runtime.exchange;
        let is_idle = |&core: &usize| core != self.core && exchange.is_waiting(core) && !exchange.has_mail(core);
        let idle = (0..self.cores).find(is_idle).filter(|_| self.ready.len() > 1);
        if let Some(core) = idle.filter(|_| self.threads.habits(slot).is_some()) {
            self.threads[slot].home = core;
            self.ready.retain(|&ready| ready != slot);
            self.send(slot, core);
        }
    }

    #[inline]
    fn better_core(&mut self, slot: Slot, home: usize) -> Option<usize> {
        let (green, is_stressed) = (&self.threads[slot], self.reducer.heap.limits.stress);
        let is_light = green.thread.stack_words() <= MOST_STACK_WORDS;
        let habits = self.threads.habits(slot)?;
        let is_away = self.core != home;
        let (moves, is_judged) = match is_away {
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
        (moves && is_light && (is_away || home != 0)).then_some(if is_away { home } else { 0 })
    }

    #[cold]
    fn send(&mut self, slot: Slot, core: usize) {
        let migrant = self.pack(slot);
        lock(&self.runtime.exchange.unfinished).insert(migrant.green.id, core);
        self.runtime.exchange.post(core, Mail::Arrive(Box::new(migrant)));
    }

    /// Removes a thread that is in no queue, and makes all that it holds global.
    pub fn pack(&mut self, slot: Slot) -> Migrant {
        let green = self.threads.remove(slot);
        let mut migrant = Migrant { frames: self.reducer.freeze(&green.thread), green };
        migrant.values().for_each(|value| *value = self.reducer.heap.promote(*value));
        migrant
    }

    pub fn welcome(&mut self, Migrant { mut green, frames }: Migrant) -> Slot {
        self.reducer.thaw(&mut green.thread, frames);
        (green.habits, green.is_due_home) = (green.habits.map(|_| Habits::default()), false);
        let (state, slot) = (green.state, self.threads.add(green));
        self.weigh(slot);
        match state {
            State::Ready => self.ready.push_back(slot),
            State::Stalled => self.stalled.push_back(slot),
            State::Asleep { until } => drop(self.sleepers.insert((until, slot))),
            State::OnMVar | State::OnTransaction | State::Throwing => self.readdress_ticket(slot),
        }
        slot
    }
}
