//! One repeatable run on simulated cores. Each has a clock, and the core that is furthest behind runs next.

use std::cell::{Cell, RefCell};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;
use std::rc::Rc;
use std::time::Duration;

use corosensei::{CoroutineResult, Yielder};
use heddle_semantics::incoherent::{Caches, Damage, LINE_WORDS, Rule, Traffic, Word};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::{Shared, start_core};
use crate::hardware::{Address, Hardware};
use crate::parallel::Place;
use crate::run::{Ending, Runtime, Statistics};
use crate::value::Value;

// In cycles, each of which counts as a nanosecond.
const INSTRUCTION: u64 = 4;
const HIT: u64 = 2;
const MISS: u64 = 100;
const LONGEST_PAUSE: u64 = 8192;
const LONGEST_HESITATION: u64 = 3000;
/// Each access takes up to this much longer, so that different seeds race differently.
const JITTER: u64 = 16;

#[derive(Clone, Copy, Debug, Default)]
pub struct Simulation {
    pub seed: u64,
    pub broken: Option<Rule>,
}

#[derive(Clone, Debug)]
pub struct Report {
    pub ending: Result<Ending, Damage>,
    pub statistics: Statistics,
    /// When the program ended.
    pub cycles: u64,
    pub traffic: Traffic,
    /// Where the damage was, if there was any.
    pub place: Option<Place>,
}

struct Machine {
    caches: RefCell<Caches<Shared>>,
    dice: RefCell<Pcg64Mcg>,
    /// The clock of the core that is to run after the current one.
    horizon: Cell<u64>,
}

enum Interruption {
    /// The core has reached this time, and another is further behind.
    Ahead(u64),
    Damaged(Damage, u64),
}

struct Core<'c> {
    number: usize,
    shared: Shared,
    machine: &'c Machine,
    yielder: &'c Yielder<(), Interruption>,
    now: &'c Cell<u64>,
    /// How many indivisible effects the core is inside.
    holds: Cell<u32>,
}

/// Runs `main` on as many simulated cores as the runtime was made for.
pub fn simulate(runtime: Runtime, main: Value, simulation: Simulation) -> Report {
    let runtime = Rc::new(runtime);
    let (shared, count) = (Shared::of(&runtime), runtime.program.memory.cores);
    let machine = Rc::new(Machine {
        caches: RefCell::new(Caches::new(shared, count, simulation.seed, simulation.broken)),
        dice: RefCell::new(Pcg64Mcg::seed_from_u64(!simulation.seed)),
        horizon: Cell::new(0),
    });
    let clocks: Rc<[Cell<u64>]> = (0..count).map(|_| Cell::new(0)).collect();
    let start = |number: usize| {
        let (machine, clocks) = (machine.clone(), clocks.clone());
        start_core(&runtime, move |runtime, yielder| {
            let core = Core { number, shared, machine: &machine, yielder, now: &clocks[number], holds: Cell::new(0) };
            runtime.work(number, core, main)
        })
    };
    let mut cores: Vec<_> = (0..count).map(start).collect();

    let mut waiting: BinaryHeap<_> = (0..count).map(|number| Reverse((0, number))).collect();
    let (mut statistics, mut ended, mut damage) = (Statistics::default(), None, None);
    while let Some(Reverse((_, number))) = waiting.pop() {
        machine.horizon.set(waiting.peek().map_or(u64::MAX, |&Reverse((time, _))| time));
        match cores[number].resume(()) {
            CoroutineResult::Yield(Interruption::Ahead(time)) => waiting.push(Reverse((time, number))),
            CoroutineResult::Yield(Interruption::Damaged(found, time)) => {
                (damage, ended) = (Some(found), Some(time));
                waiting.clear();
            }
            CoroutineResult::Return(counted) => {
                ended.get_or_insert(clocks[number].get());
                statistics = statistics.merge(counted);
            }
        }
    }
    drop(cores);
    let ending = runtime.finish();
    let traffic = machine.caches.borrow().traffic;
    let place = damage.map(|damage| Place::of(&runtime.program.memory, damage.word));
    Report { ending: damage.map_or(Ok(ending), Err), statistics, cycles: ended.unwrap_or(0), traffic, place }
}

