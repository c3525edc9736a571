//! Names, kinds, classes and type inference, for heddle.

mod builder;
pub mod core;
mod dependency;
mod derive;
pub mod elaborated;
pub mod known;
pub mod lower;
pub mod names;
pub mod prim;
pub mod resolved;
