//! Memory models, their explorer and a simulated chip, for heddle. Nothing here knows any Haskell.
//!
//! A [`program::Program`] makes requests, a [`step::Stepper`] serves them on a [`machine`], and somebody picks the
//! moves: [`explore`] takes every one, [`sample`] rolls dice, and a [`walk::Walk`] follows a schedule or a person.

mod canonical;
pub mod chip;
pub mod counts;
pub mod explore;
pub mod fault;
pub mod litmus;
pub mod machine;
mod memo;
pub mod model;
mod names;
pub mod program;
pub mod sample;
pub mod schedule;
mod shared;
pub mod state;
pub mod step;
pub mod suggest;
pub mod trace;
pub mod verdict;
pub mod walk;

#[cfg(test)]
mod tests;
