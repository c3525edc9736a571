//! One repeatable run on the many-core chip. Each core has a clock, and the one that is furthest behind runs next.

use std::cell::{Cell, RefCell};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use corosensei::CoroutineResult;
use heddle_semantics::chip::{Chip, Coherence, Counts};
use heddle_semantics::incoherent::{Caches, Damage, Rule, Traffic};
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use super::tile::{Core, Interruption, Machine};
use super::{Shared, start_core};
use crate::parallel::Place;
use crate::run::{Ending, Runtime, Statistics};
use crate::value::Value;

#[derive(Clone, Copy, Debug, Default)]
pub struct Simulation {
    pub seed: u64,
    pub coherence: Coherence,
    /// It does damage only under software coherence.
    pub broken: Option<Rule>,
}

#[derive(Clone, Debug)]
pub struct Report {
    pub ending: Result<Ending, Damage>,
    pub statistics: Statistics,
    /// When the program ended.
    pub cycles: u64,
    pub traffic: Traffic,
    pub counts: Counts,
    /// Where the damage was, if there was any.
    pub place: Option<Place>,
}

/// Runs `main` on as many simulated cores as the runtime was made for.
pub fn simulate(runtime: Runtime, main: Value, Simulation { seed, coherence, broken }: Simulation) -> Report {
    let runtime = Rc::new(runtime);
    let (shared, count) = (Shared::of(&runtime), runtime.program.memory.cores);
    let machine = Rc::new(Machine {
        coherence,
        chip: RefCell::new(Chip::new(count, coherence)),
        caches: (coherence == Coherence::Software).then(|| RefCell::new(Caches::new(shared, count, seed, broken))),
        dice: RefCell::new(Pcg64Mcg::seed_from_u64(!seed)),
        horizon: Cell::new(0),
        ended: Cell::new(None),
    });
    let start = |number: usize| {
        let machine = machine.clone();
        start_core(&runtime, move |runtime, yielder| {
            runtime.work(number, Core::new(number, shared, &machine, yielder), main)
        })
    };
    let mut cores: Vec<_> = (0..count).map(start).collect();

    let mut waiting: BinaryHeap<_> = (1..count).map(|number| Reverse((0, number))).collect();
    let (mut statistics, mut damage, mut next) = (Statistics::default(), None, Some(0));
    while let Some(number) = next {
        machine.horizon.set(waiting.peek().map_or(u64::MAX, |&Reverse((time, _))| time));
        next = match cores[number].resume(()) {
            CoroutineResult::Yield(Interruption::Ahead(time)) => {
                waiting.peek_mut().map(|mut first| std::mem::replace(&mut *first, Reverse((time, number))).0.1)
            }
            CoroutineResult::Yield(Interruption::Damaged(found)) => {
                damage = Some(found);
                None
            }
            CoroutineResult::Return(counted) => {
                statistics = statistics.merge(counted);
                waiting.pop().map(|Reverse((_, number))| number)
            }
        };
    }
    drop(cores);
    let ending = runtime.finish();
    let traffic = machine.caches.as_ref().map(|caches| caches.borrow().traffic).unwrap_or_default();
    let (cycles, counts) = (machine.ended.get().unwrap_or(0), machine.chip.borrow().counts());
    let place = damage.map(|damage| Place::of(&runtime.program.memory, damage.word));
    Report { ending: damage.map_or(Ok(ending), Err), statistics, cycles, traffic, counts, place }
}
