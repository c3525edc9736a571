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
    /// The variables that a linear run has finished with.
    free: Vec<Variable>,
    tabled_threads: FxHashMap<(ThreadId, u32), ThreadId>,
    forgotten_threads: u32,
}

impl Names {
    pub fn variable(&mut self, origin: Origin) -> Variable {
        *self.variables.entry(origin).or_insert_with(|| {
            if let Some(variable) = self.free.pop() {
                self.origins[variable.0 as usize / 2] = origin;
                return variable;
            }
            self.origins.push(origin);
            // Odd numbers are the program's globals.
            Variable((self.origins.len() as u32 - 1) * 2)
        })
    }

    /// `None` for a global.
    pub fn origin(&self, variable: Variable) -> Option<&Origin> {
        variable.as_global().is_none().then(|| &self.origins[variable.0 as usize / 2])
    }

    pub fn variables(&self) -> impl Iterator<Item = Variable> {
        self.variables.values().copied()
    }

    /// Lets the numbers of all other variables be used again. Only a linear run may: it never makes anything twice.
    pub fn keep_only(&mut self, is_kept: impl Fn(Variable) -> bool) {
        self.free.extend(self.variables.extract_if(|_, variable| !is_kept(*variable)).map(|(_, variable)| variable));
        self.forgotten_threads += self.tabled_threads.drain().len() as u32;
    }

    pub fn child(&mut self, parent: ThreadId, elder_siblings: u32) -> ThreadId {
        if elder_siblings + 1 < CHILDREN_PER_DIGIT && parent.0 < FIRST_TABLED_THREAD / CHILDREN_PER_DIGIT {
            return ThreadId(parent.0 * CHILDREN_PER_DIGIT + elder_siblings + 1);
        }
        let fresh = ThreadId(FIRST_TABLED_THREAD + self.forgotten_threads + self.tabled_threads.len() as u32);
        *self.tabled_threads.entry((parent, elder_siblings)).or_insert(fresh)
    }
}
