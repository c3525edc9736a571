//! What the caches of the `relaxed` machine hold during a trace.
//!
//! The machine puts off choosing a stale copy until a read wants one. A drawing needs the copy to exist beforehand, so
//! it is made at the last moment that memory has the value, and dropped after its last use. The machine's rules allow both.

use super::{Action, Place, Trace};
use crate::program::Location;
use serde::Serialize;

#[derive(Clone, Serialize)]
pub struct CachedCopy {
    pub thread: usize,
    #[serde(skip)]
    pub key: Location,
    pub location: String,
    pub value: String,
    /// The step that overwrites the value in memory.
    #[serde(skip)]
    pub made_before: usize,
    #[serde(skip)]
    pub last_read: usize,
}

impl CachedCopy {
    pub fn is_held_at(&self, step: usize) -> bool {
        (self.made_before..=self.last_read).contains(&step)
    }
}

pub fn copies(trace: &Trace) -> Vec<CachedCopy> {
    let mut copies: Vec<CachedCopy> = Vec::new();
    for (number, step) in trace.steps.iter().enumerate() {
        let (Action::Read(read), Some(thread)) = (&step.action, step.thread) else { continue };
        if read.source != Place::Cache {
            continue;
        }
        let stores = (0..number).filter_map(|earlier| {
            let step = &trace.steps[earlier];
            let stores_here = step.stored.iter().any(|cell| cell.key == read.key);
            match &step.action {
                Action::Create { .. } => None,
                Action::Drain { write, .. } => stores_here.then_some((earlier, write.step)),
                _ => stores_here.then_some((earlier, earlier)),
            }
        });
        let stores = Vec::from_iter(stores);
        let source = stores.iter().position(|&(_, write)| Some(write) == read.reads_from);
        let Some(&(made_before, _)) = stores.get(source.map_or(0, |source| source + 1)) else { continue };
        let (location, value) = (read.location.clone(), read.value.clone());
        let is_same =
            |copy: &&mut CachedCopy| copy.thread == thread && copy.key == read.key && copy.made_before == made_before;
        match copies.iter_mut().find(is_same) {
            Some(copy) => copy.last_read = number,
            None => copies.push(CachedCopy { thread, key: read.key, location, value, made_before, last_read: number }),
        }
    }
    copies
}
