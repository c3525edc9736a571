//! Names for threads and variables that depend on who made them, never on the order in which threads ran.
//! Two schedules that do the same things therefore reach equal states.

use crate::program::{Site, ThreadId, Value, Variable, VariableKind};
use rustc_hash::FxHashMap;

/// How a variable came to be, which is also its identity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Origin {
    pub creator: ThreadId,
    /// How many variables the creator had made before.
    pub ordinal: u32,
    pub kind: VariableKind,
    /// As part of the name, the first value takes no room in a state.
    pub initial: Option<Value>,
    pub site: Option<Site>,
}

/// Thread 2's third child is thread 203, as long as such numbers fit.
const CHILDREN_PER_DIGIT: u32 = 100;
const FIRST_TABLED_THREAD: u32 = 1 << 30;

#[derive(Default)]
pub struct Names {
    origins: Vec<Origin>,
    variables: FxHashMap<Origin, Variable>,
    tabled_threads: FxHashMap<(ThreadId, u32), ThreadId>,
}

impl Names {
    pub fn variable(&mut self, origin: Origin) -> Variable {
        *self.variables.entry(origin).or_insert_with(|| {
            self.origins.push(origin);
            // Odd numbers are the program's globals.
            Variable((self.origins.len() as u32 - 1) * 2)
        })
    }

    /// `None` for a global.
    pub fn origin(&self, variable: Variable) -> Option<&Origin> {
        variable.as_global().is_none().then(|| &self.origins[variable.0 as usize / 2])
    }

    pub fn initial_values(&self) -> impl Iterator<Item = Value> {
        self.origins.iter().filter_map(|origin| origin.initial)
    }

    pub fn child(&mut self, parent: ThreadId, elder_siblings: u32) -> ThreadId {
        if elder_siblings + 1 < CHILDREN_PER_DIGIT && parent.0 < FIRST_TABLED_THREAD / CHILDREN_PER_DIGIT {
            return ThreadId(parent.0 * CHILDREN_PER_DIGIT + elder_siblings + 1);
        }
        let fresh = ThreadId(FIRST_TABLED_THREAD + self.tabled_threads.len() as u32);
        *self.tabled_threads.entry((parent, elder_siblings)).or_insert(fresh)
    }
}