impl Core<'_> {
    #[inline(always)]
    fn spend(&self, cycles: u64) {
        self.now.set(self.now.get() + cycles);
    }

    /// Spends time on something that other cores can see, and lets those that are behind catch up first.
    fn reach_out(&self, cycles: u64) {
        self.spend(cycles + self.machine.dice.borrow_mut().random_range(0..JITTER));
        if self.now.get() > self.machine.horizon.get() && self.holds.get() == 0 {
            self.yielder.suspend(Interruption::Ahead(self.now.get()));
        }
    }

    fn words(&self, at: Address, words: usize) -> Option<Range<Word>> {
        self.shared.word(at).map(|first| first..first + words)
    }

    #[inline(never)]
    fn load_shared(&self, word: Word) -> u64 {
        let is_hit = self.machine.caches.borrow().hits(self.number, word, self.now.get());
        if is_hit {
            self.spend(HIT)
        } else {
            self.reach_out(MISS)
        }
        let loaded = self.machine.caches.borrow_mut().load(self.number, word, self.now.get());
        loaded.unwrap_or_else(|damage| {
            loop {
                self.yielder.suspend(Interruption::Damaged(damage, self.now.get()));
            }
        })
    }

    #[inline(never)]
    fn store_shared(&self, word: Word, value: u64) {
        self.spend(HIT);
        self.machine.caches.borrow_mut().store(self.number, word, value, self.now.get());
    }
}

impl Hardware for Core<'_> {
    #[inline(always)]
    fn load(&self, at: Address) -> u64 {
        self.shared.word(at).map_or_else(|| at.read(), |word| self.load_shared(word))
    }

    #[inline(always)]
    fn store(&self, at: Address, value: u64) {
        match self.shared.word(at) {
            Some(word) => self.store_shared(word, value),
            None => at.write(value),
        }
    }

    fn flush(&self, at: Address, words: usize) {
        if let Some(range) = self.words(at, words) {
            self.reach_out(HIT * words.div_ceil(LINE_WORDS) as u64);
            self.machine.caches.borrow_mut().flush(self.number, range);
        }
    }

    fn publish(&self, at: Address, words: usize, rule: Rule) {
        if let Some(range) = self.words(at, words) {
            self.machine.caches.borrow_mut().publish(self.number, range, rule, self.now.get());
            self.spend(MISS * words.div_ceil(LINE_WORDS) as u64);
        }
    }

    fn redirect(&self, at: Address, value: u64) {
        self.store(at, value);
        self.flush(at, 1);
        if let Some(word) = self.shared.word(at) {
            self.machine.caches.borrow_mut().redirected(self.number, word, self.now.get());
        }
    }

    fn hesitate(&self) {
        let cycles = self.machine.dice.borrow_mut().random_range(0..LONGEST_HESITATION);
        self.reach_out(cycles);
    }

    fn forget(&self, at: Address, words: usize) {
        if let Some(range) = self.words(at, words) {
            self.machine.caches.borrow_mut().forget(self.number, range);
        }
    }

    fn fence(&self) {
        self.reach_out(HIT);
        self.machine.caches.borrow_mut().fence(self.number);
    }

    fn drain(&self) {
        self.machine.caches.borrow_mut().drain(self.number);
    }

    fn read_in_place(&self, at: Address, words: usize) {
        if let Some(range) = self.words(at, words) {
            self.machine.caches.borrow_mut().write_back(self.number, range.clone());
            for word in range {
                self.load_shared(word);
            }
        }
    }

    fn clock(&self) -> Duration {
        Duration::from_nanos(self.now.get())
    }

    fn indivisibly(&self, begins: bool) {
        if begins {
            self.reach_out(HIT);
        }
        self.holds.set(if begins { self.holds.get() + 1 } else { self.holds.get() - 1 });
    }

    fn pause(&self, attempt: u32) {
        self.reach_out((16 * (u64::from(attempt) + 1)).min(LONGEST_PAUSE));
    }

    #[inline(always)]
    fn tick(&self) {
        self.spend(INSTRUCTION);
    }
}
