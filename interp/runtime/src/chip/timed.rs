//! One repeatable run on the many-core chip.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use heddle_semantics::chip::software::{Caches, Damage, Rule, Traffic};
use heddle_semantics::chip::{Chip, Coherence, Counts};
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use super::lines::Lines;
use super::tile::{Core, Interruption, Machine};
use super::turns::Turns;
use super::{Shared, start_core};
use crate::chip::coroutine::CoroutineResult;
use crate::parallel::{MAX_CORES, Place};
use crate::scheduler::{Ending, Runtime, Statistics};

#[derive(Clone, Copy, Debug, Default)]
pub struct Simulation {
    pub seed: u64,
    pub coherence: Coherence,
    /// It does damage only under software coherence.
    pub broken: Option<Rule>,
    /// Whether a word takes 4 bytes of a cache line, not 8. The caches must be coherent.
    pub has_narrow_words: bool,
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

/// Runs a program on as many simulated cores as the runtime was made for.
pub fn simulate(runtime: Runtime, simulation: Simulation) -> Report {
    let Simulation { seed, coherence, broken, has_narrow_words } = simulation;
    let runtime = Rc::new(runtime);
    let (shared, count) = (Shared::of(&runtime), runtime.program.memory.cores);
    let machine = Rc::new(Machine {
        coherence,
        // The caches of cores that run nothing are homes too.
        chip: RefCell::new(Chip::new(MAX_CORES, coherence)),
        lines: Lines::new(has_narrow_words),
        caches: (coherence == Coherence::Software).then(|| RefCell::new(Caches::new(shared, count, seed, broken))),
        dice: RefCell::new(Pcg64Mcg::seed_from_u64(!seed)),
        turns: Turns::new(count),
        ended: Cell::new(None),
    });
    let start = |number: usize| {
        let machine = machine.clone();
        start_core(&runtime, move |runtime, yielder| {
            runtime.work(number, Core::new(number, runtime, &machine, yielder))
        })
    };
    let mut cores: Vec<_> = (0..count).map(start).collect();

    let (mut statistics, mut damage, mut next) = (Statistics::default(), None, machine.turns.next());
    while let Some(number) = next {
        next = match cores[number].resume(()) {
            CoroutineResult::Yield(Interruption::Ahead(time)) => machine.turns.exchange(number, time),
            CoroutineResult::Yield(Interruption::Damaged(found)) => {
                damage = Some(found);
                None
            }
            CoroutineResult::Return(counted) => {
                statistics = statistics.merge(counted);
                machine.turns.next()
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
