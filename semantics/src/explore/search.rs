//! The search loop.

use super::findings::Findings;
use super::graph::{Expansion, Graph, Vertex};
use super::may_access::MayAccess;
use super::output::{Output, Outputs};
use super::probe::Prober;
use super::proviso::Proviso;
use super::stubborn::Cast;
use super::successor::Successor;
use super::visited::{StateId, Unpacked, Visited};
use super::{Faults, LONG_SCHEDULE, Limit, Options, Progress, Reduction, Refusal, Watcher};
use crate::canonical::{Canonical, Renaming};
use crate::state::{Move, State, Thread};
use crate::step::Stepper;
use std::collections::VecDeque;
use std::ops::ControlFlow::{self, Break, Continue};

/// What a state costs besides its packed form: its vertex, its edges and its place in the hash table.
const TABLE_BYTES_PER_STATE: usize = 64;
/// How many states go by between looks at the limits.
const WATCH_INTERVAL: usize = 64;
/// The search first takes stock at this size, and again whenever it has doubled.
const FIRST_STOCKTAKING: usize = 1 << 10;
/// An endless thread that is stubborn on its own never closes a cycle. So that the others get their turn, and an
/// incomplete search finds something, sets are built round each actor in turn for a part of every long stretch.
const LONG_STRETCH: u32 = 512;
const TURN: u32 = 128;
/// How many more states are looked at for a nearer fault than a probe's, and for faults after the first.
const STATES_TO_SHORTEN: usize = 20_000;
const STATES_FOR_SEVERAL: usize = 100_000;
/// So many prints on one schedule suggest a loop.
const LONG_OUTPUT: u32 = 64;
/// What an unfinished output counts for in the size of a report.
const REPORT_SIZE_PER_OUTPUT: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// What has been printed is part of a state.
    Outcomes,
    Faults,
}

pub enum Halt {
    Limit(Limit),
    Refused(Refusal),
    /// The program has revised its assumptions, so the search must start again.
    Revised,
    /// The program gives no shapes, so the search must start again without renaming.
    Shapeless,
}

/// Which moves of a state to explore.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choice {
    /// A small stubborn set, for a state that lies so many moves from the start.
    First(u32),
    /// Those explored before, and whatever it now takes to make them stubborn.
    Repaired,
    All,
}

pub struct Search<'s, 'p> {
    pub stepper: &'s mut Stepper<'p>,
    pub start: State,
    pub goal: Goal,
    pub options: Options,
    pub canonical: Canonical,
    pub may_access: MayAccess,
    pub visited: Visited,
    pub graph: Graph,
    pub outputs: Outputs,
    pub findings: Findings,
    pub prober: Prober,
    pub proviso: Proviso,
    /// A cycle needs a move that leads no further from the start.
    pub may_have_cycles: bool,
    /// Whether every cycle must have a fully expanded state.
    pub keeps_fair_cycles: bool,
    /// Whether every state has been expanded, so that the may-access sets are whole.
    pub is_finished: bool,
    /// The state being expanded, and its threads by position.
    pub current: Unpacked,
    pub order: Vec<Thread>,
    pub successor: Successor,
    /// The states that the breadth-first search has come to, and not yet left.
    frontier: VecDeque<StateId>,
    /// How many it has come to, and how many it may come to now that it has a fault.
    pub reached: usize,
    last_state: Option<usize>,
    revision: u32,
    expansions: usize,
    distant_bytes: usize,
    cast: Cast,
    moves: Vec<Move>,
    explored_moves: Vec<Move>,
}

impl<'s, 'p> Search<'s, 'p> {
    pub fn new(
        stepper: &'s mut Stepper<'p>,
        mut start: State,
        goal: Goal,
        renaming: Renaming,
        options: Options,
    ) -> Self {
        stepper.normalise(&mut start);
        let mut may_access = MayAccess::default();
        let locals = start.threads.iter().map(|&thread| may_access.intern(stepper, thread)).collect();
        let current = Unpacked { state: start.clone(), locals, output: Output::NOTHING };
        let mut cast = Cast::default();
        (cast.orders_prints, cast.heeds_every_write) = (goal == Goal::Outcomes, options.races);
        let mut search = Search {
            revision: stepper.program().assumptions().revision,
            stepper,
            start,
            goal,
            options,
            canonical: Canonical::new(renaming),
            may_access,
            visited: Visited::new(),
            graph: Graph::default(),
            outputs: Outputs::default(),
            findings: Findings::default(),
            prober: Prober::new(),
            proviso: Proviso::default(),
            may_have_cycles: false,
            keeps_fair_cycles: false,
            is_finished: false,
            successor: Successor::new(current.clone()),
            current,
            order: Vec::new(),
            frontier: VecDeque::new(),
            reached: 0,
            last_state: None,
            expansions: 0,
            distant_bytes: 0,
            cast,
            moves: Vec::new(),
            explored_moves: Vec::new(),
        };
        search.identify();
        search.reach(StateId::START, 0);
        search
    }

