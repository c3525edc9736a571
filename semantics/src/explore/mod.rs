//! The explorer: every outcome and every fault of an interned program on a model.
//!
//! It searches breadth first with a visited set of canonical states, and in each state follows only the moves of a
//! stubborn set ([`stubborn`]). That needs to know what threads may touch later ([`may_access`]), which the search itself
//! finds out. So it goes round until two things hold at once:
//!
//! 1. **Each state's set is stubborn for all that is known.** Then nothing is unknown. For take a schedule whose last
//!    step is the first that no thread has been seen to take. All its other steps are known, so the sets are right
//!    about them, and the reduced search holds a reordering of the schedule, last step included.
//! 2. **Each state leads to one whose moves were all explored** ([`proviso`]). Otherwise a spinning thread, stubborn on
//!    its own, could hide the others for ever.
//!
//! Then whatever a thread can do from a state, it can do in the reduced graph, and each terminal strongly connected
//! component keeps a part of itself. That is all that [`liveness`] needs, but for fair cycles, which ask for a stronger
//! proviso. Each time that the search has doubled, it tries some random runs ([`probe`]) and looks for faults in what it
//! has, so that it has an answer whenever it is stopped.
//!
//! A state is expanded in two parts: a [`draft`], which any core can write ([`stock`]), and its commit to the graph. A
//! large search also stops renaming some variables ([`fixtures`]), and may fuse reads with writes ([`fusion`]).

mod components;
mod covers;
mod describe;
mod draft;
mod findings;
mod fixtures;
mod footprint;
mod fusion;
mod graph;
mod harvest;
mod knots;
mod limits;
mod liveness;
mod may_access;
mod output;
mod packing;
mod probe;
mod proviso;
mod search;
mod stock;
mod stubborn;
mod twins;
mod visited;
mod witness;

use crate::canonical::{Fixtures, Renaming};
use crate::fault::{Fault, FaultKind, Property};
use crate::model::{Delays, MachineKind};
use crate::program::{Chance, Ending, Overrun, SiteInfo};
use crate::state::{Path, State};
use crate::step::Stepper;
use fusion::Fusing;
pub(crate) use search::Lore;
use search::{Goal, Halt, Method, Search};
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
    /// Does from the start what otherwise only a large search does.
    #[cfg(test)]
    Hasty,
    /// Every interleaving, of states that keep their garbage and their names.
    #[cfg(test)]
    Literal,
    /// Wrong on purpose: without the first condition above.
    #[cfg(test)]
    TrustingFirstGuesses,
    /// Wrong on purpose: without the second condition above.
    #[cfg(test)]
    IgnoringCycles,
    /// Wrong on purpose: without the stronger proviso that fair cycles need.
    #[cfg(test)]
    IgnoringFairness,
}

impl Reduction {
    fn reduces(self) -> bool {
        match self {
            #[cfg(test)]
            Reduction::Literal => false,
            other => other != Reduction::None,
        }
    }

    fn is_hasty(self) -> bool {
        match self {
            #[cfg(test)]
            Reduction::Hasty => true,
            _ => false,
        }
    }
}

/// Which faults a search is after.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Faults {
    None,
    /// It stops at the first.
    First,
    /// Once it has one, it goes on for a while.
    Several,
    All,
    /// As `All`, for a search that starts midway: it takes it that on some other schedule all would have gone well.
    Ahead,
}

pub const LONG_SCHEDULE: u32 = 1000;
const FIRST_TRIAL: usize = 2000;
const STATES_TO_STUDY: usize = 8000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    pub reduction: Reduction,
    pub faults: Faults,
    /// Also searches `sc` for data races, whatever the model. The path of a race is one of `sc`.
    pub races: bool,
    /// Stops with [`Limit::EndlessOutput`] as soon as it looks as if the program prints in a loop.
    pub is_wary_of_output: bool,
    /// Without this, each outcome has an empty path.
    pub finds_paths: bool,
    /// Nothing that a search finds depends on this.
    pub cores: usize,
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
            faults: Faults::All,
            races: false,
            is_wary_of_output: false,
            finds_paths: true,
            cores: 1,
            max_states: 10_000_000,
            max_local_states: 500_000,
            max_bytes: 2000 << 20,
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
    /// A loop prints, so no list of outcomes can be whole.
    EndlessOutput,
    /// A fault was found, and the search was not asked for all of them.
    Fault,
    /// Nothing stopped the search, but it tried only a few values of a random number or a clock.
    Sampled,
    /// `main` waits where nothing reaches it while others go on for ever. GHC would tell it so, and it would end well.
    Abandoned,
    /// A loop in an AArch64 or RISC-V test can go round more than this many times.
    Turns(usize),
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
    /// How many different texts had been printed at some point.
    pub outputs: usize,
    pub verification: Verification,
}

