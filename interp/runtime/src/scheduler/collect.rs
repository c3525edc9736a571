//! When a worker collects, and what it shows the collector.

use super::exchange::lock;
use super::green::Slot;
use super::worker::Worker;
use crate::hardware::Hardware;
use crate::heap::{Collection, Deaths};
use crate::terms::Fault;

/// How many times the heap is measured while threads grow to its limit.
const WEIGHINGS: usize = 16;

impl<H: Hardware> Worker<'_, H> {
    /// Collects the local heap on behalf of the running thread, and says whether that thread still exists.
    pub fn collect_for(&mut self, slot: Slot) -> bool {
        let due = self.reducer.heap.due_collection();
        let Err(fault) = self.collect_locally(due) else { return true };
        if self.threads[slot].is_spark {
            // A spark that runs away changes nothing, unless somebody needs it and so runs away too.
            self.retire(slot);
            return false;
        }
        if self.core != 0 || self.threads[slot].id != self.main {
            self.throw_at_main(fault);
        }
        self.reducer.raise(&mut self.threads[slot].thread, self.runtime.program.exception(fault));
        true
    }

    /// Threads need no terms, so a growing number of them would cause no collection by itself.
    #[inline]
    pub fn limit_threads(&mut self) {
        let bytes = self.threads.bytes;
        self.least_thread_bytes = self.least_thread_bytes.min(bytes);
        if (bytes - self.least_thread_bytes) * WEIGHINGS * self.cores > self.runtime.options.limits.heap {
            self.least_thread_bytes = bytes;
            self.lookout.is_wanted = true;
            if let Err(fault) = self.collect_locally(Collection::Major) {
                self.throw_at_main(fault);
            }
        }
    }

    pub fn collect_locally(&mut self, collection: Collection) -> Result<(), Fault> {
        let before = self.clock();
        let Worker { reducer, threads, runtime, core, .. } = self;
        let limit = runtime.options.limits.heap;
        let room = limit.checked_sub(runtime.exchange.total_thread_bytes(*core, threads.bytes));
        reducer.heap.limits.heap = room.unwrap_or(0);
        let mut deaths = Deaths::default();
        let collected = reducer.heap.collect_as(collection, |tracer| {
            threads.trace(tracer);
            // With one core nothing is promoted, so mail holds local terms.
            if runtime.options.cores == 1 {
                runtime.exchange.for_each_value_in_mail(*core, |value| tracer.value(value));
                deaths = lock(&runtime.weak_table).trace(tracer, |thread| threads.find(thread).is_some());
            }
        });
        reducer.heap.limits.heap = limit;
        self.attend_to(deaths);
        self.counted.times.local_collection += self.clock() - before;
        if room.is_none() && collection != Collection::Minor { Err(Fault::HeapOverflow) } else { collected }
    }

    /// Joins a global collection, if this worker or any other wants one.
    #[inline]
    pub fn collect_globally_if_due(&mut self) {
        if self.reducer.heap.wants_global_collection() {
            self.barrier.request(self.hardware());
        } else if !self.barrier.is_requested(self.hardware()) {
            return;
        }
        let before = self.clock();
        self.is_over |= self.collect_globally().is_none();
        self.counted.times.global_collection += self.clock() - before;
    }

    /// Workers take turns, each moving the global terms that it reaches. `None` if the program ended meanwhile.
    fn collect_globally(&mut self) -> Option<()> {
        self.barrier.await_turn(self.hardware()).ok()?;
        let Worker { reducer, threads, runtime, core, sparks, counted, .. } = self;
        let mut unstarted = if *core == 0 { sparks.drain(&reducer.heap.hardware) } else { Vec::new() };
        counted.sparks_accounted_for += unstarted.len() as u64;
        unstarted.retain(|&spark| reducer.heap.is_unclaimed(spark));
        counted.sparks_accounted_for -= unstarted.len() as u64;
        let mut deaths = Deaths::default();
        let collected = reducer.heap.collect_as(Collection::Global, |tracer| {
            threads.trace(tracer);
            runtime.exchange.for_each_value_in_mail(*core, |value| tracer.value(value));
            unstarted.iter_mut().for_each(|spark| tracer.value(spark));
            if *core + 1 == runtime.options.cores {
                let is_running = |thread| lock(&runtime.exchange.unfinished).contains_key(&thread);
                // A simulated core may not be suspended while it holds a lock.
                let mut table = std::mem::take(&mut *lock(&runtime.weak_table));
                deaths = table.trace(tracer, is_running);
                *lock(&runtime.weak_table) = table;
            }
        });
        if *core == 0 {
            sparks.refill(&reducer.heap.hardware, &unstarted);
        }
        self.attend_to(deaths);
        self.take_part_in_census(&unstarted);
        self.barrier.await_others(&self.reducer.heap.hardware).ok()?;
        self.reducer.heap.release_abandoned();
        if let Err(fault) = collected {
            self.throw_at_main(fault);
        }
        Some(())
    }
}
