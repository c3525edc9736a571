//! Names, kinds, classes and type inference, for heddle.

pub mod core;
pub mod prim;