/// What a search says about faults.
#[derive(Clone, Debug, Default)]
pub struct Verification {
    /// The most telling first.
    pub faults: Vec<Fault>,
    /// Those that the program was seen to state. A complete search proves each that is not among the faults.
    pub properties: Vec<Property>,
    pub states: usize,
    pub limit: Option<Limit>,
    /// Only a few values of some random number or clock were tried.
    pub is_sampled: bool,
    /// Some schedule ends the program.
    pub can_end: bool,
    /// Some loop prints, so there is no end to the outputs.
    pub prints_for_ever: bool,
    /// The program acquires or releases.
    pub has_ordered_accesses: bool,
    /// Where a thread blocks that nothing reaches while others still run. GHC may tell it so at once, and what would
    /// follow from that is not explored.
    pub may_be_told: Option<SiteInfo>,
}

/// Finds every outcome, and the faults on the way to them.
pub fn explore(stepper: &mut Stepper, options: Options, watcher: Watcher) -> Result<Exploration, Refusal> {
    explore_with(&mut None, stepper, options, watcher)
}

/// As [`explore`], but starts with the lore of an earlier search, and leaves its own if it is complete.
pub(crate) fn explore_with(
    lore: &mut Option<Lore>,
    stepper: &mut Stepper,
    options: Options,
    watcher: Watcher,
) -> Result<Exploration, Refusal> {
    search_from_start(stepper, Goal::Outcomes, options, watcher, lore)
}

/// Looks for faults alone. What the program prints is no part of a state, so a loop that prints is a cycle.
pub fn verify(stepper: &mut Stepper, options: Options, watcher: Watcher) -> Result<Verification, Refusal> {
    let mut search = |stepper: &mut Stepper, races| {
        search_from_start(stepper, Goal::Faults, Options { races, ..options }, watcher, &mut None)
            .map(|found| found.verification)
    };
    if !options.races {
        return search(stepper, false);
    }
    let races = stepper.under(stepper.model().sequential(), |stepper| search(stepper, true))?;
    if stepper.model().machine == MachineKind::Sc {
        return Ok(races);
    }
    let stops = options.faults == Faults::First && races.faults.iter().any(|fault| fault.kind == FaultKind::Race);
    let mut found = if stops { Verification { faults: Vec::new(), ..races.clone() } } else { search(stepper, false)? };
    found.add_races(races);
    Ok(found)
}

impl Verification {
    pub fn add_races(&mut self, on_sc: Verification) {
        self.faults.splice(..0, on_sc.faults.into_iter().filter(|fault| fault.kind == FaultKind::Race));
        self.limit = self.limit.take().or(on_sc.limit);
    }
}

