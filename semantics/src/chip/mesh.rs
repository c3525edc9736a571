//! Where things lie on the chip: eight rows of eight tiles, with four memory controllers at the edges.

use super::{Cycles, LATENCY};

const COLUMNS: usize = 8;

/// The tiles at which the memory controllers join the mesh.
pub const CONTROLLER_TILES: [usize; 4] = [2, 5, 58, 61];

/// A packet goes along its row, and then along its column.
pub fn hops(from: usize, to: usize) -> u64 {
    ((from % COLUMNS).abs_diff(to % COLUMNS) + (from / COLUMNS).abs_diff(to / COLUMNS)) as u64
}

pub fn crossing(from: usize, to: usize) -> Cycles {
    LATENCY.mesh + LATENCY.hop * hops(from, to)
}

/// Between two caches, which may be the same one.
pub fn travel(from: usize, to: usize) -> Cycles {
    if from == to { 0 } else { crossing(from, to) }
}
