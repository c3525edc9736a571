//! Names for threads and variables that depend on who made them, never on the order in which threads ran.
//! Two schedules that do the same things therefore reach equal states.

use crate::program::{Site, ThreadId, Value, Variable, VariableKind};
use crate::shared::Shared;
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

impl Shared<Names> {
    pub fn variable(&mut self, origin: Origin) -> Variable {
        let known = self.variables.get(&origin).copied();
        known.unwrap_or_else(|| self.learner().map_or(Variable::global(0), |names| names.add_variable(origin)))
    }

    pub fn child(&mut self, parent: ThreadId, elder_siblings: u32) -> ThreadId {
        if elder_siblings + 1 < CHILDREN_PER_DIGIT && parent.0 < FIRST_TABLED_THREAD / CHILDREN_PER_DIGIT {
            return ThreadId(parent.0 * CHILDREN_PER_DIGIT + elder_siblings + 1);
        }
        self.tabled_threads.get(&(parent, elder_siblings)).copied().unwrap_or_else(|| {
            let fresh = ThreadId(FIRST_TABLED_THREAD + self.forgotten_threads + self.tabled_threads.len() as u32);
            if let Some(names) = self.learner() {
                names.tabled_threads.insert((parent, elder_siblings), fresh);
            }
            fresh
        })
    }
}

impl Names {
    fn add_variable(&mut self, origin: Origin) -> Variable {
        // Odd numbers are the program's globals.
        let variable = self.free.pop().unwrap_or(Variable(self.origins.len() as u32 * 2));
        match self.origins.get_mut(variable.0 as usize / 2) {
            Some(former) => *former = origin,
            None => self.origins.push(origin),
        }
        self.variables.insert(origin, variable);
        variable
    }

    /// `None` for a global.
    #[inline]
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
}
