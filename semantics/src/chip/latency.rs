//! What everything on the chip costs.

use super::Cycles;

/// Each is in cycles, on a chip that is otherwise idle. All waiting comes on top, from the queues.
#[derive(Clone, Copy, Debug)]
pub struct Latencies {
    pub cycles_per_microsecond: u64,
    /// One bytecode instruction, apart from its accesses to the heap.
    pub instruction: Cycles,
    pub first_level: Cycles,
    /// A hit in the second level, and also how long any request keeps that cache busy.
    pub second_level: Cycles,
    /// Getting on to the mesh and off it again.
    pub mesh: Cycles,
    pub hop: Cycles,
    /// What a write to another cache takes beyond a read.
    pub write: Cycles,
    /// The time between two invalidations that leave one home.
    pub invalidation: Cycles,
    /// From a request's turn at a memory controller to its answer.
    pub memory: Cycles,
    /// How long one line keeps a memory controller busy.
    pub memory_transfer: Cycles,
    /// An inter-processor message, apart from its hops.
    pub message: Cycles,
}

/// The parts of the totals that the home-forwarding paper measured on the Tilera TILEPro64.
pub const TILE_PRO_64: Latencies = Latencies {
    cycles_per_microsecond: 866,
    // Not in the paper, whose programs are in C.
    instruction: 2,
    // Table 2: local hits take 2 and 8.
    first_level: 2,
    second_level: 8,
    // Table 2: a read from another cache takes 40 to 70, over 1 to 14 hops.
    mesh: 11,
    hop: 1,
    // Table 4: a write to another cache takes 45 to 73, and up to 332 if all the others have copies.
    write: 5,
    invalidation: 3,
    // Table 2: a read from memory takes 120 on average, and 160 to 204 through a home.
    memory: 78,
    // Not in the paper: 64 bytes at the 6.4 GB/s of DDR2-800.
    memory_transfer: 9,
    // Table 5: 42 over one hop, and 56 over 14.
    message: 41,
};
