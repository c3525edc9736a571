//! What a search does about unseeded random numbers and clocks.
//!
//! Most of them only decide how long a thread sleeps, or what a log line says. So a search first assumes that of every
//! call that draws one, and the program gets an *unknown* in place of a number. If anything else ever needs an unknown,
//! the program revises its assumptions and the search starts again. That call then chooses among real values.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Chance {
    /// A draw is an obstacle. Repeated runs then fall back on real numbers.
    #[default]
    Refused,
    /// Every draw is a choice among real values, whose first is what an unknown shows as. For replays.
    Chosen,
    /// A draw is unknown until it is found to matter.
    Assumed { output_matters: bool, delays_matter: bool },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Assumptions {
    /// When this changes, all that the program has answered so far is void.
    pub revision: u32,
    /// Whether what the program does may depend on a clock, so that delays must advance it.
    pub tells_time: bool,
}
