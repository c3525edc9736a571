//! A worker's use of the lossy stack.
//!
//! Idle workers pop while another pushes, so the stack loses most where work is scarce. A lost spark is evaluated in
//! sequence by whoever needs it, and one large one spoils a run's speed-up. So a worker remembers its own sparks, and
//! offers those that nobody has started again when it finds the stack empty. That needs nothing atomic either.

use super::green::{Green, Slot};
use super::worker::Worker;
use crate::hardware::Hardware;
use crate::reducer::Thread;
use crate::value::Value;

/// A worker that waits for thunks takes no more sparks than this to fill the time.
const MOST_SPARK_THREADS: usize = 64;
/// It keeps the oldest, which are the largest in a recursion.
const MOST_REMEMBERED: usize = 128;

impl<H: Hardware> Worker<'_, H> {
    pub fn spark(&mut self, term: Value) {
        if !self.reducer.heap.is_unclaimed(term) {
            return;
        }
        if !self.has_company() {
            self.spread();
        }
        self.counted.sparks += 1;
        self.push_spark(term);
        let spark = self.reducer.heap.resolve(term);
        // One that found the stack full is still local.
        if self.offered.len() < MOST_REMEMBERED && self.reducer.heap.is_global(spark) {
            self.offered.push(spark);
        }
    }

    fn push_spark(&mut self, spark: Value) {
        self.counted.spark_pushes += 1;
        self.counted.sparks_seen_lost += u64::from(self.sparks.push(&mut self.reducer.heap, spark));
    }

    /// A spark that threw or was dropped leaves an unclaimed thunk behind, but not one that is marked as a spark.
    pub fn forget_started_sparks(&mut self) {
        let heap = &self.reducer.heap;
        self.offered.retain(|&spark| heap.follow(spark).is_err_and(|thunk| heap.payload(thunk, 0) == Value::SPARKED));
    }

    #[cold]
    pub fn offer_lost_sparks(&mut self) {
        let is_empty = self.sparks.depth(self.hardware()) == 0;
        if is_empty || self.offered.len() == MOST_REMEMBERED {
            // This core's copies may not show that they have been started.
            self.hardware().fence();
            self.forget_started_sparks();
        }
        if is_empty {
            (0..self.offered.len()).for_each(|index| self.push_spark(self.offered[index]));
        }
    }

    #[inline]
    pub fn start_spark(&mut self) -> Option<Slot> {
        if !self.has_company() || self.spark_threads >= MOST_SPARK_THREADS {
            return None;
        }
        let spark = loop {
            let Some(spark) = self.sparks.pop(self.hardware())? else { continue };
            self.counted.sparks_accounted_for += 1;
            if self.reducer.heap.is_unclaimed(spark) {
                break spark;
            }
        };
        self.runtime.exchange.declare_busy(self.core);
        let id = self.new_id(self.core);
        let mut thread = Thread::new(&self.runtime.program, id);
        thread.evaluate(&self.runtime.program, spark);
        self.spark_threads += 1;
        let mut green = Green::new(id, thread, self.core);
        green.is_spark = true;
        Some(self.threads.add(green))
    }

    /// Empties the stack of sparks, and gives those that nobody has started. The other workers must be waiting.
    pub fn drain_sparks(&mut self) -> Vec<Value> {
        let mut sparks = self.sparks.drain(self.hardware());
        let all = sparks.len();
        sparks.retain(|&spark| self.reducer.heap.is_unclaimed(spark));
        self.counted.sparks_accounted_for += (all - sparks.len()) as u64;
        sparks
    }
}