    pub fn run(&mut self, watcher: Watcher) -> ControlFlow<Halt> {
        let mut next_stocktaking = FIRST_STOCKTAKING.min(self.options.max_states);
        loop {
            self.check_assumptions()?;
            if self.reached >= next_stocktaking && !self.frontier.is_empty() {
                next_stocktaking = 2 * self.reached;
                self.take_stock(watcher)?;
            }
            if let Some(id) = self.frontier.pop_front() {
                self.leave(id, watcher)?;
            } else if !self.mend(watcher)? && !self.look_for_lasting_faults(true) {
                return Continue(());
            }
        }
    }

    /// Expands a state of the frontier, unless a probe has.
    fn leave(&mut self, id: StateId, watcher: Watcher) -> ControlFlow<Halt> {
        self.respect_state_limit()?;
        self.graph[id].is_left = true;
        let depth = self.graph[id].depth;
        if self.graph[id].expansion == Expansion::NotYet {
            return self.expand(id, Choice::First(depth), watcher);
        }
        for index in 0..self.graph.edges(id).len() {
            self.reach(self.graph.edges(id)[index].target, depth + 1);
        }
        Continue(())
    }

    pub fn reach(&mut self, id: StateId, depth: u32) {
        if self.graph[id].depth == Vertex::UNREACHED {
            self.graph[id].depth = depth;
            self.frontier.push_back(id);
            self.reached += 1;
            if depth > LONG_SCHEDULE {
                self.distant_bytes += TABLE_BYTES_PER_STATE + self.visited.packed(id).len();
            }
        }
        self.may_have_cycles |= self.graph[id].depth < depth;
    }

    /// Tries whole runs, and looks for faults in the part of the graph that is finished.
    fn take_stock(&mut self, watcher: Watcher) -> ControlFlow<Halt> {
        self.probe(watcher)?;
        if self.options.is_wary_of_output && self.outputs.longest >= LONG_OUTPUT {
            return Break(Halt::Limit(Limit::EndlessOutput));
        }
        while self.mend(watcher)? || self.look_for_lasting_faults(false) {}
        Continue(())
    }

    /// Makes one round of the two repairs that the reduction needs, and says whether it needed any.
    fn mend(&mut self, watcher: Watcher) -> ControlFlow<Halt, bool> {
        let Some(first) = self.may_access.first_outdated.take() else { return self.enforce_proviso(watcher) };
        for id in self.graph.states().skip(first.index()) {
            if self.is_out_of_date(id) {
                self.expand(id, Choice::Repaired, watcher)?;
            }
        }
        Continue(true)
    }

    /// Whether a state's set was chosen when less was known about one of its threads.
    pub fn is_out_of_date(&self, id: StateId) -> bool {
        #[cfg(test)]
        if self.options.reduction == Reduction::TrustingFirstGuesses {
            return false;
        }
        let Expansion::Reduced { version } = self.graph[id].expansion else { return false };
        version != self.may_access.version()
            && self.visited.locals(id).any(|local| self.may_access.has_grown_since(local, version))
    }

    /// Makes a state the current one.
    pub fn load(&mut self, id: StateId) {
        self.visited.unpack(id, &self.may_access, &mut self.current);
        self.canonical.arrange(self.stepper, &self.current.state, &mut self.order);
    }

    pub fn expand(&mut self, id: StateId, choice: Choice, watcher: Watcher) -> ControlFlow<Halt> {
        self.respect_limits(watcher)?;
        self.load(id);
        self.current.locals.iter().for_each(|&local| self.may_access.note_user(local, id));
        self.explored_moves.clear();
        self.explored_moves.extend(self.graph.transitions_from(id).map(|transition| transition.made));
        let mut moves = std::mem::take(&mut self.moves);
        let expansion = self.choose(choice, &mut moves);
        if expansion != Expansion::Full {
            self.proviso.in_doubt.push(id);
        }
        let is_standstill = moves.is_empty();
        if is_standstill {
            self.stepper.moves_at_a_standstill(&self.current.state, &mut moves);
        }
        if std::mem::replace(&mut self.graph[id].expansion, expansion) == Expansion::NotYet {
            self.inspect(id, moves.is_empty());
        }
        for made in moves.drain(..) {
            if !self.explored_moves.contains(&made) {
                self.follow(id, made, is_standstill);
            }
        }
        self.moves = moves;
        self.check_assumptions()
    }

