//! One core of the many-core chip, as the reducer's [`Hardware`].
//!
//! The [`Chip`] says how long each access to shared memory takes. A core's local heap counts as always in its
//! first-level cache. Under software coherence values come from the incoherent [`Caches`], and otherwise from memory.

use std::cell::{Cell, RefCell, RefMut};
use std::ops::Range;
use std::time::Duration;

use heddle_semantics::chip::software::{Backing, Caches, Damage, LINE_WORDS, Rule, Word};
use heddle_semantics::chip::{Chip, Coherence, Cycles, LATENCY, Line, Port};
use rand::Rng;
use rand_pcg::Pcg64Mcg;

use super::Shared;
use super::lines::{Lines, covering};
use super::turns::Turns;
use crate::chip::coroutine::Yielder;
use crate::hardware::{Address, Hardware, Tile};
use crate::scheduler::Runtime;
use crate::system::Clock;

/// Each pause of a wait is this much longer than the last, and up to as much again, so that seeds race differently.
const PAUSE_STEP: Cycles = 16;
const LONGEST_PAUSE: Cycles = 8192;
const LONGEST_HESITATION: Cycles = 3000;
const LANDING: Range<Cycles> = 100..400;
/// A core hesitates only after its first few forks, so that a program that forks often is not slowed by it.
const MOST_HESITATIONS: u32 = 16;
/// How far a core that only hits in its coherent cache may get ahead of the others.
const LONGEST_LEAD: Cycles = 1000;

/// What the cores have in common.
pub struct Machine {
    pub coherence: Coherence,
    pub chip: RefCell<Chip>,
    pub lines: Lines,
    /// Only under software coherence.
    pub caches: Option<RefCell<Caches<Shared>>>,
    pub dice: RefCell<Pcg64Mcg>,
    pub turns: Turns,
    /// When the first core stopped.
    pub ended: Cell<Option<Cycles>>,
}

pub enum Interruption {
    /// The core has reached this time, and another is further behind.
    Ahead(Cycles),
    Damaged(Damage),
}

pub struct Core<'c> {
    number: usize,
    runtime: &'c Runtime,
    shared: Shared,
    machine: &'c Machine,
    yielder: &'c Yielder<(), Interruption>,
    now: Cell<Cycles>,
    stalled: Cell<Cycles>,
    /// How many indivisible effects the core is inside.
    holds: Cell<u32>,
    hesitations: Cell<u32>,
    last_miss: Cell<Cycles>,
}

fn duration(cycles: Cycles) -> Duration {
    Duration::from_nanos(cycles * 1000 / LATENCY.cycles_per_microsecond)
}

impl<'c> Core<'c> {
    pub fn new(
        number: usize,
        runtime: &'c Runtime,
        machine: &'c Machine,
        yielder: &'c Yielder<(), Interruption>,
    ) -> Self {
        let (now, stalled, holds, hesitations, last_miss) = Default::default();
        Core {
            number,
            runtime,
            shared: Shared::of(runtime),
            machine,
            yielder,
            now,
            stalled,
            holds,
            hesitations,
            last_miss,
        }
    }

