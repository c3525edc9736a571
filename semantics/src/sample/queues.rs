//! Which threads of a seeded run are worth trying. The stepper decides what is blocked; these queues only save asking
//! it again before anything has changed.

use crate::program::{Location, MVarOperation, ThreadId, Variable};
use indexmap::IndexSet;
use rand::Rng;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::collections::{BTreeSet, VecDeque};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Event {
    MVar(Variable),
    Change(Location),
    /// This thread moves, drains, blocks or finishes.
    Target(ThreadId),
}

enum Rest {
    Waiting(smallvec::SmallVec<[Event; 2]>),
    Sleeping {
        deadline: u64,
    },
    /// Its delay is over, and its step is still to be made.
    Woken,
}

#[derive(Default)]
pub struct Queues {
    runnable: IndexSet<ThreadId, FxBuildHasher>,
    resting: FxHashMap<ThreadId, Rest>,
    waiters: FxHashMap<Event, VecDeque<ThreadId>>,
    deadlines: BTreeSet<(u64, ThreadId)>,
    /// The threads with exceptions waiting for them that have changed since those were last tried.
    stirred: Vec<ThreadId>,
    /// In microseconds.
    clock: u64,
}

impl Queues {
    pub fn new(main: ThreadId) -> Queues {
        Queues { runnable: IndexSet::from_iter([main]), ..Queues::default() }
    }

    pub fn has_runnable(&self) -> bool {
        !self.runnable.is_empty()
    }

    pub fn is_runnable(&self, thread: ThreadId) -> bool {
        self.runnable.contains(&thread)
    }

    pub fn random_runnable(&self, dice: &mut impl Rng) -> ThreadId {
        self.runnable[dice.random_range(0..self.runnable.len())]
    }

    /// The thread is new, or has a new request.
    pub fn moved(&mut self, thread: ThreadId) {
        self.wake(thread);
        self.stir(thread);
    }

    pub fn finish(&mut self, thread: ThreadId) {
        self.moved(thread);
        self.runnable.swap_remove(&thread);
    }

    fn wake(&mut self, thread: ThreadId) {
        match self.resting.remove(&thread) {
            Some(Rest::Waiting(events)) => events.into_iter().for_each(|event| self.leave_queue(thread, event)),
            Some(Rest::Sleeping { deadline }) => drop(self.deadlines.remove(&(deadline, thread))),
            Some(Rest::Woken) | None => {}
        }
        self.runnable.insert(thread);
    }

    fn leave_queue(&mut self, thread: ThreadId, event: Event) {
        let Some(queue) = self.waiters.get_mut(&event) else { return };
        if let Some(position) = queue.iter().position(|&waiter| waiter == thread) {
            queue.remove(position);
        }
        if queue.is_empty() {
            self.waiters.remove(&event);
        }
    }

    fn signal(&mut self, event: Event) {
        for thread in self.waiters.remove(&event).into_iter().flatten() {
            self.wake(thread);
        }
    }

    fn wait(&mut self, thread: ThreadId, events: impl IntoIterator<Item = Event>) {
        let events: smallvec::SmallVec<_> = events.into_iter().collect();
        events.iter().for_each(|&event| self.waiters.entry(event).or_default().push_back(thread));
        self.runnable.swap_remove(&thread);
        self.resting.insert(thread, Rest::Waiting(events));
    }

    pub fn wait_for_mvar(&mut self, thread: ThreadId, variable: Variable, operation: MVarOperation) {
        self.wait(thread, [Event::MVar(variable)]);
        // A reader is promised the very next value, so it goes to the front.
        if operation == MVarOperation::Read {
            self.waiters.entry(Event::MVar(variable)).or_default().rotate_right(1);
        }
        self.stir(thread);
    }

    pub fn first_mvar_waiter(&self, variable: Variable) -> Option<ThreadId> {
        self.waiters.get(&Event::MVar(variable))?.front().copied()
    }

    pub fn wait_for_change(&mut self, thread: ThreadId, locations: &[Location]) {
        self.wait(thread, locations.iter().copied().map(Event::Change));
        self.stir(thread);
    }

    pub fn changed(&mut self, location: Location) {
        self.signal(Event::Change(location));
    }

    pub fn wait_to_throw(&mut self, thread: ThreadId, target: ThreadId) {
        self.wait(thread, [Event::Target(target)]);
    }

    pub fn stir(&mut self, target: ThreadId) {
        if self.waiters.contains_key(&Event::Target(target)) {
            self.stirred.push(target);
        }
    }

    pub fn next_stirred_target(&mut self) -> Option<ThreadId> {
        self.stirred.pop()
    }

    pub fn first_thrower_at(&self, target: ThreadId) -> Option<ThreadId> {
        self.waiters.get(&Event::Target(target))?.front().copied()
    }

    pub fn is_waiting(&self, thread: ThreadId) -> bool {
        matches!(self.resting.get(&thread), Some(Rest::Waiting(_)))
    }

    /// Each variable that a thread waits for, and that thread.
    pub fn waits(&self) -> impl Iterator<Item = (Variable, ThreadId)> {
        self.waiters.iter().flat_map(|(event, threads)| {
            let variable = match event {
                Event::MVar(variable) | Event::Change(Location { variable, .. }) => Some(*variable),
                Event::Target(_) => None,
            };
            threads.iter().filter_map(move |&thread| Some((variable?, thread)))
        })
    }

    pub fn has_slept(&self, thread: ThreadId) -> bool {
        matches!(self.resting.get(&thread), Some(Rest::Woken))
    }

    pub fn sleep(&mut self, thread: ThreadId, microseconds: u64) {
        let deadline = self.clock.saturating_add(microseconds);
        self.runnable.swap_remove(&thread);
        self.resting.insert(thread, Rest::Sleeping { deadline });
        self.deadlines.insert((deadline, thread));
    }

    pub fn tick(&mut self) {
        self.clock = self.clock.saturating_add(1);
    }

    pub fn wake_sleepers(&mut self) {
        while let Some(&(_, thread)) = self.deadlines.first().filter(|(deadline, _)| *deadline <= self.clock) {
            self.wake(thread);
            self.resting.insert(thread, Rest::Woken);
        }
    }

    pub fn now(&self) -> u64 {
        self.clock
    }

    pub fn until_next_deadline(&self) -> Option<u64> {
        self.deadlines.first().map(|&(deadline, _)| deadline.saturating_sub(self.clock))
    }

    pub fn skip(&mut self, microseconds: u64) {
        self.clock += microseconds;
    }
}
