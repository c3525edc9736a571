//! The explorer: every outcome of an interned program on a model.
//!
//! It searches breadth first with a visited set, and in each state follows only the moves of a stubborn set
//! ([`stubborn`]). That needs to know what threads may touch later ([`futures`]), which the search itself finds out. So
//! it goes round until two things hold at once:
//!
//! 1. **Each state's set is stubborn for all that is known.** Then nothing is unknown. For take a schedule whose last
//!    step is the first that no thread has been seen to take. All its other steps are known, so the sets are right
//!    about them, and the reduced search holds a reordering of the schedule, last step included.
//! 2. **Each state leads to one whose moves were all explored.** Otherwise a spinning thread, stubborn on its own,
//!    could hide the others for ever.
//!
//! What is left as a trap, with no way to end or print, is a livelock.

mod footprint;
mod futures;
mod graph;
mod harvest;
mod output;
mod search;
mod stubborn;
mod visited;

use crate::program::{Ending, Overrun, SiteInfo};
use crate::state::{Path, State};
use crate::step::Stepper;
use std::ops::ControlFlow;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Outcome {
    pub stdout: String,
    pub ending: Ending,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reduction {
    /// Every interleaving.
    None,
    Stubborn,
    /// Wrong on purpose: without the first condition above.
    #[cfg(test)]
    TrustingFirstGuesses,
    /// Wrong on purpose: without the second condition above.
    #[cfg(test)]
    IgnoringCycles,
}

pub const LONG_SCHEDULE: u32 = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    pub reduction: Reduction,
    pub max_states: usize,
    /// Distinct states of single threads. Each costs a run of the program's code and a copy of its stack.
    pub max_local_states: usize,
    /// The tables of the explorer and of the interned program.
    pub max_bytes: usize,
    /// The states that lie more than [`LONG_SCHEDULE`] moves from the start. A search with no end soon has no others.
    pub max_distant_bytes: usize,
    /// The schedules and output of all the outcomes together, in moves and bytes.
    pub max_report_size: usize,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            reduction: Reduction::Stubborn,
            max_states: 10_000_000,
            max_local_states: 500_000,
            max_bytes: 1 << 30,
            max_distant_bytes: 128 << 20,
            max_report_size: 20_000_000,
        }
    }
}

/// Why a search is incomplete.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Limit {
    States(usize),
    LocalStates(usize),
    Bytes(usize),
    DistantBytes(usize),
    Outcomes(usize),
    /// The watcher asked to stop.
    Cancelled,
    /// A thread's pure code did not reach its next request.
    Pure(Overrun, Option<SiteInfo>),
    /// On the chip, a schedule ran for more than this many instructions.
    Instructions(u64),
    /// On the chip, damage was found, and then only a shorter schedule for it was looked for.
    Damage,
}

/// The program does something that cannot be modelled soundly.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    pub what: String,
    pub site: Option<SiteInfo>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    pub states: usize,
    pub outcomes: usize,
    /// This is the search of `sc` that judges what another search has found.
    pub is_judging: bool,
}

/// Called often during a search, which it may stop.
pub type Watcher<'a> = &'a mut dyn FnMut(Progress) -> ControlFlow<()>;

#[derive(Clone, Debug)]
pub struct Exploration {
    /// Sorted, each with a shortest path among those explored.
    pub outcomes: Vec<(Outcome, Path)>,
    /// Paths whose last move is the death of a forked thread, one for each way to die, up to a handful.
    pub deaths: Vec<Path>,
    pub states: usize,
    pub limit: Option<Limit>,
    /// No write was ever buffered and no stale value kept, so every path is one of `sc` too.
    pub stayed_sequential: bool,
}

pub fn explore(stepper: &mut Stepper, options: Options, watcher: Watcher) -> Result<Exploration, Refusal> {
    let start = stepper.start();
    explore_from(stepper, start, options, watcher)
}

/// Explores what can follow a state. Outputs and paths start there.
pub fn explore_from(
    stepper: &mut Stepper,
    start: State,
    options: Options,
    watcher: Watcher,
) -> Result<Exploration, Refusal> {
    let mut search = search::Search::new(stepper, start, options);
    let limit = search.run(watcher).break_value();
    search.harvest(limit)
}
