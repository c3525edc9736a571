//! The hardware that a worker sees in such an execution: it stops at each step, and lets the search choose.

use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::time::Duration;

use heddle_semantics::chip::software::{Rule, Word};

use super::{Action, End, MOST_INSTRUCTIONS, Point, Users, World};
use crate::chip::Shared;
use crate::chip::coroutine::Yielder;
use crate::hardware::{Address, Hardware};
use crate::parallel::Signal;
use crate::scheduler::Runtime;
use crate::system::Clock;

const EVERYTHING: Range<Word> = 0..Word::MAX;

pub(super) struct Core<'c> {
    pub number: usize,
    pub runtime: &'c Runtime,
    pub shared: Shared,
    pub world: &'c RefCell<World>,
    pub yielder: &'c Yielder<(), Point>,
    pub instructions: &'c Cell<u64>,
    /// How many indivisible effects the core is inside.
    pub holds: Cell<u32>,
    /// Whether it has run an instruction since it last paused.
    pub has_run: Cell<bool>,
}

impl Core<'_> {
    fn step(&self, point: Point) {
        if self.holds.get() == 0 {
            self.yielder.suspend(point);
        }
    }

    fn end(&self, end: End) -> ! {
        loop {
            self.yielder.suspend(Point::End(end));
        }
    }

    fn note_use(&self, word: Word, writes: bool) {
        let is_new = self.world.borrow_mut().note_use(self.number, word, writes);
        if is_new {
            self.end(End::NewlyContended(word));
        }
    }

    fn write_back(&self, words: Range<Word>) {
        let is_step = !self.world.borrow().contended_stores(self.number, &words).is_empty();
        if is_step {
            self.step(Point::Step);
        }
        let world = &mut *self.world.borrow_mut();
        let stores = world.contended_stores(self.number, &words);
        world.events.extend(stores.into_iter().map(|(word, value)| (self.number, Action::Drains, word, value)));
        world.machine.drain(self.number, words, |word| world.knowledge.contended.contains(&word));
    }

    fn load_shared(&self, word: Word) -> u64 {
        self.note_use(word, false);
        let is_contended = self.world.borrow().is_contended(word);
        if is_contended {
            self.step(Point::Load(word));
        }
        let mut world = self.world.borrow_mut();
        let stale = world.stale.take();
        let value = match world.machine.load(self.number, word, stale) {
            Ok(value) => value,
            Err(damage) => {
                drop(world);
                self.end(End::Damaged(damage))
            }
        };
        if is_contended {
            world.tell(self.number, value);
            world.histories[self.number].polled.push((word, value));
            world.events.push((
                self.number,
                if stale.is_some() { Action::ReadsStale } else { Action::Reads },
                word,
                value,
            ));
        }
        value
    }
}

impl Hardware for Core<'_> {
    fn load(&self, at: Address) -> u64 {
        self.shared.word(at).map_or_else(|| at.read(), |word| self.load_shared(word))
    }

    fn store(&self, at: Address, value: u64) {
        let Some(word) = self.shared.word(at) else { return at.write(value) };
        if Signal::stop(&self.runtime.program.memory).is_at(at) {
            self.end(End::ProgramEnded);
        }
        self.note_use(word, true);
        let world = &mut *self.world.borrow_mut();
        world.machine.store(self.number, word, value);
        world.histories[self.number].has_acted = true;
        if world.is_contended(word) {
            world.events.push((self.number, Action::Writes, word, value));
        }
    }

    fn flush(&self, at: Address, words: usize) {
        if let Some(first) = self.shared.word(at) {
            self.write_back(first..first + words);
            self.world.borrow_mut().machine.drop_copies(self.number, first..first + words);
        }
    }

    fn publish(&self, at: Address, words: usize, rule: Rule) {
        let Some(first) = self.shared.word(at) else { return };
        let world = &mut *self.world.borrow_mut();
        // Nobody can have raced with the building of a term that reaches memory before its address does.
        if world.machine.publish(self.number, first..first + words, rule) {
            world.events.retain(|&(_, _, word, _)| !(first..first + words).contains(&word));
            world.users.extend((first..first + words).map(|word| (word, Users::default())));
        }
    }

    fn redirect(&self, at: Address, value: u64) {
        self.store(at, value);
        if !self.shared.word(at).is_some_and(|word| self.world.borrow_mut().machine.tears(self.number, word)) {
            self.flush(at, 1);
        }
    }

    fn forget(&self, _at: Address, _words: usize) {
        self.fence();
    }

    fn fence(&self) {
        self.drain();
        self.world.borrow_mut().machine.drop_copies(self.number, EVERYTHING);
    }

    fn drain(&self) {
        self.write_back(EVERYTHING);
    }

    fn read_in_place(&self, at: Address, words: usize) {
        let Some(first) = self.shared.word(at) else { return };
        for word in first..first + words {
            // Only its own builder can see a word that is not in memory yet, so putting it there tells nobody.
            self.shared.0.start().plus(word).write(self.load_shared(word));
        }
    }

    fn clock(&self, _real: &dyn Clock) -> Duration {
        Duration::from_millis(self.world.borrow().idled)
    }

    fn indivisibly(&self, begins: bool) {
        if begins {
            self.step(Point::Step);
            let world = &mut *self.world.borrow_mut();
            world.tell(self.number, world.effects as u64);
            world.effects = world.extend(world.histories[self.number].now, self.number as u64);
            world.histories[self.number].has_acted = true;
        }
        self.holds.set(if begins { self.holds.get() + 1 } else { self.holds.get() - 1 });
    }

    fn pause(&self, _attempt: u32, _real: &dyn Clock) {
        let mut world = self.world.borrow_mut();
        let history = &mut world.histories[self.number];
        // A round of polling that found nothing leaves the worker as it was.
        if std::mem::take(&mut history.has_acted) | self.has_run.take() {
            history.at_last_pause = history.now;
        } else {
            history.now = history.at_last_pause;
            drop(world);
            self.step(Point::Pause);
            world = self.world.borrow_mut();
        }
        world.histories[self.number].polled.clear();
    }

    #[inline(always)]
    fn tick(&self) {
        self.instructions.set(self.instructions.get() + 1);
        self.has_run.set(true);
        if self.instructions.get() > MOST_INSTRUCTIONS {
            self.end(End::TooLong);
        }
    }
}
