//! The figures that the papers report. In each triple: messages, flags, baseline.

/// A row of the home-forwarding paper's Table 6 or 7, for integers.
pub struct Row {
    pub side: usize,
    pub sequential_microseconds: f64,
    pub speed_ups: [f64; 3],
}

pub const FARM: [Row; 3] = [
    Row { side: 32, sequential_microseconds: 52.6, speed_ups: [13.98, 9.31, 7.88] },
    Row { side: 64, sequential_microseconds: 218.0, speed_ups: [31.16, 26.85, 23.15] },
    Row { side: 128, sequential_microseconds: 848.0, speed_ups: [33.21, 29.9, 24.9] },
];

pub const MAP: [Row; 2] = [
    Row { side: 56, sequential_microseconds: 94.1, speed_ups: [19.01, 11.06, 6.72] },
    Row { side: 168, sequential_microseconds: 843.0, speed_ups: [34.79, 31.15, 24.76] },
];

/// Table 5: hops, and cycles. The table swaps the names of the last two, as its text shows.
pub const LATENCIES: [(usize, [f64; 3]); 3] =
    [(1, [42.13, 124.27, 363.55]), (8, [49.63, 150.31, 337.01]), (14, [55.64, 168.33, 331.06])];

/// The atomic-free paper's speed-up is close to linear for so many cores, and then flat.
pub const LINEAR_UP_TO: f64 = 10.0;

/// The range in the dataflow paper's abstract.
pub const DATAFLOW_RANGE: [f64; 2] = [7.0, 22.0];
