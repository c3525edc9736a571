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

    /// The stack of `main` has a limit of its own, and a spark that runs away is dropped.
    #[cold]
    pub fn weigh(&mut self, slot: Slot) {
        let green = &self.threads[slot];
        self.threads.weigh(slot, green.id != self.main && !green.is_spark);
        if self.have_threads_grown() {
            self.unattended_turns = 0;
        }
    }

    #[inline]
    fn have_threads_grown(&mut self) -> bool {
        self.least_thread_bytes = self.least_thread_bytes.min(self.threads.bytes);
        (self.threads.bytes - self.least_thread_bytes) * WEIGHINGS * self.cores > self.runtime.options.limits.heap
    }

    /// Threads need no terms, so a growing number of them would cause no collection by itself.
    #[inline]
    pub fn limit_threads(&mut self) {
        if self.have_threads_grown() {
            self.least_thread_bytes = self.threads.bytes;
            self.lookout.is_wanted = true;
            if let Err(fault) = self.collect_locally(Collection::Major) {
                self.throw_at_main(fault);
            }
        }
    }

    pub fn collect_locally(&mut self, collection: Collection) -> Result<(), Fault> {
        let (before, is_alone) = (self.clock(), !self.has_company());
        let Worker { reducer, threads, runtime, core, .. } = self;
        let limit = runtime.options.limits.heap;
        let room = limit.checked_sub(runtime.exchange.total_thread_bytes(*core, threads.bytes));
        reducer.heap.limits.heap = room.unwrap_or(0);
        let mut deaths = Deaths::default();
        let collected = reducer.heap.collect_as(collection, |tracer| {
            threads.trace(tracer);
            // A worker that is alone promotes nothing, so mail holds local terms.
            if is_alone {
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
        self.meet_at_barrier(false);
    }

    /// Stops with all the others, to collect the global heap unless the first worker has the run gathered instead.
    pub fn meet_at_barrier(&mut self, wants_gathering: bool) {
        let (before, exchange) = (self.clock(), &self.runtime.exchange);
        let collecting = self.counted.times.local_collection;
        if H::IS_REAL {
            exchange.rouse_all();
        }
        let mut is_gathering = false;
        let met = self.barrier.await_turn(self.hardware()).ok().and_then(|()| {
            if wants_gathering && self.can_gather() {
                exchange.set_gathered(true);
            }
            is_gathering = exchange.is_gathered();
            if is_gathering { self.gather() } else { self.collect_globally() }
        });
        self.is_over |= met.is_none();
        self.counted.times.local_collection = collecting;
        self.counted.times.global_collection += self.clock() - before;
        if is_gathering && self.core != 0 {
            self.park();
        }
    }

    /// Workers take turns, each moving the global terms that it reaches. `None` if the program ended meanwhile.
    fn collect_globally(&mut self) -> Option<()> {
        let mut unstarted = if self.core == 0 { self.drain_sparks() } else { Vec::new() };
        self.forget_started_sparks();
        let Worker { reducer, threads, runtime, core, sparks, offered, .. } = self;
        let mut deaths = Deaths::default();
        let collected = reducer.heap.collect_as(Collection::Global, |tracer| {
            threads.trace(tracer);
            runtime.exchange.for_each_value_in_mail(*core, |value| tracer.value(value));
            unstarted.iter_mut().chain(offered).for_each(|spark| tracer.value(spark));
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
