//! Running one action after another, on one core and one heap, as the REPL does.

use heddle_compile::bytecode::{Definitions, Name, Prim};

use super::worker::Worker;
use super::{Ending, Options, Runtime, Statistics};
use crate::hardware::RealMemory;
use crate::link::LinkError;
use crate::parallel::Signal;
use crate::system::System;
use crate::view::View;

type OnlyWorker<'r> = Worker<'r, RealMemory>;

self_cell::self_cell! {
    struct Parts {
        owner: Runtime,
        #[covariant]
        dependent: OnlyWorker,
    }
}

/// Top-level values stay evaluated from one action to the next, and forked threads go on during later ones.
///
/// Each call's `definitions` may add to the earlier ones. A name that is linked already keeps its meaning.
pub struct Session(Parts);

impl Session {
    /// It has one core, whatever the options say.
    pub fn new(definitions: &dyn Definitions, options: Options, system: System) -> Result<Session, LinkError> {
        let runtime = Runtime::without_main(definitions, Options { cores: 1, ..options }, system)?;
        Ok(Session(Parts::new(runtime, |runtime| Worker::new(runtime, 0, RealMemory))))
    }

    /// Runs an `IO` action.
    pub fn perform(&mut self, definitions: &dyn Definitions, action: Name) -> Result<Ending, LinkError> {
        self.0.with_dependent_mut(|runtime, worker| {
            let action = runtime.program.link(definitions, action)?;
            Signal::stop(&runtime.program.memory).set(&RealMemory, 0);
            worker.start_main(action);
            worker.work();
            Ok(runtime.finish())
        })
    }

    /// A top-level value, as far as it has been evaluated.
    pub fn view(&mut self, definitions: &dyn Definitions, name: Name) -> Result<View<'_>, LinkError> {
        let value = self.0.borrow_owner().program.link(definitions, name)?;
        Ok(View::new(&self.0.borrow_dependent().reducer.heap, value))
    }

    /// Whether any code that has been linked so far has this primitive in it.
    pub fn uses(&self, prim: Prim) -> bool {
        self.0.borrow_owner().uses(prim)
    }

    pub fn statistics(&self) -> Statistics {
        self.0.borrow_dependent().statistics()
    }
}