    #[inline(always)]
    fn chip(&self) -> RefMut<'c, Chip> {
        self.machine.chip.borrow_mut()
    }

    #[inline(always)]
    fn caches(&self) -> Option<RefMut<'c, Caches<Shared>>> {
        self.machine.caches.as_ref().map(RefCell::borrow_mut)
    }

    #[inline(always)]
    fn spend(&self, cycles: Cycles) {
        self.now.set(self.now.get() + cycles);
    }

    /// Ends an access. Whatever it took beyond a first-level hit was a stall.
    #[inline(always)]
    fn wait_until(&self, done: Cycles) {
        let taken = done - self.now.replace(done);
        self.stalled.set(self.stalled.get() + taken.saturating_sub(LATENCY.first_level));
    }

    /// Lets the cores that are more than `lead` behind catch up.
    #[inline(always)]
    fn keep_within(&self, lead: Cycles) {
        if self.now.get().saturating_sub(self.machine.turns.horizon()) > lead && self.holds.get() == 0 {
            self.yielder.suspend(Interruption::Ahead(self.now.get()));
            self.now.set(self.machine.turns.start());
        }
    }

    /// A core that has just missed may be fighting for a line, which it must not keep for longer than it really could.
    #[inline(always)]
    fn lead(&self) -> Cycles {
        (self.now.get().saturating_sub(self.last_miss.get()) / 4).min(LONGEST_LEAD)
    }

    /// Comes before anything that other cores can see, so that such things happen in the order of their times.
    fn reach_out(&self) {
        self.keep_within(0);
    }

    fn idle(&self, cycles: Range<Cycles>) {
        self.spend(self.machine.dice.borrow_mut().random_range(cycles));
        self.reach_out();
    }

    fn await_stores(&self) {
        self.wait_until(self.chip().drain(self.number, self.now.get()));
    }

    fn words(&self, at: Address, words: usize) -> Option<Range<Word>> {
        self.shared.word(at).map(|first| first..first + words)
    }

    #[inline(never)]
    fn load_shared(&self, word: Word) -> u64 {
        let (core, line) = (self.number, self.machine.lines.on_chip(word / LINE_WORDS));
        let Some(caches) = &self.machine.caches else {
            self.keep_within(self.lead());
            let nearby = self.chip().read_nearby(core, line, self.now.get());
            self.wait_until(nearby.unwrap_or_else(|| self.miss(line)));
            return self.shared.get(word);
        };
        let is_hit = caches.borrow().hits(core, word, self.now.get());
        let done = if is_hit { self.chip().hit(core, line, self.now.get()) } else { self.miss(line) };
        let loaded = caches.borrow_mut().load(core, word, self.now.get());
        self.wait_until(done);
        loaded.unwrap_or_else(|damage| {
            self.note_end();
            loop {
                self.yielder.suspend(Interruption::Damaged(damage));
            }
        })
    }

    fn miss(&self, line: Line) -> Cycles {
        self.reach_out();
        self.last_miss.set(self.now.get());
        self.chip().read(self.number, line, self.now.get())
    }

    #[inline(never)]
    fn store_shared(&self, word: Word, value: u64) {
        let (core, line) = (self.number, self.machine.lines.on_chip(word / LINE_WORDS));
        if let Some(mut caches) = self.caches() {
            // Nobody sees the store until it leaves its buffer.
            self.wait_until(self.chip().write(core, line, self.now.get()));
            return caches.store(core, word, value, self.now.get());
        }
        self.keep_within(self.lead());
        let nearby = self.chip().write_nearby(core, line, self.now.get());
        self.wait_until(nearby.unwrap_or_else(|| {
            self.reach_out();
            self.last_miss.set(self.now.get());
            self.chip().write(core, line, self.now.get())
        }));
        let mut memory = self.shared;
        memory.set(word, value);
    }

    fn note_end(&self) {
        self.machine.ended.set(self.machine.ended.get().or(Some(self.now.get())));
    }
}

impl Drop for Core<'_> {
    fn drop(&mut self) {
        self.note_end();
    }
}

