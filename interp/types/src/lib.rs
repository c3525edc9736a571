//! Names, kinds, classes and type inference, for heddle.

pub mod core;
pub mod elaborated;
pub mod known;
pub mod names;
pub mod prim;
pub mod resolved;
