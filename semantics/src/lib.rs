//! Memory models, their explorer and a simulated chip, for heddle.

pub mod program;
