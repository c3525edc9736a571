//! What a run counts.

use std::time::Duration;

/// Where the workers' time went, summed over all of them: the states of the atomic-free paper's Figure 4.
#[derive(Clone, Copy, Debug, Default)]
pub struct Times {
    pub running: Duration,
    /// Of a running thread on a simulated core, waiting for other caches and for memory. It is not part of `running`.
    pub memory: Duration,
    pub local_collection: Duration,
    pub global_collection: Duration,
    /// With nothing to do but wait for a thunk that another worker is evaluating.
    pub black_hole: Duration,
    pub idle: Duration,
}

impl Times {
    pub fn total(self) -> Duration {
        self.running + self.memory + self.local_collection + self.global_collection + self.black_hole + self.idle
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Statistics {
    pub io_writes: u64,
    pub st_writes: u64,
    pub stm_writes: u64,
    /// Those that the policy inserted.
    pub fences: u64,
    pub allocated_bytes: u64,
    pub max_live_bytes: u64,
    /// Of the terms that were made global.
    pub promoted_bytes: u64,
    pub local_collections: u64,
    pub global_collections: u64,
    pub sparks: u64,
    /// Some sparks are offered more than once.
    pub spark_pushes: u64,
    /// Those that came off the spark stack again, or were on it at the end.
    pub sparks_accounted_for: u64,
    /// Those that a push found no room for, or overwrote.
    pub sparks_seen_lost: u64,
    pub duplicate_reductions: u64,
    /// The most of Rust's stack that threaded code was seen to hold, or 0 if none ran for long.
    pub handler_stack_bytes: usize,
    /// How often bytecode handed over to machine code.
    pub native_entries: u64,
    pub times: Times,
}

impl Statistics {
    /// The pushes that found the stack full, or that a race dropped. Either count can miss some: a spark that is
    /// popped twice hides one that never was, and two racing pushes both find their slot empty.
    pub fn sparks_lost(&self) -> u64 {
        self.spark_pushes.saturating_sub(self.sparks_accounted_for).max(self.sparks_seen_lost)
    }

    /// The share of all that was allocated which became global.
    pub fn global_fraction(&self) -> f64 {
        self.promoted_bytes as f64 / self.allocated_bytes.max(1) as f64
    }

    pub fn merge(self, other: Statistics) -> Statistics {
        Statistics {
            io_writes: self.io_writes + other.io_writes,
            st_writes: self.st_writes + other.st_writes,
            stm_writes: self.stm_writes + other.stm_writes,
            fences: self.fences + other.fences,
            allocated_bytes: self.allocated_bytes + other.allocated_bytes,
            max_live_bytes: self.max_live_bytes + other.max_live_bytes,
            promoted_bytes: self.promoted_bytes + other.promoted_bytes,
            local_collections: self.local_collections + other.local_collections,
            global_collections: self.global_collections.max(other.global_collections),
            sparks: self.sparks + other.sparks,
            spark_pushes: self.spark_pushes + other.spark_pushes,
            sparks_accounted_for: self.sparks_accounted_for + other.sparks_accounted_for,
            sparks_seen_lost: self.sparks_seen_lost + other.sparks_seen_lost,
            duplicate_reductions: self.duplicate_reductions + other.duplicate_reductions,
            handler_stack_bytes: self.handler_stack_bytes.max(other.handler_stack_bytes),
            native_entries: self.native_entries + other.native_entries,
            times: Times {
                running: self.times.running + other.times.running,
                memory: self.times.memory + other.times.memory,
                local_collection: self.times.local_collection + other.times.local_collection,
                global_collection: self.times.global_collection + other.times.global_collection,
                black_hole: self.times.black_hole + other.times.black_hole,
                idle: self.times.idle + other.times.idle,
            },
        }
    }
}
