//! A table that a search fills as it goes, and lends to other cores to read.

use std::cell::Cell;
use std::sync::Arc;

/// While it is lent, nobody can add to it. To need an entry that is not there is then a *miss*: the work goes on with a
/// made-up entry, and whoever asked for the work throws it away.
#[derive(Default)]
pub struct Shared<T> {
    table: Arc<T>,
    has_missed: Cell<bool>,
}

impl<T> Shared<T> {
    pub fn new(table: T) -> Self {
        Shared { table: Arc::new(table), has_missed: Cell::new(false) }
    }

    /// The table to add to, or else a miss.
    #[cold]
    pub fn learner(&mut self) -> Option<&mut T> {
        self.miss_if_lent();
        Arc::get_mut(&mut self.table)
    }

    /// For work that never runs beside other cores.
    pub fn own(&mut self) -> &mut T {
        Arc::get_mut(&mut self.table).expect("the table is not lent")
    }

    /// For an entry that is not there now, but may be by the time that the work is used.
    pub fn miss_if_lent(&self) {
        self.has_missed.set(self.has_missed.get() || Arc::strong_count(&self.table) > 1);
    }

    /// Whether there was a miss since the last call.
    pub fn take_miss(&mut self) -> bool {
        self.has_missed.take()
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Shared { table: self.table.clone(), has_missed: Cell::new(false) }
    }
}

impl<T> std::ops::Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.table
    }
}