    fn choose(&mut self, choice: Choice, moves: &mut Vec<Move>) -> Expansion {
        // What is learnt from here on, even while the cast assembles, calls for another look.
        let version = self.may_access.version();
        let Unpacked { state, locals, .. } = &self.current;
        self.cast.assemble(self.stepper, &mut self.may_access, state, locals);
        let has_waiters = state.threads.iter().any(|thread| thread.queued > 0);
        if has_waiters && self.stepper.hand_overs(state, moves) {
            return Expansion::Full;
        }
        // A step that serves a waiter also decides whether an exception finds it waiting, which no footprint shows.
        let is_entangled =
            has_waiters && state.threads.iter().zip(locals).any(|(_, &local)| self.may_access.set(local).throws());
        match choice {
            _ if is_entangled || !self.reduces() => self.cast.choose_all(),
            Choice::First(depth) if depth >= LONG_STRETCH && depth % LONG_STRETCH < TURN => {
                self.cast.choose_in_turn(&self.may_access, (depth / LONG_STRETCH) as usize);
            }
            Choice::First(_) => self.cast.choose_smallest(&self.may_access),
            Choice::Repaired => self.cast.choose_including(&self.may_access, &self.explored_moves),
            Choice::All => self.cast.choose_all(),
        }
        if self.cast.chosen_moves(self.stepper, state, moves) {
            Expansion::Full
        } else {
            Expansion::Reduced { version }
        }
    }

    fn reduces(&self) -> bool {
        #[cfg(test)]
        if self.options.reduction == Reduction::Literal {
            return false;
        }
        self.options.reduction != Reduction::None
    }

    fn check_assumptions(&mut self) -> ControlFlow<Halt> {
        if self.canonical.has_failed() {
            return Break(Halt::Shapeless);
        }
        // A revision always leaves a thread stuck.
        if self.findings.has_obstacle() && self.stepper.program().assumptions().revision != self.revision {
            return Break(Halt::Revised);
        }
        self.findings.refusal.take().map_or(Continue(()), |refusal| Break(Halt::Refused(refusal)))
    }

    fn respect_state_limit(&mut self) -> ControlFlow<Halt> {
        if let Some(nearest) = self.findings.nearest_fault {
            let patience = match self.options.faults {
                Faults::First if nearest != Vertex::UNREACHED => 0,
                Faults::First => STATES_TO_SHORTEN,
                Faults::Several => STATES_FOR_SEVERAL,
                Faults::None | Faults::All | Faults::Ahead => usize::MAX,
            };
            let last_state = self.reached.saturating_add(patience);
            if self.reached >= *self.last_state.insert(self.last_state.map_or(last_state, |last| last.min(last_state)))
            {
                return Break(Halt::Limit(Limit::Fault));
            }
        }
        match self.reached > self.options.max_states {
            true => Break(Halt::Limit(Limit::States(self.options.max_states))),
            false => Continue(()),
        }
    }

    fn respect_limits(&mut self, watcher: Watcher) -> ControlFlow<Halt> {
        self.findings.respect_limits(self.options).map_break(Halt::Limit)?;
        self.expansions += 1;
        if !self.expansions.is_multiple_of(WATCH_INTERVAL) {
            return Continue(());
        }
        let options = self.options;
        let of_threads = self.may_access.size_in_bytes() + self.canonical.size_in_bytes();
        let of_states = self.visited.size_in_bytes() + self.graph.size_in_bytes() + self.outputs.size_in_bytes();
        let progress = Progress { states: self.reached, outcomes: self.findings.outcomes.len(), is_judging: false };
        Break(Halt::Limit(if self.may_access.len() > options.max_local_states {
            Limit::LocalStates(options.max_local_states)
        } else if self.distant_bytes > options.max_distant_bytes {
            Limit::DistantBytes(options.max_distant_bytes)
        } else if of_threads + of_states + self.stepper.program().size_in_bytes() > options.max_bytes {
            Limit::Bytes(options.max_bytes)
        } else if self.outputs.len() > options.max_report_size / REPORT_SIZE_PER_OUTPUT && self.is_output_branching() {
            Limit::Outcomes(self.findings.outcomes.len())
        } else {
            return watcher(progress).map_break(|()| Halt::Limit(Limit::Cancelled));
        }))
    }

    /// Whether there are many texts because they come in many orders, and not because one is long.
    fn is_output_branching(&self) -> bool {
        self.outputs.len() / 16 > self.outputs.longest as usize
    }
}