fn search_from_start(
    stepper: &mut Stepper,
    goal: Goal,
    options: Options,
    watcher: Watcher,
    lore: &mut Option<Lore>,
) -> Result<Exploration, Refusal> {
    let delays_matter = stepper.model().delays == Delays::Last;
    stepper.program.treat_chance(Chance::Assumed { output_matters: goal == Goal::Outcomes, delays_matter });
    let mut method = first_method(stepper, goal, options);
    // While the machine still finds out about the program, searches are kept short.
    let mut trial = if stepper.looks_ahead() { FIRST_TRIAL } else { usize::MAX };
    loop {
        if stepper.looks_ahead() {
            stepper.knowledge.own().settle();
        }
        let (start, max_states) = (stepper.start(), options.max_states.min(trial));
        let mut search = Search::new(stepper, start, goal, method, Options { max_states, ..options }, lore.take());
        let halt = search.run(watcher).break_value();
        let has_news = search.stepper.knowledge.has_news();
        match halt {
            Some(Halt::Revised) => {}
            Some(Halt::Limit(Limit::States(_))) if max_states < options.max_states => {
                trial = if has_news { trial.saturating_mul(4) } else { usize::MAX };
            }
            None | Some(Halt::Limit(Limit::Fault)) if has_news => {}
            Some(Halt::Shapeless) => method = Method::SHAPELESS,
            Some(Halt::Fusing(fusing)) => method = Method { fusing, fixtures: search.canonical.fixtures(), ..method },
            Some(Halt::Refused(refusal)) => return Err(refusal),
            Some(Halt::Limit(limit)) => return Ok(search.harvest(Some(limit))),
            None => {
                let found = search.harvest(None);
                *lore = Some(search.into_lore());
                return Ok(found);
            }
        }
    }
}

/// Before a run or a walk, lets a machine that runs ahead find out what the program's reads can return.
pub fn study(stepper: &mut Stepper) {
    if stepper.looks_ahead() && !stepper.knowledge.is_in_use() {
        let options = Options { faults: Faults::None, max_states: STATES_TO_STUDY, ..Options::default() };
        _ = search_from_start(stepper, Goal::Faults, options, &mut |_| ControlFlow::Continue(()), &mut None);
        stepper.knowledge.own().settle();
        stepper.program.treat_chance(Chance::Chosen);
    }
}

fn first_method(stepper: &Stepper, goal: Goal, options: Options) -> Method {
    let renaming = match (stepper.program().numbers_threads(), goal) {
        #[cfg(test)]
        _ if options.reduction == Reduction::Literal => Renaming::Nothing,
        (true, Goal::Outcomes) => Renaming::Variables,
        (true, Goal::Faults) => Renaming::Threads,
        _ if options.reduction == Reduction::None => Renaming::Threads,
        _ => Renaming::Symmetry,
    };
    Method { renaming, fixtures: Fixtures::NONE, fusing: Fusing::Untried }
}

/// A search of what can follow a state, with the program's assumptions as they are.
fn search_from<T>(
    stepper: &mut Stepper,
    (start, goal, options): (State, Goal, Options),
    conclude: impl FnOnce(Search, Option<Limit>) -> T,
) -> Option<T> {
    let mut method = Method { fusing: Fusing::Off, ..first_method(stepper, goal, options) };
    loop {
        let mut search = Search::new(stepper, start.clone(), goal, method, options, None);
        match search.run(&mut |_| ControlFlow::Continue(())).break_value() {
            Some(Halt::Shapeless) => method = Method::SHAPELESS,
            Some(Halt::Revised | Halt::Refused(_) | Halt::Fusing(_)) => return None,
            Some(Halt::Limit(limit)) => return Some(conclude(search, Some(limit))),
            None => return Some(conclude(search, None)),
        }
    }
}

/// The outcomes that can follow a state, unless the program is refused. Outputs and paths start there.
pub fn explore_from(stepper: &mut Stepper, start: State, options: Options) -> Option<Exploration> {
    let options = Options { faults: Faults::None, ..options };
    search_from(stepper, (start, Goal::Outcomes, options), |mut search, limit| search.harvest(limit))
}

/// Whether a small search shows that no fault of this kind, which is not one of safety, lies ahead of a state.
pub(crate) fn rules_out(stepper: &mut Stepper, start: State, kind: FaultKind) -> bool {
    let options = Options { faults: Faults::Ahead, max_states: 20_000, ..Options::default() };
    let is_clear = |search: Search, limit: Option<Limit>| {
        let is_like = |other| other == kind || other != FaultKind::Starvation && kind != FaultKind::Starvation;
        limit.is_none() && !search.findings.kinds().any(|other| !other.is_safety() && is_like(other))
    };
    search_from(stepper, (start, Goal::Faults, options), is_clear).unwrap_or(false)
}
