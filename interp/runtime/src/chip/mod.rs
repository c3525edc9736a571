//! Simulated cores. Each is a coroutine that runs the same worker as a real core does, over simulated hardware.

mod coroutine;
mod execution;
mod lines;
mod search;
mod tile;
mod timed;
mod turns;

use std::rc::Rc;

use heddle_semantics::chip::software::{Backing, Word};

pub use coroutine::IS_AVAILABLE;
pub use execution::{Action, Event};
pub use heddle_semantics::chip::software::{Damage, Rule};
pub use heddle_semantics::chip::{Coherence, Counts};
pub use search::{Explorer, Schedule, Witness};
pub use timed::{Report, Simulation, simulate};

use crate::heap::{Address, Extent};
use crate::scheduler::{Runtime, Statistics};
use coroutine::{Coroutine, Yielder};

/// A worker that is suspended at an access to shared memory.
type Suspended<Why> = Coroutine<(), Why, Statistics>;

fn start_core<Why: 'static>(
    runtime: &Rc<Runtime>,
    work: impl FnOnce(&Runtime, &Yielder<(), Why>) -> Statistics + 'static,
) -> Suspended<Why> {
    let runtime = runtime.clone();
    coroutine::start(move |yielder| work(&runtime, yielder))
}

/// The program's shared memory, as what lies behind the simulated caches.
#[derive(Clone, Copy)]
struct Shared(Extent);

impl Shared {
    /// One core shares nothing, so its runtime does not keep to the hardware.
    fn of(runtime: &Runtime) -> Shared {
        let memory = &runtime.program.memory;
        Shared(if memory.cores == 1 { Extent::new(memory.control(), 0) } else { memory.extent() })
    }

    /// `None` for a local address.
    #[inline(always)]
    fn word(self, address: Address) -> Option<Word> {
        self.0.contains(address).then(|| address.words_after(self.0.start()))
    }
}

impl Backing for Shared {
    fn get(&self, word: Word) -> u64 {
        self.0.start().plus(word).read()
    }

    fn set(&mut self, word: Word, value: u64) {
        self.0.start().plus(word).write(value);
    }
}