impl Hardware for Core<'_> {
    #[inline(always)]
    fn load(&self, at: Address) -> u64 {
        let Some(word) = self.shared.word(at) else {
            self.spend(LATENCY.first_level);
            return at.read();
        };
        self.load_shared(word)
    }

    #[inline(always)]
    fn store(&self, at: Address, value: u64) {
        let Some(word) = self.shared.word(at) else {
            self.spend(LATENCY.first_level);
            return at.write(value);
        };
        self.store_shared(word, value);
    }

    fn flush(&self, at: Address, words: usize) {
        let Some(range) = self.words(at, words) else { return };
        self.await_stores();
        if let Some(caches) = &self.machine.caches {
            self.spend(LATENCY.first_level);
            self.reach_out();
            caches.borrow_mut().flush(self.number, range);
        }
    }

    fn publish(&self, at: Address, words: usize, rule: Rule) {
        if let Some((range, mut caches)) = self.words(at, words).zip(self.caches()) {
            caches.publish(self.number, range, rule, self.now.get());
        }
        self.await_stores();
    }

    fn redirect(&self, at: Address, value: u64) {
        self.store(at, value);
        self.flush(at, 1);
        if let Some((word, mut caches)) = self.shared.word(at).zip(self.caches()) {
            caches.redirected(self.number, word, self.now.get());
        }
    }

    fn forget(&self, at: Address, words: usize) {
        let Some(range) = self.words(at, words) else { return };
        self.machine.lines.unplace(covering(range.clone()));
        self.chip().unplace(covering(range.clone()));
        if let Some(mut caches) = self.caches() {
            caches.forget(self.number, range);
        }
    }

    fn fence(&self) {
        self.spend(LATENCY.first_level);
        self.await_stores();
        self.reach_out();
        if let Some(mut caches) = self.caches() {
            caches.fence(self.number);
        }
    }

    fn drain(&self) {
        self.await_stores();
        if let Some(mut caches) = self.caches() {
            caches.drain(self.number);
        }
    }

    fn read_in_place(&self, at: Address, words: usize) {
        let Some(range) = self.words(at, words) else { return self.spend(LATENCY.first_level * words as u64) };
        if let Some(mut caches) = self.caches() {
            caches.write_back(self.number, range.clone());
        }
        for word in range {
            self.load_shared(word);
        }
    }

    fn clock(&self, _real: &dyn Clock) -> Duration {
        duration(self.now.get())
    }

    fn indivisibly(&self, begins: bool) {
        if begins {
            self.reach_out();
        }
        self.holds.set(if begins { self.holds.get() + 1 } else { self.holds.get() - 1 });
        if !begins {
            // Such an effect may have posted mail, which interrupts its addressee.
            self.machine.turns.rouse(self.now.get() + LATENCY.message, |core| self.runtime.has_mail(core));
        }
    }

    fn pause(&self, attempt: u32, _real: &dyn Clock) {
        let least = (PAUSE_STEP * u64::from(attempt)).min(LONGEST_PAUSE);
        let began = self.now.get();
        self.machine.turns.set_paused(self.number, true);
        self.idle(least + 1..least + PAUSE_STEP);
        self.machine.turns.set_paused(self.number, false);
        // The mail that cut it short may have come from a core that was behind.
        self.now.set(self.now.get().max(began));
    }

    fn let_stores_land(&self) {
        self.idle(LANDING);
    }

    fn hesitate(&self) {
        if self.hesitations.get() < MOST_HESITATIONS {
            self.hesitations.set(self.hesitations.get() + 1);
            self.idle(0..LONGEST_HESITATION);
        }
    }

    #[inline(always)]
    fn tick(&self) {
        self.spend(LATENCY.instruction);
    }

    #[inline(always)]
    fn tile(&self) -> Option<&dyn Tile> {
        Some(self)
    }
}

impl Tile for Core<'_> {
    fn coherence(&self) -> Coherence {
        self.machine.coherence
    }

    fn place(&self, at: Address, words: usize, home: Option<usize>) {
        if let Some(range) = self.words(at, words) {
            self.machine.lines.place(covering(range.clone()));
            self.chip().place(covering(range), home);
        }
    }

    fn self_invalidate(&self, at: Address, words: usize) {
        for line in self.words(at, words).into_iter().flat_map(covering) {
            let line = self.machine.lines.on_chip(line);
            self.wait_until(self.chip().self_invalidate(self.number, line, self.now.get()));
        }
    }

    fn new_port(&self) -> Port {
        self.chip().new_port()
    }

    fn notify(&self, port: Port) {
        self.chip().notify(self.number, port, self.now.get());
    }

    fn take_message(&self, port: Port) -> bool {
        self.reach_out();
        self.chip().take_message(self.number, port, self.now.get())
    }

    fn copy_locally(&self, words: usize) {
        self.spend((LATENCY.instruction + 2 * LATENCY.first_level) * words as u64);
    }

    fn stalled(&self) -> Duration {
        duration(self.stalled.get())
    }
}
