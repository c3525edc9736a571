//! Which simulated core runs next: each has a clock, and the one that is furthest behind does.

use std::cell::{Cell, RefCell};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use heddle_semantics::chip::Cycles;

pub struct Turns {
    /// The clock and the number of each core that is not running.
    waiting: RefCell<BinaryHeap<Reverse<(Cycles, usize)>>>,
    start: Cell<Cycles>,
    horizon: Cell<Cycles>,
    /// A bit for each core whose clock is ahead only because it is pausing.
    paused: Cell<u64>,
}

impl Turns {
    pub fn new(cores: usize) -> Turns {
        let waiting = RefCell::new((0..cores).map(|core| Reverse((0, core))).collect());
        Turns { waiting, start: Cell::new(0), horizon: Cell::new(0), paused: Cell::new(0) }
    }

    /// The time at which the running core was resumed.
    pub fn start(&self) -> Cycles {
        self.start.get()
    }

    /// The clock of the core that is to run after this one.
    #[inline(always)]
    pub fn horizon(&self) -> Cycles {
        self.horizon.get()
    }

    pub fn next(&self) -> Option<usize> {
        let first = self.waiting.borrow_mut().pop()?;
        Some(self.begin(first))
    }

    /// As [`Turns::next`], in place of a core that has passed the horizon.
    pub fn exchange(&self, core: usize, time: Cycles) -> Option<usize> {
        let first = std::mem::replace(&mut *self.waiting.borrow_mut().peek_mut()?, Reverse((time, core)));
        Some(self.begin(first))
    }

    fn begin(&self, Reverse((time, core)): Reverse<(Cycles, usize)>) -> usize {
        self.start.set(time);
        self.horizon.set(self.waiting.borrow().peek().map_or(Cycles::MAX, |&Reverse((time, _))| time));
        core
    }

    pub fn set_paused(&self, core: usize, is_paused: bool) {
        self.paused.set(self.paused.get() & !(1 << core) | u64::from(is_paused) << core);
    }

    /// Ends the pauses of the chosen cores at this time, unless they end sooner.
    pub fn rouse(&self, time: Cycles, is_chosen: impl Fn(usize) -> bool) {
        let is_roused = |&Reverse((end, core)): &Reverse<(Cycles, usize)>| {
            end > time && self.paused.get() >> core & 1 == 1 && is_chosen(core)
        };
        let mut waiting = self.waiting.borrow_mut();
        if waiting.iter().any(is_roused) {
            let earlier =
                |turn: Reverse<(Cycles, usize)>| if is_roused(&turn) { Reverse((time, turn.0.1)) } else { turn };
            *waiting = waiting.drain().map(earlier).collect();
            self.horizon.set(self.horizon.get().min(time));
        }
    }
}
